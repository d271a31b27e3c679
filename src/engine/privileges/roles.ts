/** Roles, and what a database records of its users. */
import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import type { Catalog } from '../../catalog/catalog.ts';
import type { ObjectSet } from '../../catalog/object-set.ts';
import { PUBLIC, type CatalogObject, type DatabaseUser } from '../../catalog/objects.ts';
import { EXTEND, isRole, LEVELS } from '../../catalog/privileges.ts';
import type { DatabasePrivilege, RoleChoice } from '../../parser/ast/privileges.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Context } from '../session/context.ts';
import { PrivilegeErrors } from './conditions.ts';
import { requireRole } from './grantables.ts';

const RESERVED_NAMES = [PUBLIC, SYSTEM_OWNER, 'default', 'none', 'null', ...LEVELS];

export function createRole(
  { name, ifNotExists }: { name: string; ifNotExists: boolean },
  { catalog, authority }: Context,
): void {
  if (ifNotExists && isRole(catalog, name)) return;
  const isUser =
    catalog.users.named(name) !== undefined ||
    securableSets(catalog).some((set) => set.all().some(({ owner }) => owner === name));
  if (isUser || isRole(catalog, name) || RESERVED_NAMES.includes(name)) {
    const message = `The name ${name} is that of a user or a role, or is reserved. Choose another.`;
    throw new SqlError(PrivilegeErrors.roleNameTaken, message);
  }
  catalog.roles.put({ id: catalog.roles.nextId(), name, owner: authority.creator });
}

/** Its grants go too, so that a later user or role of the name does not inherit them. */
export function dropRole(
  { name, ifExists }: { name: string; ifExists: boolean },
  context: Context,
): void {
  const { catalog } = context;
  if (ifExists && !isRole(catalog, name)) return;
  if (requireRole(context, name) === EXTEND) {
    throw new SqlError(Errors.noPermission, 'The role EXTEND is built in and cannot be dropped.');
  }
  catalog.roles.remove(catalog.roles.named(name)!);
  for (const set of securableSets(catalog)) {
    for (const object of set.all()) {
      const grants = object.grants?.filter(({ grantee }) => grantee !== name);
      if (grants?.length !== object.grants?.length) set.put({ ...object, grants });
    }
  }
  for (const user of catalog.users.all()) {
    if (user.defaultRole === name) changeUser(catalog, user.name, { defaultRole: undefined });
  }
}

export function setRole({ role }: { role: RoleChoice }, context: Context): void {
  const { authority, user } = context;
  if (typeof role !== 'string' && !authority.rights.isMemberOf(requireRole(context, role.name))) {
    const message = `Role ${role.name} has not been granted to ${user}. A DBA can grant it.`;
    throw new SqlError(PrivilegeErrors.roleNotGranted, message);
  }
  authority.identity = { ...authority.identity, role };
}

export function grantLevel({ catalog }: Context, name: string, level: DatabasePrivilege): void {
  requireNoRole(catalog, name, level.toUpperCase());
  if (name === SYSTEM_OWNER || holdsLevel(catalog, name, level)) return;
  changeUser(catalog, name, { level });
}

/** As in Informix, a user who loses DBA or RESOURCE can still connect. */
export function revokeLevel({ catalog }: Context, name: string, level: DatabasePrivilege): void {
  const user = catalog.users.named(name);
  if (name === SYSTEM_OWNER || user?.isCreator) {
    throw new SqlError(PrivilegeErrors.cannotRevoke, `User ${name} is always a DBA here.`);
  }
  if (!user?.level || !holdsLevel(catalog, name, level)) return;
  if (user.level !== level) {
    const message = `User ${name} has ${user.level.toUpperCase()}, which includes ${level.toUpperCase()}. Revoke that first.`;
    throw new SqlError(PrivilegeErrors.cannotRevoke, message);
  }
  changeUser(catalog, name, { level: level === 'connect' ? undefined : 'connect' });
}

export function setDefaultRole({ catalog }: Context, name: string, role: string | undefined): void {
  requireNoRole(catalog, name, 'a default role');
  changeUser(catalog, name, { defaultRole: role });
}

export function changeUser({ users }: Catalog, name: string, change: Partial<DatabaseUser>): void {
  const user = { ...(users.named(name) ?? { id: users.nextId(), name, owner: name }), ...change };
  if (user.level ?? user.defaultRole) users.put(user);
  else users.remove(user);
}

function holdsLevel({ users }: Catalog, name: string, level: DatabasePrivilege): boolean {
  const held = users.named(name)?.level;
  return held !== undefined && LEVELS.indexOf(held) >= LEVELS.indexOf(level);
}

function requireNoRole(catalog: Catalog, name: string, what: string): void {
  if (!isRole(catalog, name)) return;
  const message = `${name} is a role, and only users and PUBLIC can have ${what}.`;
  throw new SqlError(PrivilegeErrors.levelForRole, message);
}

function securableSets(catalog: Catalog): ObjectSet<CatalogObject>[] {
  return [catalog.relations, catalog.routines, catalog.types, catalog.languages, catalog.roles];
}
