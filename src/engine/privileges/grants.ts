/** GRANT and REVOKE on objects and roles. */
import { PUBLIC, type Grant } from '../../catalog/objects.ts';
import { isRole, levelOf, rolesGrantedTo, securedRelation } from '../../catalog/privileges.ts';
import type { Secured } from '../../catalog/privileges.ts';
import type { GrantStatement, ObjectPermission } from '../../parser/ast/privileges.ts';
import type { RevokeStatement } from '../../parser/ast/privileges.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { relationWithId } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { PrivilegeErrors } from './conditions.ts';
import { findGrantable, type Asked, type Grantable } from './grantables.ts';
import { covers } from './rights.ts';

export function grantOnObject(
  context: Context,
  permission: ObjectPermission,
  statement: GrantStatement,
): void {
  const { grantees, grantable } = statement;
  const object = findGrantable(context, permission);
  if (!object) return;
  const grantor = grantorOf(context, statement, object);
  const isAll = permission.on === 'relation' && permission.privileges === 'all';
  const given = context.authority.rights.isDba ? object.asked : passable(context, object, grantor);
  if (given.length < (isAll ? 1 : object.asked.length)) {
    const reach = object.sourceIds ? ', or on all that it reads' : '';
    const message = `User ${grantor} does not hold that WITH GRANT OPTION on ${object.description}${reach}.`;
    throw new SqlError(PrivilegeErrors.noGrantOption, message);
  }
  for (const grantee of grantees) requireFitGrantee(context, permission, grantee, grantable);

  let { grants } = object;
  for (const grantee of grantees) {
    for (const asked of given)
      grants = withGrant(grants, { ...asked, grantee, grantor, grantable });
  }
  if (grants !== object.grants) save(object, grants);
}

/** A DBA who names no grantor revokes a privilege whoever granted it. */
export function revokeOnObject(
  context: Context,
  permission: ObjectPermission,
  statement: RevokeStatement,
): void {
  const object = findGrantable(context, permission);
  if (!object) return;
  const { rights } = context.authority;
  const revoker = grantorOf(context, statement, object);
  const isAnyGrantor = rights.isDba && statement.grantor === undefined;
  const named = object.grants.filter(
    (grant) =>
      statement.grantees.includes(grant.grantee) &&
      object.asked.some(({ privilege, column }) => covers(grant, privilege, column ?? 'any')),
  );
  const revoked = named.filter((grant) => isAnyGrantor || grant.grantor === revoker);
  if (revoked.length === 0 && !rights.actsFor(object.owner)) {
    const message = `User ${revoker} has not granted that on ${object.description}, and so cannot revoke it.`;
    throw new SqlError(PrivilegeErrors.cannotRevoke, message);
  }
  requireNoNarrowing(object, revoked);

  const left = object.grants.filter((grant) => !revoked.includes(grant));
  const kept = withoutOrphans(context, object, left);
  if (statement.restrict && kept.length < left.length) {
    const message = `Privileges on ${object.description} have been passed on. Revoke them too, with CASCADE.`;
    throw new SqlError(PrivilegeErrors.dependentGrants, message);
  }
  if (revoked.length > 0) save(object, kept);
  for (const { grantee, grantor } of named.filter((grant) => kept.includes(grant))) {
    context.warn('01006', `What ${grantor} granted ${grantee} on ${object.description} remains.`);
  }
}

/** Drops the grants whose grantors had the grant option among the object's grants, but not in `left`. */
export function withoutOrphans(context: Context, object: Secured, left: readonly Grant[]): Grant[] {
  const supports = (source: Grant, grant: Grant): boolean =>
    source.grantable &&
    source.grantee === grant.grantor &&
    covers(source, grant.privilege, grant.column);
  // With AS, a DBA can record a grantor who never held the privilege.
  const needsNoSource = (grant: Grant): boolean =>
    grant.grantor === object.owner ||
    levelOf(context.catalog, grant.grantor) === 'dba' ||
    !object.grants.some((source) => supports(source, grant));
  // A set's iterator reaches what is added meanwhile. Grants that only support each other stay out.
  const kept = new Set(left.filter(needsNoSource));
  for (const source of kept) for (const grant of left) if (supports(source, grant)) kept.add(grant);
  return left.filter((grant) => kept.has(grant));
}

