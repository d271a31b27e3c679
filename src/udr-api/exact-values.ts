/** DATETIME and INTERVAL values as exact numbers, without the cost of their text. */
import { FIRST_DAY, LAST_DAY, ticksFromDays } from '../types/calendar.ts';
import { Errors } from '../types/conditions.ts';
import { intervalFitter, intervalType } from '../types/families/time/intervals.ts';
import { isYearMonth, YEAR_TO_FRACTION } from '../types/families/time/qualifiers.ts';
import { SqlError } from '../types/sql-error.ts';
import type { ExactValue } from './handles.ts';
import { describeValue } from './internal/descriptors.ts';
import { Exact } from './internal/exact.ts';
import { host } from './internal/host.ts';

/** A tick is 10 µs, the step of FRACTION(5). */
export const TICKS_PER_SECOND = 100_000;

const FIRST_TICK = ticksFromDays(FIRST_DAY);
const END_OF_TICKS = ticksFromDays(LAST_DAY + 1);

const DAY_TO_FRACTION = intervalType({ first: 'day', last: 'fraction', scale: 5 });
const YEAR_TO_MONTH = intervalType({ first: 'year', last: 'month', scale: 0 });
const fitTicks = intervalFitter(DAY_TO_FRACTION);
const fitMonths = intervalFitter(YEAR_TO_MONTH);

/**
 * The ticks of a DATETIME since 1970-01-01 00:00:00 (since midnight, for a time of day), or the
 * length of an INTERVAL of days or smaller units.
 */
export function ticksOf(value: ExactValue): bigint {
  if (value instanceof Exact) {
    const { type } = value;
    const hasTicks = type.kind === 'datetime' || (type.kind === 'interval' && !isYearMonth(type));
    if (hasTicks) return value.value as bigint;
  }
  throw new TypeError(
    `Expected a DATETIME or an INTERVAL of days, but got ${describeValue(value)}`,
  );
}

/** The length of an INTERVAL of years or months. */
export function monthsOf(value: ExactValue): number {
  if (value instanceof Exact && value.type.kind === 'interval' && isYearMonth(value.type)) {
    return Number(value.value);
  }
  throw new TypeError(`Expected an INTERVAL of years or months, but got ${describeValue(value)}`);
}

/** A DATETIME YEAR TO FRACTION(5). Where another qualifier is needed, it is cast to that. */
export function datetimeFromTicks(ticks: bigint | number): ExactValue {
  const exact = BigInt(ticks);
  if (exact >= FIRST_TICK && exact < END_OF_TICKS)
    return new Exact(YEAR_TO_FRACTION, exact, host());
  throw new SqlError(Errors.noSuchDatetime, `Tick ${ticks} lies outside the years 1 to 9999.`);
}

/** An INTERVAL DAY(9) TO FRACTION(5). */
export function intervalFromTicks(ticks: bigint | number): ExactValue {
  return new Exact(DAY_TO_FRACTION, fitTicks(BigInt(ticks)), host());
}

/** An INTERVAL YEAR(9) TO MONTH. */
export function intervalFromMonths(months: number): ExactValue {
  return new Exact(YEAR_TO_MONTH, fitMonths(BigInt(months)), host());
}
