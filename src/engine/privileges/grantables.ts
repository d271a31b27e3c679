/** Finds the object that a GRANT or REVOKE names. */
import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import type { ObjectSet } from '../../catalog/object-set.ts';
import { isTemporary, type CatalogObject, type Grant } from '../../catalog/objects.ts';
import type { Privilege, Relation } from '../../catalog/objects.ts';
import {
  isRole,
  LANGUAGES,
  securedLanguage,
  securedRelation,
  securedRole,
  securedRoutine,
  securedType,
  type Secured,
} from '../../catalog/privileges.ts';
import type { ListedPrivilege, ObjectPermission } from '../../parser/ast/privileges.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { columnPositions, findRelation, kindName, resolveType } from '../bind/lookup.ts';
import { routineMeantBy } from '../ddl/routines.ts';
import { signatureOf } from '../routines/resolution.ts';
import type { Context } from '../session/context.ts';
import { PrivilegeErrors } from './conditions.ts';

export type Asked = Pick<Grant, 'privilege' | 'column'>;

export interface Grantable extends Secured {
  /** For messages, such as "table ships". */
  readonly description: string;
  readonly asked: readonly Asked[];
  /** Of a view: what it reads. */
  readonly sourceIds?: readonly number[];
  /** Absent for what is built in, whose grants are fixed. */
  readonly save?: (grants: readonly Grant[]) => void;
}

const ROW_PRIVILEGES = ['select', 'update', 'insert', 'delete'] as const;
const TABLE_PRIVILEGES = [...ROW_PRIVILEGES, 'index', 'alter', 'references', 'under'] as const;

/** Informix has these in every database, so its dumps grant them. */
const ABSENT_ROUTINES = ['systdist'];
const ABSENT_LANGUAGES = ['java'];

/** `undefined` for an object of Informix's own that has no counterpart here. */
export function findGrantable(
  context: Context,
  permission: ObjectPermission,
): Grantable | undefined {
  const { catalog } = context;
  switch (permission.on) {
    case 'relation': {
      const relation = findRelation(context, permission.name);
      if (isTemporary(relation)) {
        const message = `The temporary table ${relation.name} is this session's alone, and has no privileges.`;
        throw new SqlError(Errors.wrongKindOfObject, message, permission.name);
      }
      return {
        ...securedRelation(relation),
        description: `${kindName(relation)} ${relation.name}`,
        asked: askedOf(relation, permission.privileges),
        sourceIds: relation.kind === 'view' ? relation.sources.map(({ id }) => id) : undefined,
        save: relation.kind === 'system' ? undefined : saving(catalog.relations, relation),
      };
    }
    case 'routine': {
      const { name } = permission.routine.name;
      if (!catalog.routines.named(name)) context.packages.provide(catalog.routines, name);
      const ifExists = ABSENT_ROUTINES.includes(name);
      const routine = routineMeantBy({ ...permission.routine, ifExists }, context);
      if (!routine) return undefined;
      return {
        ...securedRoutine(routine),
        description: `${routine.kind} ${signatureOf(routine)}`,
        asked: [{ privilege: 'execute' }],
        save: saving(catalog.routines, routine),
      };
    }
    case 'type': {
      const { name, privilege } = permission;
      resolveType(context, { kind: 'named', name });
      const type = catalog.types.named(name.name);
      if (!type) return undefined;
      return {
        ...securedType(catalog, type),
        description: `type ${type.name}`,
        asked: [{ privilege }],
        save: saving(catalog.types, type),
      };
    }
    case 'language': {
      const { name } = permission;
      if (ABSENT_LANGUAGES.includes(name)) return undefined;
      if (!LANGUAGES.includes(name)) {
        const message = `There is no language ${name}. There are ${LANGUAGES.join(', ')}.`;
        throw new SqlError(Errors.badArgument, message);
      }
      return {
        ...securedLanguage(catalog, name),
        description: `language ${name}`,
        asked: [{ privilege: 'usage' }],
        save: savingByName(catalog.languages, name),
      };
    }
    case 'role': {
      const name = requireRole(context, permission.name);
      return {
        ...securedRole(catalog, name),
        description: `role ${name}`,
        asked: [{ privilege: 'member' }],
        save: savingByName(catalog.roles, name),
      };
    }
  }
}

export function requireRole({ catalog }: Context, name: string): string {
  if (isRole(catalog, name)) return name;
  const message = `There is no role ${name}. A DBA can make one with CREATE ROLE.`;
  throw new SqlError(PrivilegeErrors.roleNotFound, message);
}

function askedOf(relation: Relation, listed: readonly ListedPrivilege[] | 'all'): Asked[] {
  const possible: readonly Privilege[] =
    relation.kind === 'sequence' ? ['select', 'alter'] : TABLE_PRIVILEGES;
  if (listed === 'all') {
    return (relation.kind === 'view' ? ROW_PRIVILEGES : possible).map((privilege) => ({
      privilege,
    }));
  }
  return listed.flatMap(({ privilege, columns }): Asked[] => {
    if (!possible.includes(privilege)) {
      const message = `Sequence ${relation.name} has only the privileges SELECT and ALTER.`;
      throw new SqlError(PrivilegeErrors.wrongPrivilege, message);
    }
    if (!columns) return [{ privilege }];
    return columnPositions(relation, columns).map((column) => ({ privilege, column }));
  });
}

function saving<T extends CatalogObject>(set: ObjectSet<T>, object: T): Grantable['save'] {
  return set.isBuiltin(object) ? undefined : (grants) => set.put({ ...object, grants });
}

/** The languages and the role EXTEND are stored only once they have grants of their own. */
function savingByName(set: ObjectSet<CatalogObject>, name: string): Grantable['save'] {
  return (grants) =>
    set.put({ ...(set.named(name) ?? { id: set.nextId(), name, owner: SYSTEM_OWNER }), grants });
}
