import { extendedId, typeCode } from '../../types/type-codes.ts';

/** A row of `sysxtdtypes`. What is absent has the usual value for a built-in type. */
export interface TypeEntry {
  readonly id: number;
  readonly name: string;
  readonly owner?: string;
  readonly mode?: string;
  /** Absent where Informix does not publish it. */
  readonly code?: number;
  readonly source?: number;
  readonly maxLength?: number;
  readonly length?: number;
  readonly byValue?: boolean;
  readonly cannotHash?: boolean;
  readonly alignment?: number;
}

const VARYING = 40;
const FIXED = 41;

/** Listed because tools look types up by these ids. Only BLOB, CLOB, JSON and BSON have values here. */
export const PREDEFINED_TYPES: readonly TypeEntry[] = [
  { id: 7, name: 'indexkeyarray', code: VARYING, maxLength: 1024, alignment: 4 },
  { id: 8, name: 'rtnparamtypes', code: VARYING, maxLength: 4096 },
  { id: 9, name: 'selfuncargs' },
  { id: 10, name: 'blob', code: FIXED, length: 72 },
  { id: 11, name: 'clob', code: FIXED, length: 72 },
  { id: 12, name: 'lolist' },
  { id: 13, name: 'ifx_lo_spec' },
  { id: 14, name: 'ifx_lo_stat' },
  { id: 15, name: 'stat', code: VARYING, maxLength: 272, alignment: 8 },
  { id: 16, name: 'clientbinval' },
  { id: 17, name: 'udtmodifiers' },
  { id: 18, name: 'aggmodifiers' },
  { id: 19, name: 'udrmodifiers' },
  { id: 20, name: 'guid', code: FIXED, length: 16 },
  { id: 21, name: 'dbsendrecv' },
  { id: 22, name: 'srvsendrecv' },
  { id: 23, name: 'funcarg' },
  ...(['json', 'bson'] as const).map((kind) => ({
    id: extendedId({ kind }),
    name: kind,
    code: typeCode({ kind }),
  })),
];
