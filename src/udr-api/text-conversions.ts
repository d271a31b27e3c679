/** DECIMAL, MONEY, DATE, DATETIME and INTERVAL values and their text. A bad one fails the statement. */
import { definitionOf } from '../types/definitions.ts';
import { DATE, DECIMAL } from '../types/sql-type.ts';
import type { ExactValue, Pointer } from './handles.ts';
import { pointee } from './internal/arguments.ts';
import { describeValue } from './internal/descriptors.ts';
import { exactTypeNamed, exactValue, parseExact } from './internal/exact-text.ts';
import { Exact, type ExactType } from './internal/exact.ts';
import { host } from './internal/host.ts';
import { marshalOf } from './internal/marshal.ts';

function fromText(type: ExactType, text: string): ExactValue {
  if (typeof text === 'string') return exactValue(type, parseExact(type, text));
  throw new TypeError(`Expected the text of a ${type.kind}, but got ${describeValue(text)}`);
}

function timeType(kind: ExactType['kind'], name: string): ExactType {
  const type = exactTypeNamed(name) ?? exactTypeNamed(`${kind} ${name}`);
  if (type?.kind === kind) return type;
  throw new TypeError(
    `Expected a type such as '${kind} day to second', but got ${describeValue(name)}`,
  );
}

/** Gives a floating DECIMAL(32). */
export function mi_string_to_decimal(text: string): ExactValue {
  return fromText(DECIMAL, text);
}

/** Gives a MONEY(32,2). The text may have a `$` and commas. */
export function mi_string_to_money(text: string): ExactValue {
  return fromText({ kind: 'money', precision: DECIMAL.precision, scale: 2 }, text);
}

/** @example mi_string_to_datetime('2020-06-30 12:00', 'datetime year to minute') */
export function mi_string_to_datetime(text: string, type: string): ExactValue {
  return fromText(timeType('datetime', type), text);
}

/** @example mi_string_to_interval('2 03:04:05', 'interval day(3) to second') */
export function mi_string_to_interval(text: string, type: string): ExactValue {
  return fromText(timeType('interval', type), text);
}

/** Reads a date as DBDATE says, and gives its days since 1899-12-31. */
export function mi_string_to_date(text: string): number {
  if (typeof text === 'string') return definitionOf(DATE, host()).parse(text) as number;
  throw new TypeError(`Expected the text of a date, but got ${describeValue(text)}`);
}

/** Writes a date as DBDATE says. */
export function mi_date_to_string(days: number): string {
  return definitionOf(DATE, host()).print(marshalOf(DATE, host()).fromModule(days));
}

function toText(pointer: Pointer<ExactValue>, ...kinds: ExactType['kind'][]): string {
  const value = pointee(pointer);
  if (value instanceof Exact && kinds.includes(value.type.kind)) return value.toString();
  throw new TypeError(`Expected an mi_${kinds[0]}, but got ${describeValue(value)}`);
}

/** The text that `String(value)` gives. */
export function mi_decimal_to_string(value: Pointer<ExactValue>): string {
  return toText(value, 'decimal', 'money');
}

/** The same, after a `$`. */
export function mi_money_to_string(value: Pointer<ExactValue>): string {
  return toText(value, 'money', 'decimal').replace(/^-?/, '$&$$');
}

/** The fields that the value's qualifier has, such as `2020-06-30 12:00`. */
export function mi_datetime_to_string(value: Pointer<ExactValue>): string {
  return toText(value, 'datetime');
}

/** The fields that the value's qualifier has, such as `2 03:04:05`. */
export function mi_interval_to_string(value: Pointer<ExactValue>): string {
  return toText(value, 'interval');
}