function grantorOf(
  context: Context,
  { grantor }: GrantStatement | RevokeStatement,
  { description }: Grantable,
): string {
  const { creator, rights } = context.authority;
  if (grantor === undefined || rights.actsFor(grantor)) return grantor ?? creator;
  const message = `Only a DBA can change the privileges on ${description} AS ${grantor}.`;
  throw new SqlError(PrivilegeErrors.noDba, message);
}

function passable(context: Context, object: Grantable, grantor: string): Asked[] {
  const mayPass = ({ owner, grants }: Secured, { privilege, column }: Asked): boolean =>
    owner === grantor ||
    grants.some(
      (each) => each.grantable && each.grantee === grantor && covers(each, privilege, column),
    );
  const sources = grantor === object.owner ? (object.sourceIds ?? []) : [];
  const mayShow = sources
    .map((id) => securedRelation(relationWithId(context, id)))
    .every(
      ({ owner, grants }) =>
        owner === grantor ||
        grants.some(
          (each) =>
            each.privilege === 'select' &&
            (each.grantee === PUBLIC || (each.grantable && each.grantee === grantor)),
        ),
    );
  return mayShow ? object.asked.filter((asked) => mayPass(object, asked)) : [];
}

export function requireFitGrantee(
  { catalog }: Context,
  permission: ObjectPermission,
  grantee: string,
  grantable: boolean,
): void {
  if (grantable && grantee === PUBLIC) {
    const message = 'PUBLIC cannot have a privilege WITH GRANT OPTION. Name the users.';
    throw new SqlError(PrivilegeErrors.publicWithGrantOption, message);
  }
  if (grantable && isRole(catalog, grantee)) {
    const message = `Role ${grantee} cannot have a privilege WITH GRANT OPTION. Name the users.`;
    throw new SqlError(PrivilegeErrors.roleWithGrantOption, message);
  }
  if (permission.on !== 'role') return;
  if (grantee === permission.name || rolesGrantedTo(catalog, [permission.name]).has(grantee)) {
    const message = `Granting role ${permission.name} to ${grantee} would grant it to itself.`;
    throw new SqlError(PrivilegeErrors.roleCycle, message);
  }
}

/** Gives the same array if it holds as much already. */
function withGrant(grants: readonly Grant[], added: Grant): readonly Grant[] {
  const same = grants.find(
    ({ privilege, column, grantee, grantor }) =>
      privilege === added.privilege &&
      column === added.column &&
      grantee === added.grantee &&
      grantor === added.grantor,
  );
  if (same && (same.grantable || !added.grantable)) return grants;
  return [...grants.filter((each) => each !== same), added];
}

function requireNoNarrowing({ asked, description }: Grantable, revoked: readonly Grant[]): void {
  const isAskedWhole = ({ privilege }: Grant): boolean =>
    asked.some((each) => each.privilege === privilege && each.column === undefined);
  const whole = revoked.find((grant) => grant.column === undefined && !isAskedWhole(grant));
  if (!whole) return;
  throw new SqlError(
    PrivilegeErrors.cannotRevoke,
    `${whole.privilege.toUpperCase()} was granted to ${whole.grantee} on all of ${description}. ` +
      'Revoke that, and then grant the columns to keep.',
  );
}

function save(object: Grantable, grants: readonly Grant[]): void {
  if (object.save) return object.save(grants);
  const message = `The ${object.description} is built in, and its privileges are fixed.`;
  // Dumps grant what everybody has already, under whatever grantor.
  const isNoGain = (grant: Grant): boolean =>
    object.grants.some((each) => each.grantee === PUBLIC && each.privilege === grant.privilege);
  if (grants.length < object.grants.length || !grants.every(isNoGain)) {
    throw new SqlError(Errors.noPermission, message);
  }
}
