/** Day and tick arithmetic in the Gregorian calendar, which is taken to reach back to year 1. */
import type { TimeUnit } from './sql-type.ts';

export const TICKS_PER_MILLISECOND = 100n;
export const TICKS_PER_SECOND = 100_000n;
export const TICKS_PER_MINUTE = 60n * TICKS_PER_SECOND;
export const TICKS_PER_HOUR = 60n * TICKS_PER_MINUTE;
export const TICKS_PER_DAY = 24n * TICKS_PER_HOUR;

/** The DATE value of 1970-01-01, the day from which ticks are counted. */
export const DAYS_TO_1970 = 25_568;

const SECONDS_PER_DAY = 86_400;
const MILLISECONDS_PER_DAY = 86_400_000;
/** The DATE value of 29 February in the year 0. */
const DAY_BEFORE_MARCH_0 = -693_901;

export interface CalendarDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** A date and a time of day. `fraction` is in ticks. */
export type Moment = Record<TimeUnit, number>;

export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return isLeapYear ? 29 : 28;
}

export function daysFromDate({ year, month, day }: CalendarDate): number {
  // A year that is counted from March ends with its leap day, and its months follow a pattern.
  const years = month > 2 ? year : year - 1;
  const months = month > 2 ? month - 3 : month + 9;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return years * 365 + leapDays + Math.floor((153 * months + 2) / 5) + day + DAY_BEFORE_MARCH_0;
}

export function dateFromDays(days: number): CalendarDate {
  const date = new Date((days - DAYS_TO_1970) * MILLISECONDS_PER_DAY);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

export const FIRST_DAY = daysFromDate({ year: 1, month: 1, day: 1 });
export const LAST_DAY = daysFromDate({ year: 9999, month: 12, day: 31 });

/** Sunday is 0. */
export function weekday(days: number): number {
  return ((days % 7) + 7) % 7;
}

/** The year and month that lie some months from a date. */
export function shiftMonth(from: CalendarDate, months: number): { year: number; month: number } {
  const count = from.year * 12 + from.month - 1 + months;
  const year = Math.floor(count / 12);
  return { year, month: count - year * 12 + 1 };
}

/** The last multiple of `step` at or before `ticks`. */
export function floorTicks(ticks: bigint, step: bigint): bigint {
  const excess = ticks % step;
  return excess < 0n ? ticks - excess - step : ticks - excess;
}

/** Midnight at the start of a DATE. */
export function ticksFromDays(days: number): bigint {
  return BigInt(days - DAYS_TO_1970) * TICKS_PER_DAY;
}

/** The DATE on which an instant falls. */
export function daysFromTicks(ticks: bigint): number {
  return Number(floorTicks(ticks, TICKS_PER_DAY) / TICKS_PER_DAY) + DAYS_TO_1970;
}

export function ticksFromMoment(moment: Moment): bigint {
  const seconds = (moment.hour * 60 + moment.minute) * 60 + moment.second;
  const days = daysFromDate(moment) - DAYS_TO_1970;
  const whole = bigintOf(days * SECONDS_PER_DAY + seconds) * TICKS_PER_SECOND;
  return moment.fraction === 0 ? whole : whole + bigintOf(moment.fraction);
}

const scratch = new DataView(new ArrayBuffer(8));

/** Of a whole number. Unlike `BigInt`, this does not leave compiled code. */
function bigintOf(value: number): bigint {
  scratch.setInt32(0, Math.floor(value / 2 ** 32));
  scratch.setInt32(4, value);
  return scratch.getBigInt64(0);
}

export function momentFromTicks(ticks: bigint): Moment {
  const days = daysFromTicks(ticks);
  const { year, month, day } = dateFromDays(days);
  const sinceMidnight = Number(ticks - ticksFromDays(days));
  const seconds = Math.floor(sinceMidnight / Number(TICKS_PER_SECOND));
  return {
    year,
    month,
    day,
    hour: Math.floor(seconds / 3600),
    minute: Math.floor(seconds / 60) % 60,
    second: seconds % 60,
    fraction: sinceMidnight % Number(TICKS_PER_SECOND),
  };
}

/** What a clock in the server's time zone shows at an instant. */
export function localMoment(instant: Date): Moment {
  return {
    year: instant.getFullYear(),
    month: instant.getMonth() + 1,
    day: instant.getDate(),
    hour: instant.getHours(),
    minute: instant.getMinutes(),
    second: instant.getSeconds(),
    fraction: instant.getMilliseconds() * Number(TICKS_PER_MILLISECOND),
  };
}
