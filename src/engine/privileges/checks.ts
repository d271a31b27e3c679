/** Each of these fails unless the running statement has a right, and says how to get it. */
import { isTemporary, type CatalogObject, type Privilege } from '../../catalog/objects.ts';
import type { Relation, Routine } from '../../catalog/objects.ts';
import { securedRelation, securedRoutine, type Secured } from '../../catalog/privileges.ts';
import type { Condition } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { lackOf, PrivilegeErrors } from './conditions.ts';
import type { Extent } from './rights.ts';

export function requireLevel(context: Context, level: 'resource' | 'dba', doing: string): void {
  if (context.authority.rights.hasLevel(level)) return;
  throw new SqlError(
    level === 'dba' ? PrivilegeErrors.noDba : PrivilegeErrors.noResource,
    `User ${context.user} needs the ${level.toUpperCase()} privilege in database ` +
      `${context.databaseName} to ${doing}. A DBA can grant it.`,
  );
}

export function requireAdministrator({ authority }: Context, doing: string): void {
  if (authority.isAdministrator) return;
  throw new SqlError(PrivilegeErrors.noDba, `Only the user informix can ${doing}.`);
}

export function requireOwnership(
  context: Context,
  noun: string,
  object: CatalogObject,
  condition: Condition = PrivilegeErrors.notOwner,
): void {
  if (isTemporary(object) || context.authority.rights.actsFor(object.owner)) return;
  const message = `The ${noun} ${object.name} belongs to ${object.owner}. Only that user or a DBA can do this.`;
  throw new SqlError(condition, message);
}

export function holdsOn(
  { authority: { rights } }: Context,
  relation: Relation,
  privilege: Privilege,
  extent?: Extent,
): boolean {
  if (rights.isDba || isTemporary(relation)) return true;
  return rights.holds(securedRelation(relation), privilege, extent);
}

export function requireOn(
  context: Context,
  relation: Relation,
  privilege: Privilege,
  extent?: Extent,
): void {
  if (holdsOn(context, relation, privilege, extent)) return;
  throw deniedOn(context, relation, privilege, extent);
}

export function deniedOn(
  context: Context,
  { kind, name, owner, columns }: Relation,
  privilege: Privilege,
  extent: Extent,
): SqlError {
  const what =
    typeof extent === 'number'
      ? `column ${name}.${columns[extent]!.name}`
      : `${kind === 'system' ? 'table' : kind} ${name}`;
  return denied(context, privilege, what, owner);
}

export function requireExecute(context: Context, routine: Routine): void {
  if (!routine.grants && !routine.dba) return;
  const what = `${routine.kind} ${signatureOf(routine)}`;
  requirePrivilege(context, securedRoutine(routine), 'execute', what);
}

export function requirePrivilege(
  context: Context,
  secured: Secured,
  privilege: Privilege,
  what: string,
): void {
  if (context.authority.rights.holds(secured, privilege)) return;
  throw denied(context, privilege, what, secured.owner);
}

function denied({ user }: Context, privilege: Privilege, what: string, owner: string): SqlError {
  return new SqlError(
    lackOf(privilege),
    `User ${user} has no ${privilege.toUpperCase()} privilege on ${what}. ` +
      `Its owner, ${owner}, or a DBA can grant it.`,
  );
}
