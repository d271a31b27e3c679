/** DECIMAL, MONEY, DATETIME and INTERVAL values from their text and their type's name. */
import { definitionOf } from '../../types/definitions.ts';
import { MAX_PRECISION } from '../../types/families/numbers/decimals.ts';
import { MAX_LEADING_DIGITS } from '../../types/families/time/intervals.ts';
import { isCoarser, MAX_SCALE, TIME_UNITS } from '../../types/families/time/qualifiers.ts';
import { SqlError } from '../../types/sql-error.ts';
import { DECIMAL, type DecimalType, type TimeUnit } from '../../types/sql-type.ts';
import type { DatetimeType, IntervalType } from '../../types/sql-type.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';
import type { Value } from '../../types/value.ts';
import type { ExactValue } from '../handles.ts';
import { Exact, type ExactType } from './exact.ts';

/** These types print alike in every session, and take from one only the century of a short year. */
const NO_SESSION = { century: 'R', now: () => new Date() } as TypeEnvironment;

const DECIMAL_NAME = /^(decimal|money)(?:\((\d+)(?:,(\d+))?\))?$/;
const TIME_NAME = /^(datetime|interval) (\w+)(?:\((\d)\))? to (\w+)(?:\((\d)\))?$/;
const DEFAULT_SCALE = 3;

export function exactValue(type: ExactType, value: Value): ExactValue {
  return new Exact(type, value as Exact['value'], NO_SESSION);
}

/** Throws a `SqlError` if the text is no value of the type. */
export function parseExact(type: ExactType, text: string): Value {
  return definitionOf(type, NO_SESSION).parse(text);
}

/** Reads what `typeName` writes, in any case and spacing. */
export function exactTypeNamed(name: unknown): ExactType | undefined {
  if (typeof name !== 'string') return undefined;
  const words = name.trim().toLowerCase().replace(/\s+/g, ' ');
  const plain = words.replace(/ ?([(,]) ?/g, '$1').replaceAll(' )', ')');
  const type = decimalNamed(plain) ?? timeTypeNamed(plain);
  return type && isPossible(type) ? type : undefined;
}

function decimalNamed(name: string): DecimalType | undefined {
  const [, kind, precision = DECIMAL.precision, scale] = DECIMAL_NAME.exec(name) ?? [];
  if (kind !== 'decimal' && kind !== 'money') return undefined;
  return { kind, precision: Number(precision), scale: scale ? Number(scale) : null };
}

function timeTypeNamed(name: string): DatetimeType | IntervalType | undefined {
  const [, kind, first, digits, last, scale] = TIME_NAME.exec(name) ?? [];
  if (!isUnit(first) || !isUnit(last) || (scale && last !== 'fraction')) return undefined;
  const qualifier = {
    first,
    last,
    scale: last === 'fraction' ? Number(scale ?? DEFAULT_SCALE) : 0,
  };
  if (kind === 'datetime') return digits ? undefined : { kind, ...qualifier };
  return {
    kind: 'interval',
    ...qualifier,
    precision: Number(digits ?? (first === 'year' ? 4 : 2)),
  };
}

function isUnit(word: string | undefined): word is TimeUnit {
  return TIME_UNITS.includes(word as TimeUnit);
}

export function isPossible(type: ExactType): boolean {
  const within = (count: number, most: number): boolean => count >= 1 && count <= most;
  if (!('first' in type)) {
    return within(type.precision, MAX_PRECISION) && (type.scale ?? 0) <= type.precision;
  }
  const { first, last, scale } = type;
  if (isCoarser(last, first) || (last === 'fraction' && !within(scale, MAX_SCALE))) return false;
  if (type.kind === 'datetime') return true;
  const isOneClass = isCoarser(first, 'day') === isCoarser(last, 'day');
  return isOneClass && within(type.precision, MAX_LEADING_DIGITS);
}

/** For the functions that report a bad value by what they return. */
export function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SqlError) return undefined;
    throw error;
  }
}
