/** has_table_privilege, by which tools decide which tables to show and to offer for editing. */
import { isTemporary, type Relation } from '../../../catalog/objects.ts';
import { securedRelation } from '../../../catalog/privileges.ts';
import { Errors } from '../../../types/conditions.ts';
import { SqlError } from '../../../types/sql-error.ts';
import { BOOLEAN, STRING } from '../../../types/sql-type.ts';
import { covers, Rights } from '../../privileges/rights.ts';
import type { Context } from '../../session/context.ts';
import { modelOf } from '../catalog/index.ts';
import { CLASS_REFERENCE, requireOid } from '../references.ts';
import { reading } from './function.ts';

const GRANTED = ['select', 'insert', 'update', 'delete', 'references', 'index', 'alter'] as const;
const OWNERS_ONLY = ['truncate', 'trigger'];
const GRANT_OPTION = /\s+with grant option$/;

/** Takes an optional user, a table, and a list of privileges of which any one will do. */
export const hasTablePrivilege = reading([STRING, STRING, STRING], BOOLEAN, holdsAny, 1);

function holdsAny(context: Context, ...args: string[]): boolean | undefined {
  const [list, table, user] = args.toReversed() as [string, string, string?];
  const wanted = list.split(',').map((each) => each.trim().toLowerCase());
  const entry = modelOf(context).findClass(requireOid(context, CLASS_REFERENCE, table));
  if (!entry || entry.index) return undefined;
  // What is left without a relation is pg_catalog and information_schema, which all may read.
  if (!entry.relation) return wanted.includes('select');
  const relation = behindSynonym(context, entry.relation);
  if (!relation) return undefined;
  const rights = user === undefined ? context.authority.rights : rightsOf(context, user);
  return wanted.map((each) => holds(rights, relation, each)).includes(true);
}

/** `undefined` for a table of another database. */
function behindSynonym({ catalog }: Context, relation: Relation): Relation | undefined {
  if (relation.kind !== 'synonym') return relation;
  return typeof relation.target === 'number' ? catalog.relations.find(relation.target) : undefined;
}

/** The user is given by name or by oid. */
function rightsOf(context: Context, user: string): Rights {
  const model = modelOf(context);
  const name = model.roles.find((each) => String(model.roleOid(each)) === user) ?? user.trimEnd();
  const role = name === context.user ? context.authority.identity.role : 'default';
  return new Rights(context.catalog, name, role);
}

function holds(rights: Rights, relation: Relation, wanted: string): boolean {
  const name = wanted.replace(GRANT_OPTION, '');
  const privilege = GRANTED.find((each) => each === name);
  if (!privilege && !OWNERS_ONLY.includes(name)) {
    const known = [...GRANTED, ...OWNERS_ONLY].join(', ');
    throw new SqlError(Errors.badArgument, `A table has no privilege ${name}. It has ${known}.`);
  }
  if (isTemporary(relation) || rights.actsFor(relation.owner)) return true;
  if (!privilege) return false;
  const secured = securedRelation(relation);
  if (!GRANT_OPTION.test(wanted)) return rights.holds(secured, privilege);
  return secured.grants.some(
    (each) => each.grantable && each.grantee === rights.user && covers(each, privilege, undefined),
  );
}
