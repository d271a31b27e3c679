/** The objects that every database has. They are part of the program, not of the stored catalog. */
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

/** A type that carries another's binary or bulk form, in the signatures of support routines. */
function carrierType(id: number, name: string): UserType {
  return builtinType(id, name, { kind: 'opaque', id, name, length: 32740, varying: true });
}

export const BUILTIN_TYPES: readonly UserType[] = [
  builtinType(1, 'lvarchar', { kind: 'lvarchar', length: 2048 }),
  carrierType(2, 'sendrecv'),
  carrierType(3, 'impexp'),
  carrierType(4, 'impexpbin'),
  builtinType(5, 'boolean', BOOLEAN, true),
  builtinType(6, 'pointer', POINTER),
];

export const BTREE_ID = 1;
export const BTREE_OPS_ID = 1;

/** The position in this list is part of a routine's id, so entries are only ever appended. */
const BTREE_PURPOSES: readonly (readonly [Purpose, parameters: number])[] = [
  ['am_insert', 3],
  ['am_delete', 3],
  ['am_scancost', 2],
  ['am_beginscan', 1],
  ['am_getnext', 3],
];

export const BUILTIN_ROUTINES: readonly Routine[] = BTREE_PURPOSES.map(
  ([purpose, parameters], position) => ({
    id: 100 * BTREE_ID + position,
    name: purpose.replace('am', 'btree'),
    owner: SYSTEM_OWNER,
    kind: 'function',
    parameters: Array.from({ length: parameters }, () => ({ type: POINTER, mode: 'in' })),
    results: [{ type: purpose === 'am_scancost' ? SMALLFLOAT : INTEGER }],
    dba: false,
    modifiers: { variant: true, internal: true },
    body: { language: 'builtin' },
    document: [],
  }),
);

export const BUILTIN_METHODS: readonly AccessMethod[] = [
  {
    id: BTREE_ID,
    name: 'btree',
    owner: SYSTEM_OWNER,
    kind: 'secondary',
    functions: Object.fromEntries(
      BTREE_PURPOSES.map(([purpose], position) => [purpose, 100 * BTREE_ID + position]),
    ),
    flags: ['am_unique', 'am_readwrite'],
    spaceType: 'D',
    costFactor: 1,
    defaultOpclassId: BTREE_OPS_ID,
  },
];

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
];
