/** ROUND and TRUNC of a DATE or DATETIME. */
import {
  daysFromDate,
  daysFromTicks,
  floorTicks,
  momentFromTicks,
  shiftMonth,
  TICKS_PER_DAY,
  TICKS_PER_HOUR,
  TICKS_PER_MINUTE,
  ticksFromDays,
  weekday,
} from '../../../types/calendar.ts';
import { excerpt } from '../../../types/families/quoting.ts';
import { fitDate } from '../../../types/families/time/dates.ts';
import { datetimeType } from '../../../types/families/time/qualifiers.ts';
import { DATE, STRING } from '../../../types/sql-type.ts';
import type { Builtin } from '../builtin.ts';
import { badArgument, leading, signature } from '../signatures.ts';
import { instantType, ticksOf, type Instant } from './instants.ts';

/** The stretch of time that holds an instant. From `middle` on, rounding goes to its end. */
interface Period {
  readonly start: bigint;
  readonly middle: bigint;
  readonly end: bigint;
}

const PERIODS = new Map<string, (ticks: bigint) => Period>([
  ['YEAR', yearAround],
  ['MONTH', monthAround],
  ['DAY', weekAround],
  ['DD', (ticks) => evenPeriod(floorTicks(ticks, TICKS_PER_DAY), TICKS_PER_DAY)],
  ['HH', (ticks) => evenPeriod(floorTicks(ticks, TICKS_PER_HOUR), TICKS_PER_HOUR)],
  ['MI', (ticks) => evenPeriod(floorTicks(ticks, TICKS_PER_MINUTE), TICKS_PER_MINUTE)],
]);

export const truncateTime = rounding((_ticks, { start }) => start);
export const roundTime = rounding((ticks, { start, middle, end }) =>
  ticks < middle ? start : end,
);

function rounding(choose: (ticks: bigint, period: Period) => bigint): Builtin {
  return (args) => {
    const type = instantType(args[0]);
    const keepsTime = type.kind === 'datetime' && args.length > 1;
    const result = keepsTime ? datetimeType('year', 'minute') : DATE;
    return signature(
      leading([type, STRING], args, 1),
      result,
      (instant: Instant, unit: string = 'DD') => {
        const ticks = ticksOf(instant);
        const rounded = choose(ticks, periodAround(ticks, unit));
        const days = fitDate(daysFromTicks(rounded));
        return keepsTime ? rounded : days;
      },
    );
  };
}

function periodAround(ticks: bigint, unit: string): Period {
  const period = PERIODS.get(unit.trim().toUpperCase());
  if (period) return period(ticks);
  const units = [...PERIODS.keys()].join(', ');
  throw badArgument(`A date cannot be rounded to ${excerpt(unit)}. Use one of ${units}.`);
}

function evenPeriod(start: bigint, length: bigint): Period {
  return { start, middle: start + length / 2n, end: start + length };
}

function weekAround(ticks: bigint): Period {
  const days = daysFromTicks(ticks);
  return evenPeriod(ticksFromDays(days - weekday(days)), 7n * TICKS_PER_DAY);
}

function monthAround(ticks: bigint): Period {
  const moment = momentFromTicks(ticks);
  const next = shiftMonth(moment, 1);
  return {
    start: midnight(moment.year, moment.month, 1),
    middle: midnight(moment.year, moment.month, 16),
    end: midnight(next.year, next.month, 1),
  };
}

function yearAround(ticks: bigint): Period {
  const { year } = momentFromTicks(ticks);
  return {
    start: midnight(year, 1, 1),
    middle: midnight(year, 7, 1),
    end: midnight(year + 1, 1, 1),
  };
}

function midnight(year: number, month: number, day: number): bigint {
  return ticksFromDays(daysFromDate({ year, month, day }));
}
