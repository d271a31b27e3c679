/** The `YEAR TO SECOND` of DATETIME and INTERVAL. */
import { Errors } from '../../types/conditions.ts';
import type { DatetimeType, IntervalType, Qualifier, TimeUnit } from '../../types/sql-type.ts';
import {
  choice,
  labelled,
  means,
  optional,
  parens,
  seq,
  unlisted,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { count } from './names.ts';

const UNITS: readonly TimeUnit[] = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction'];
const DEFAULT_SCALE = 3;
const MAX_SCALE = 5;
const MAX_LEADING_DIGITS = 9;

export const DEFAULT_DATETIME: DatetimeType = {
  kind: 'datetime',
  first: 'year',
  last: 'fraction',
  scale: DEFAULT_SCALE,
};

export const DEFAULT_INTERVAL: IntervalType = {
  kind: 'interval',
  first: 'day',
  last: 'fraction',
  scale: DEFAULT_SCALE,
  precision: 2,
};

export function isTimeUnit(word: string): boolean {
  return UNITS.some((unit) => unit.toUpperCase() === word);
}

export function timeUnit(): Syntax<TimeUnit> {
  return choice(...UNITS.map((unit) => means(unit.toUpperCase(), unit)));
}

export function datetimeQualifier(): Syntax<DatetimeType> {
  return labelled(
    'a qualifier such as YEAR TO SECOND',
    seq(timeUnit(), 'TO', timeUnit, digits).map((first, last, scale, span) => ({
      kind: 'datetime',
      ...qualifierOf(first, last, scale, span),
    })),
  );
}

export function intervalQualifier(): Syntax<IntervalType> {
  return labelled(
    'a qualifier such as DAY TO SECOND',
    seq(timeUnit(), digits, 'TO', timeUnit, digits).map((first, leading, last, scale, span) => {
      const qualifier = qualifierOf(first, last, scale, span);
      if (isYearOrMonth(first) !== isYearOrMonth(last)) {
        reject('an INTERVAL holds years and months, or days and times, but not both', span);
      }
      const precision = leading ?? (first === 'year' ? 4 : 2);
      if (precision < 1 || precision > MAX_LEADING_DIGITS) {
        reject(`the first field of an INTERVAL has 1 to ${MAX_LEADING_DIGITS} digits`, span);
      }
      return { kind: 'interval', ...qualifier, precision };
    }),
  );
}

function digits(): Syntax<number | undefined> {
  return unlisted(optional(parens(count)));
}

function qualifierOf(
  first: TimeUnit,
  last: TimeUnit,
  scale: number | undefined,
  span: Span,
): Qualifier {
  if (UNITS.indexOf(first) > UNITS.indexOf(last)) {
    reject('a qualifier runs from the larger unit to the smaller', span);
  }
  if (last !== 'fraction') {
    if (scale !== undefined) reject('only FRACTION takes a number of digits after TO', span);
    return { first, last, scale: 0 };
  }
  if (scale !== undefined && (scale < 1 || scale > MAX_SCALE)) {
    reject(`FRACTION has 1 to ${MAX_SCALE} digits`, span);
  }
  return { first, last, scale: scale ?? DEFAULT_SCALE };
}

function isYearOrMonth(unit: TimeUnit): boolean {
  return unit === 'year' || unit === 'month';
}

function reject(problem: string, span: Span): never {
  throw span.error(problem, Errors.badQualifier);
}
