/** Makes DECIMAL, MONEY, DATETIME and INTERVAL values from text. Bad text fails the statement. */
import { DECIMAL } from '../types/sql-type.ts';
import type { ExactValue } from './handles.ts';
import { describeValue } from './internal/descriptors.ts';
import { exactTypeNamed, exactValue, parseExact } from './internal/exact-text.ts';
import type { ExactType } from './internal/exact.ts';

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
