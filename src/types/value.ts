import { Decimal as DecimalJs } from 'decimal.js';

/** Wide enough that the product of two 32-digit numbers is exact before it is rounded to a type. */
export const Decimal = DecimalJs.clone({ precision: 70, rounding: DecimalJs.ROUND_HALF_UP });
export type Decimal = DecimalJs;

/**
 * A value carries no type of its own: the binder knows the type of every expression.
 *
 * | Type                                 | Value                                            |
 * | ------------------------------------ | ------------------------------------------------ |
 * | SMALLINT, INTEGER, FLOAT, SMALLFLOAT | number                                           |
 * | BIGINT, INT8                         | bigint                                           |
 * | DECIMAL, MONEY                       | Decimal                                          |
 * | character types, TEXT, JSON          | string                                           |
 * | BOOLEAN                              | boolean                                          |
 * | DATE                                 | number of days since 1899-12-31                  |
 * | DATETIME                             | bigint, 10 µs ticks since 1970-01-01             |
 * | INTERVAL                             | bigint, months or ticks according to its class   |
 * | BYTE, BSON, opaque types             | Uint8Array                                       |
 * | BLOB, CLOB                           | Uint8Array, a handle                             |
 * | ROW and collections                  | array of values                                  |
 * | distinct types                       | as their source                                  |
 */
export type Value =
  null | number | bigint | string | boolean | Decimal | Uint8Array | readonly Value[];

export type Row = Value[];
