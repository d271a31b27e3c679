/** The `first TO last` of DATETIME and INTERVAL types. */
import {
  TICKS_PER_DAY,
  TICKS_PER_HOUR,
  TICKS_PER_MINUTE,
  TICKS_PER_SECOND,
} from '../../calendar.ts';
import type { DatetimeType, Qualifier, TimeUnit } from '../../sql-type.ts';

export const MAX_SCALE = 5;

/** From the coarsest to the finest. */
export const TIME_UNITS: readonly TimeUnit[] = [
  'year',
  'month',
  'day',
  'hour',
  'minute',
  'second',
  'fraction',
];

/** In months for YEAR and MONTH, in ticks for the rest. */
export const UNIT_SIZE: Readonly<Record<TimeUnit, bigint>> = {
  year: 12n,
  month: 1n,
  day: TICKS_PER_DAY,
  hour: TICKS_PER_HOUR,
  minute: TICKS_PER_MINUTE,
  second: TICKS_PER_SECOND,
  fraction: 1n,
};

export function datetimeType(first: TimeUnit, last: TimeUnit, scale = 0): DatetimeType {
  return { kind: 'datetime', first, last, scale };
}

/** A DATE, as it is seen when it meets a DATETIME or an INTERVAL. */
export const YEAR_TO_DAY = datetimeType('year', 'day');
export const YEAR_TO_SECOND = datetimeType('year', 'second');
export const YEAR_TO_FRACTION = datetimeType('year', 'fraction', MAX_SCALE);

export function isCoarser(unit: TimeUnit, than: TimeUnit): boolean {
  return TIME_UNITS.indexOf(unit) < TIME_UNITS.indexOf(than);
}

export function unitsOf({ first, last }: Qualifier): TimeUnit[] {
  return TIME_UNITS.slice(TIME_UNITS.indexOf(first), TIME_UNITS.indexOf(last) + 1);
}

/** Whether the qualifier counts in months rather than ticks. */
export function isYearMonth(qualifier: Qualifier): boolean {
  return isCoarser(qualifier.last, 'day');
}

/** Whether `qualifier` ends in a smaller step than `than` does. */
export function endsFiner(qualifier: Qualifier, than: Qualifier): boolean {
  return isCoarser(than.last, qualifier.last) || qualifier.scale > than.scale;
}

/** The step between neighbouring values, in the measure of `UNIT_SIZE`. */
export function resolution({ last, scale }: Qualifier): bigint {
  return last === 'fraction' ? 10n ** BigInt(MAX_SCALE - scale) : UNIT_SIZE[last];
}

/** The shortest qualifier that has all the fields of two others. */
export function spanningQualifier(a: Qualifier, b: Qualifier): Qualifier {
  const { last, scale } = endsFiner(a, b) ? a : b;
  return { first: isCoarser(a.first, b.first) ? a.first : b.first, last, scale };
}
