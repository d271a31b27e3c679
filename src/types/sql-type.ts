/**
 * SQL types as plain data. The catalog stores these objects as JSON, so their shape is part of the
 * storage format. What a type can do is in its `TypeDefinition`.
 */
export type SqlType =
  | NullType
  | IntegerType
  | FloatType
  | DecimalType
  | StringType
  | SimpleType
  | DatetimeType
  | IntervalType
  | RowType
  | CollectionType
  | DistinctType
  | OpaqueType;

/** The type of a bare NULL, and of a parameter whose context has not given it a type yet. */
export interface NullType {
  readonly kind: 'null';
}

/** SERIAL is a property of a column; its values are plain integers. */
export interface IntegerType {
  readonly kind: 'smallint' | 'integer' | 'bigint' | 'int8';
}

export interface FloatType {
  readonly kind: 'float' | 'smallfloat';
}

export interface DecimalType {
  readonly kind: 'decimal' | 'money';
  readonly precision: number;
  /** `null` for a floating DECIMAL(p). */
  readonly scale: number | null;
}

export interface StringType {
  readonly kind: 'char' | 'nchar' | 'varchar' | 'nvarchar' | 'lvarchar';
  /** In bytes of UTF-8. `null` where nothing limits it, as for literals and computed strings. */
  readonly length: number | null;
  /** The r of VARCHAR(m, r). */
  readonly reserve?: number;
}

export interface SimpleType {
  readonly kind: 'boolean' | 'date' | 'text' | 'byte' | 'blob' | 'clob' | 'json' | 'bson';
}

export type TimeUnit = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction';

export interface Qualifier {
  readonly first: TimeUnit;
  readonly last: TimeUnit;
  /** Digits of FRACTION: 1 to 5 if `last` is 'fraction', else 0. */
  readonly scale: number;
}

export interface DatetimeType extends Qualifier {
  readonly kind: 'datetime';
}

export interface IntervalType extends Qualifier {
  readonly kind: 'interval';
  /** Digits of the first field. */
  readonly precision: number;
}

export interface Field {
  readonly name: string;
  readonly type: SqlType;
  readonly notNull?: boolean;
}

/** A named row type has an `id` and a `name`; an unnamed one has neither. */
export interface RowType {
  readonly kind: 'row';
  readonly fields: readonly Field[];
  readonly id?: number;
  readonly name?: string;
}

export interface CollectionType {
  readonly kind: 'set' | 'multiset' | 'list';
  readonly element: SqlType;
}

export interface DistinctType {
  readonly kind: 'distinct';
  readonly id: number;
  readonly name: string;
  readonly source: SqlType;
}

export interface OpaqueType {
  readonly kind: 'opaque';
  readonly id: number;
  readonly name: string;
  /** INTERNALLENGTH of a fixed-size type, MAXLEN of a varying one. */
  readonly length: number;
  readonly varying: boolean;
  /** MAXLEN = UNLIMITED, with which `length` is only what the catalog shows. */
  readonly unlimited?: boolean;
  /** Whether it takes a row type, as `series(reading)` does. */
  readonly parameterized?: boolean;
  /** Absent where the type stands for all its forms, as in a routine's signature. */
  readonly argument?: RowType;
}

export const NULL_TYPE: NullType = { kind: 'null' };
export const SMALLINT: IntegerType = { kind: 'smallint' };
export const INTEGER: IntegerType = { kind: 'integer' };
export const BIGINT: IntegerType = { kind: 'bigint' };
export const INT8: IntegerType = { kind: 'int8' };
export const FLOAT: FloatType = { kind: 'float' };
export const SMALLFLOAT: FloatType = { kind: 'smallfloat' };
export const BOOLEAN: SimpleType = { kind: 'boolean' };
export const DATE: SimpleType = { kind: 'date' };
export const BSON: SimpleType = { kind: 'bson' };
/** A floating DECIMAL with all the digits there are. */
export const DECIMAL: DecimalType = { kind: 'decimal', precision: 32, scale: null };
/** A string of any length. */
export const STRING: StringType = { kind: 'lvarchar', length: null };

export function isInteger(type: SqlType): type is IntegerType {
  return ['smallint', 'integer', 'bigint', 'int8'].includes(type.kind);
}

export function isFloat(type: SqlType): type is FloatType {
  return type.kind === 'float' || type.kind === 'smallfloat';
}

export function isDecimal(type: SqlType): type is DecimalType {
  return type.kind === 'decimal' || type.kind === 'money';
}

export function isNumeric(type: SqlType): type is IntegerType | FloatType | DecimalType {
  return isInteger(type) || isFloat(type) || isDecimal(type);
}

export function isString(type: SqlType): type is StringType {
  return ['char', 'nchar', 'varchar', 'nvarchar', 'lvarchar'].includes(type.kind);
}

export function isCollection(type: SqlType): type is CollectionType {
  return type.kind === 'set' || type.kind === 'multiset' || type.kind === 'list';
}

/** The id that CREATE ... TYPE gave a type; `undefined` for any other. */
export function userTypeId(type: SqlType): number | undefined {
  return 'id' in type ? type.id : undefined;
}
