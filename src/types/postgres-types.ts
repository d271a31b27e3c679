/** Which of PostgreSQL's types stands for each SQL type on the wire. */
import * as Types from './sql-type.ts';
import type { DatetimeType, SqlType } from './sql-type.ts';

export const Oid = {
  bool: 16,
  bytea: 17,
  name: 19,
  int8: 20,
  int2: 21,
  int4: 23,
  text: 25,
  oid: 26,
  json: 114,
  float4: 700,
  float8: 701,
  unknown: 705,
  bpchar: 1042,
  varchar: 1043,
  date: 1082,
  time: 1083,
  timestamp: 1114,
  timestamptz: 1184,
  numeric: 1700,
  void: 2278,
  uuid: 2950,
} as const;

export interface PostgresType {
  readonly oid: number;
  readonly size: number;
  readonly modifier: number;
}

/** The DATETIME that keeps the most of a timestamp. */
export const TIMESTAMP: DatetimeType = {
  kind: 'datetime',
  first: 'year',
  last: 'fraction',
  scale: 5,
};

export const TIME: DatetimeType = { ...TIMESTAMP, first: 'hour' };

const VARYING = -1;
const NO_MODIFIER = -1;
/** PostgreSQL counts the header of a value in its length modifiers. */
const HEADER_BYTES = 4;

/** Of a parameter that only holds the place of a result, as in JDBC's `{? = call f(?)}`. */
export const VOID: SqlType = { kind: 'lvarchar', length: 0 };

const DECLARED_TYPES: Readonly<Record<number, SqlType>> = {
  [Oid.void]: VOID,
  [Oid.bool]: Types.BOOLEAN,
  [Oid.bytea]: { kind: 'byte' },
  [Oid.int2]: Types.SMALLINT,
  [Oid.int4]: Types.INTEGER,
  [Oid.int8]: Types.BIGINT,
  [Oid.float4]: Types.SMALLFLOAT,
  [Oid.float8]: Types.FLOAT,
  [Oid.numeric]: Types.DECIMAL,
  [Oid.text]: Types.STRING,
  [Oid.bpchar]: Types.STRING,
  [Oid.varchar]: Types.STRING,
  [Oid.date]: Types.DATE,
  [Oid.time]: TIME,
  [Oid.timestamp]: TIMESTAMP,
  [Oid.timestamptz]: TIMESTAMP,
};

/** The type of a parameter that a client has declared. Any other is left to inference. */
export function declaredType(oid: number): SqlType | undefined {
  return DECLARED_TYPES[oid];
}

export function isTimestamp({ first, last }: DatetimeType): boolean {
  return first === 'year' && (last === 'second' || last === 'fraction');
}

export function postgresType(type: SqlType): PostgresType {
  switch (type.kind) {
    case 'boolean':
      return postgres(Oid.bool, 1);
    case 'smallint':
      return postgres(Oid.int2, 2);
    case 'integer':
      return postgres(Oid.int4, 4);
    case 'bigint':
    case 'int8':
      return postgres(Oid.int8, 8);
    case 'smallfloat':
      return postgres(Oid.float4, 4);
    case 'float':
      return postgres(Oid.float8, 8);
    case 'decimal':
    case 'money':
      return sized(Oid.numeric, type.scale === null ? null : (type.precision << 16) | type.scale);
    case 'char':
    case 'nchar':
      return sized(Oid.bpchar, type.length);
    case 'varchar':
    case 'nvarchar':
      return sized(Oid.varchar, type.length);
    case 'byte':
    case 'blob':
      return postgres(Oid.bytea);
    case 'date':
      return postgres(Oid.date, 4);
    case 'datetime':
      return isTimestamp(type) ? postgres(Oid.timestamp, 8, type.scale) : postgres(Oid.text);
    default:
      return postgres(Oid.text);
  }
}

function postgres(oid: number, size = VARYING, modifier = NO_MODIFIER): PostgresType {
  return { oid, size, modifier };
}

function sized(oid: number, limit: number | null): PostgresType {
  return postgres(oid, VARYING, limit === null ? NO_MODIFIER : limit + HEADER_BYTES);
}
