import { INTEGER, SMALLINT, type SqlType } from '../../types/sql-type.ts';
import { extendedId, storageSize, typeCode } from '../../types/type-codes.ts';
import type { UserType } from '../objects.ts';
import { fixed, LETTER, NAME, OWNER, systemTable } from './system-table.ts';

function modeOf({ type }: UserType): string {
  if (type.kind === 'distinct') return 'D';
  return type.kind === 'row' ? 'R' : 'B';
}

/** MAXLEN of a varying type, else `undefined`. */
function maxLength(type: SqlType): number | undefined {
  if (type.kind === 'distinct') return maxLength(type.source);
  if (type.kind === 'lvarchar' || (type.kind === 'opaque' && type.varying)) return type.length ?? 0;
  return undefined;
}

function fixedLength({ type }: UserType): number {
  if (maxLength(type) !== undefined) return 0;
  return type.kind === 'opaque' ? type.length : storageSize(type);
}

const sysxtdtypes = systemTable(32, 'sysxtdtypes', (catalog) => catalog.types.all(), {
  extended_id: [INTEGER, (type) => type.id],
  domain: fixed(LETTER, ' '),
  mode: [LETTER, modeOf],
  owner: [OWNER, (type) => type.owner],
  name: [NAME, (type) => type.name],
  type: [SMALLINT, ({ type }) => typeCode(type)],
  source: [INTEGER, ({ type }) => (type.kind === 'distinct' ? extendedId(type.source) : 0)],
  maxlen: [INTEGER, ({ type }) => maxLength(type) ?? 0],
  length: [INTEGER, fixedLength],
  byvalue: [LETTER, (type) => (type.byValue ? 'T' : 'F')],
  cannothash: [LETTER, (type) => (type.cannotHash ? 'T' : 'F')],
  align: [SMALLINT, (type) => type.alignment],
  locator: fixed(INTEGER, 0),
});

const syscasts = systemTable(36, 'syscasts', (catalog) => catalog.casts.all(), {
  owner: [OWNER, (cast) => cast.owner],
  argument_type: [SMALLINT, (cast) => typeCode(cast.source)],
  argument_xid: [INTEGER, (cast) => extendedId(cast.source)],
  result_type: [SMALLINT, (cast) => typeCode(cast.target)],
  result_xid: [INTEGER, (cast) => extendedId(cast.target)],
  routine_name: [NAME, (cast) => cast.routineName],
  routine_owner: [OWNER, (cast) => (cast.routineName === undefined ? null : cast.owner)],
  class: [LETTER, (cast) => (cast.implicit ? 'I' : 'E')],
});

export const TYPE_TABLES = [sysxtdtypes, syscasts];
