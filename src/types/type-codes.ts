/** The numbers by which the system catalog describes a type. */
import { MAX_LVARCHAR_LENGTH, MAX_VARCHAR_LENGTH } from './families/strings.ts';
import { HANDLE_BYTES } from './large-objects.ts';
import { userTypeId, type DatetimeType, type IntervalType, type SqlType } from './sql-type.ts';

type Kind = SqlType['kind'];

const VARYING_OPAQUE = 40;
const FIXED_OPAQUE = 41;

const CODES: Readonly<Record<Exclude<Kind, 'distinct' | 'opaque'>, number>> = {
  char: 0,
  smallint: 1,
  integer: 2,
  float: 3,
  smallfloat: 4,
  decimal: 5,
  date: 7,
  money: 8,
  null: 9,
  datetime: 10,
  byte: 11,
  text: 12,
  varchar: 13,
  interval: 14,
  nchar: 15,
  nvarchar: 16,
  int8: 17,
  set: 19,
  multiset: 20,
  list: 21,
  row: 22,
  lvarchar: VARYING_OPAQUE,
  json: VARYING_OPAQUE,
  bson: VARYING_OPAQUE,
  boolean: FIXED_OPAQUE,
  blob: FIXED_OPAQUE,
  clob: FIXED_OPAQUE,
  bigint: 52,
};

const SERIAL_CODES: Partial<Record<Kind, number>> = { integer: 6, int8: 18, bigint: 53 };

const DISTINCT_FLAG = 0x0800;
const NAMED_ROW_FLAG = 0x1000;
const SOURCE_FLAGS: Partial<Record<Kind, number>> = { lvarchar: 0x2000, boolean: 0x4000 };

/** Informix does not publish the ids of JSON and BSON; these lie in its reserved range. */
const EXTENDED_IDS: Partial<Record<Kind, number>> = {
  lvarchar: 1,
  boolean: 5,
  blob: 10,
  clob: 11,
  json: 26,
  bson: 27,
};

const UNIT_CODES = { year: 0, month: 2, day: 4, hour: 6, minute: 8, second: 10, fraction: 12 };

const FLOATING_SCALE = 255;
const LARGE_OBJECT_DESCRIPTOR_SIZE = 56;
const DOCUMENT_SIZE_IN_ROW = 4096;

/** `syscolumns.coltype`, without the NOT NULL bit. */
export function typeCode(type: SqlType, serial = false): number {
  switch (type.kind) {
    case 'distinct':
      return typeCode(type.source) | DISTINCT_FLAG | (SOURCE_FLAGS[type.source.kind] ?? 0);
    case 'opaque':
      return type.varying ? VARYING_OPAQUE : FIXED_OPAQUE;
    case 'row':
      return type.id === undefined ? CODES.row : CODES.row | NAMED_ROW_FLAG;
    default:
      return (serial ? SERIAL_CODES[type.kind] : undefined) ?? CODES[type.kind];
  }
}

/** `syscolumns.extended_id`: 0 for a type that has no row in `sysxtdtypes`. */
export function extendedId(type: SqlType): number {
  return userTypeId(type) ?? EXTENDED_IDS[type.kind] ?? 0;
}

/** `syscolumns.collength`. */
export function typeLength(type: SqlType): number {
  switch (type.kind) {
    case 'varchar':
    case 'nvarchar':
      return asInt16((type.reserve ?? 0) * 256 + (type.length ?? MAX_VARCHAR_LENGTH));
    case 'lvarchar':
      return type.length ?? MAX_LVARCHAR_LENGTH;
    case 'decimal':
    case 'money':
      return type.precision * 256 + (type.scale ?? FLOATING_SCALE);
    case 'datetime':
    case 'interval':
      return digitCount(type) * 256 + UNIT_CODES[type.first] * 16 + lastUnitCode(type);
    case 'distinct':
      return typeLength(type.source);
    default:
      return storageSize(type);
  }
}

/** The most bytes that Informix would give the type in a row, for `systables.rowsize`. */
export function storageSize(type: SqlType): number {
  switch (type.kind) {
    case 'null':
      return 0;
    case 'boolean':
      return 1;
    case 'smallint':
      return 2;
    case 'integer':
    case 'smallfloat':
    case 'date':
      return 4;
    case 'bigint':
    case 'float':
      return 8;
    case 'int8':
      return 10;
    case 'decimal':
    case 'money':
      return Math.floor((type.precision + ((type.scale ?? FLOATING_SCALE) & 1) + 3) / 2);
    case 'char':
    case 'nchar':
      return type.length ?? MAX_LVARCHAR_LENGTH;
    case 'varchar':
    case 'nvarchar':
      return (type.length ?? MAX_VARCHAR_LENGTH) + 1;
    case 'lvarchar':
      return (type.length ?? MAX_LVARCHAR_LENGTH) + 3;
    case 'datetime':
    case 'interval':
      return Math.ceil(digitCount(type) / 2) + 1;
    case 'text':
    case 'byte':
    case 'set':
    case 'multiset':
    case 'list':
      return LARGE_OBJECT_DESCRIPTOR_SIZE;
    case 'blob':
    case 'clob':
      return HANDLE_BYTES;
    case 'json':
    case 'bson':
      return DOCUMENT_SIZE_IN_ROW;
    case 'row':
      return type.fields.reduce((total, field) => total + storageSize(field.type), 0);
    case 'distinct':
      return storageSize(type.source);
    case 'opaque':
      return type.length;
  }
}

function lastUnitCode({ last, scale }: DatetimeType | IntervalType): number {
  return last === 'fraction' ? UNIT_CODES.second + scale : UNIT_CODES[last];
}

function digitCount(type: DatetimeType | IntervalType): number {
  if (type.first === 'fraction') return type.scale;
  const usualDigits = type.first === 'year' ? 4 : 2;
  const firstDigits = type.kind === 'interval' ? type.precision : usualDigits;
  return lastUnitCode(type) - UNIT_CODES[type.first] + firstDigits;
}

function asInt16(value: number): number {
  return (value << 16) >> 16;
}
