/** The objects that every database has. They are part of the program, not of the stored catalog. */
import { CARRIER_TYPES } from '../types/carriers.ts';
import { BOOLEAN, INTEGER, SMALLFLOAT, type OpaqueType, type SqlType } from '../types/sql-type.ts';
import type { AccessMethod, Opclass, Purpose, Routine, UserType } from './objects.ts';

export const SYSTEM_OWNER = 'informix';

/** The type of the descriptors that purpose functions take. It has no values in SQL. */
export const POINTER: OpaqueType = {
  kind: 'opaque',
  id: 6,
  name: 'pointer',
  length: 8,
  varying: false,
};

function builtinType(id: number, name: string, type: SqlType, byValue = false): UserType {
  return { id, name, owner: SYSTEM_OWNER, type, alignment: 1, byValue, cannotHash: false };
}

export const BUILTIN_TYPES: readonly UserType[] = [
  builtinType(1, 'lvarchar', { kind: 'lvarchar', length: 2048 }),
  builtinType(5, 'boolean', BOOLEAN, true),
  builtinType(6, 'pointer', POINTER),
  ...CARRIER_TYPES.map((type) => builtinType(type.id, type.name, type)),
];

export const BTREE_ID = 1;
export const BTREE_OPS_ID = 1;
export const RTREE_ID = 2;
export const RTREE_OPS_ID = 2;

/** Both methods have these. The position is part of a routine's id, so entries are only appended. */
const TREE_PURPOSES: readonly (readonly [Purpose, parameters: readonly SqlType[]])[] = [
  ['am_insert', [POINTER, POINTER, POINTER]],
  ['am_delete', [POINTER, POINTER, POINTER]],
  ['am_scancost', [POINTER, POINTER]],
  ['am_beginscan', [POINTER]],
  ['am_getnext', [POINTER, POINTER, POINTER]],
  ['am_create', [POINTER]],
  ['am_close', [POINTER]],
  ['am_stats', [POINTER, POINTER]],
  ['am_check', [POINTER, INTEGER]],
];

function treeMethod(
  id: number,
  name: string,
  flags: AccessMethod['flags'],
  defaultOpclassId: number,
): AccessMethod {
  const functions = Object.fromEntries(
    TREE_PURPOSES.map(([purpose], position) => [purpose, 100 * id + position]),
  );
  return {
    id,
    name,
    owner: SYSTEM_OWNER,
    kind: 'secondary',
    functions,
    flags,
    spaceType: 'D',
    costFactor: 1,
    defaultOpclassId,
  };
}

export const BUILTIN_METHODS: readonly AccessMethod[] = [
  treeMethod(BTREE_ID, 'btree', ['am_unique', 'am_readwrite'], BTREE_OPS_ID),
  treeMethod(RTREE_ID, 'rtree', ['am_readwrite'], RTREE_OPS_ID),
];

export const BUILTIN_ROUTINES: readonly Routine[] = BUILTIN_METHODS.flatMap((method) =>
  TREE_PURPOSES.map(([purpose, parameters]) => ({
    id: method.functions[purpose]!,
    name: purpose.replace('am', method.name),
    owner: SYSTEM_OWNER,
    kind: 'function',
    parameters: parameters.map((type) => ({ type, mode: 'in' })),
    results: [{ type: purpose === 'am_scancost' ? SMALLFLOAT : INTEGER }],
    dba: false,
    modifiers: { variant: true, internal: true },
    body: { language: 'builtin' },
    document: [],
  })),
);

export const BUILTIN_OPCLASSES: readonly Opclass[] = [
  {
    id: BTREE_OPS_ID,
    name: 'btree_ops',
    owner: SYSTEM_OWNER,
    methodId: BTREE_ID,
    strategies: ['lessthan', 'lessthanorequal', 'equal', 'greaterthanorequal', 'greaterthan'].map(
      (name) => ({ name }),
    ),
    support: [{ name: 'compare' }],
  },
  {
    id: RTREE_OPS_ID,
    name: 'rtree_ops',
    owner: SYSTEM_OWNER,
    methodId: RTREE_ID,
    strategies: ['overlap', 'equal', 'contains', 'within'].map((name) => ({ name })),
    support: ['union', 'size', 'inter'].map((name) => ({ name })),
  },
];
