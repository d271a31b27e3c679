/** The grants on each kind of object. One that GRANT and REVOKE never touched has the defaults. */
import type { DatabasePrivilege } from '../parser/ast/privileges.ts';
import { SYSTEM_OWNER } from './builtins.ts';
import type { Catalog } from './catalog.ts';
import {
  PUBLIC,
  type CatalogObject,
  type Grant,
  type Privilege,
  type Relation,
  type Routine,
  type UserType,
} from './objects.ts';
import { packageOf } from './package-ids.ts';

/** The role whose members may register external routines. Every database has it. */
export const EXTEND = 'extend';

export const LANGUAGES = ['spl', 'c', 'javascript'];

/** Weakest first. Each includes those before it. */
export const LEVELS: readonly DatabasePrivilege[] = ['connect', 'resource', 'dba'];

/** Whatever has an owner and can be granted. */
export interface Secured {
  readonly owner: string;
  readonly grants: readonly Grant[];
}

export function securedRelation(relation: Relation): Secured {
  return secured(relation, publicPrivileges(relation));
}

export function securedRoutine(routine: Routine): Secured {
  return secured(routine, routine.dba ? [] : ['execute']);
}

/** An extension has no script of the user's in which to grant its types. */
export function securedType({ types, extensions }: Catalog, type: UserType): Secured {
  const isMember = extensions
    .all()
    .some(({ members }) => members.some(({ set, id }) => set === types.tag && id === type.id));
  return secured(type, isMember || types.isBuiltin(type) ? ['usage'] : []);
}

export function securedLanguage({ languages }: Catalog, name: string): Secured {
  return secured(languages.named(name) ?? { owner: SYSTEM_OWNER }, ['usage']);
}

/** A role is for the DBAs to give, whichever of them created it. */
export function securedRole({ roles }: Catalog, name: string): Secured {
  return { owner: SYSTEM_OWNER, grants: roles.named(name)?.grants ?? [] };
}

export function isRole({ roles }: Catalog, name: string): boolean {
  return name === EXTEND || roles.named(name) !== undefined;
}

/** What a user may do in the database, be it as one of PUBLIC. */
export function levelOf(catalog: Catalog, user: string): DatabasePrivilege | undefined {
  if (user === SYSTEM_OWNER) return 'dba';
  // A login of a role's name would have all that was granted to the role.
  if (isRole(catalog, user)) return undefined;
  const held = [user, PUBLIC].map((name) => catalog.users.named(name)?.level);
  return LEVELS.findLast((level) => held.includes(level));
}

/** The roles that are granted to any of `grantees`, directly or through other roles. */
export function rolesGrantedTo({ roles }: Catalog, grantees: readonly string[]): Set<string> {
  const found = new Set<string>();
  const visit = (grantee: string): void => {
    for (const { name, grants = [] } of roles.all()) {
      if (found.has(name) || !grants.some((grant) => grant.grantee === grantee)) continue;
      found.add(name);
      visit(name);
    }
  };
  grantees.forEach(visit);
  return found;
}

function publicPrivileges(relation: Relation): Privilege[] {
  switch (relation.kind) {
    case 'table':
      if (packageOf(relation.id) !== undefined) return ['select'];
      return relation.external
        ? ['select', 'insert']
        : ['select', 'update', 'insert', 'delete', 'index'];
    case 'sequence':
      return ['select'];
    case 'system':
      // Whoever knows the id of a large object can have a module open it.
      return relation.name === 'syslargeobjects' ? [] : ['select'];
    default:
      return packageOf(relation.id) === undefined ? [] : ['select'];
  }
}

function secured(
  { owner, grants }: Pick<CatalogObject, 'owner' | 'grants'>,
  defaults: readonly Privilege[],
): Secured {
  const toPublic = { grantee: PUBLIC, grantor: owner, grantable: false };
  return { owner, grants: grants ?? defaults.map((privilege) => ({ privilege, ...toPublic })) };
}
