/** Time stamps as plain numbers. */
import { ticksOf, TICKS_PER_SECOND, type ExactValue } from '../../udr-api/index.ts';
import { excerpt, refuse } from './refuse.ts';

/** Ticks of 10 microseconds since 1970-01-01 00:00:00. */
export type Time = number;

export { TICKS_PER_SECOND };
const TICKS_PER_MILLISECOND = 100;

/** A double holds every tick up to a little beyond this, the start of the year 4800. */
export const END_OF_TIME: Time = Date.UTC(4800, 0, 1) * TICKS_PER_MILLISECOND;

const STAMP = /^(\d{4})-(\d\d?)-(\d\d?)(?:(?: +|T)(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?)?)?)?$/;

export interface Moment {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
  /** In ticks. */
  fraction: number;
}

/** Midnight of a day. Months and days beyond their range carry over. */
export function dayStart(year: number, month: number, day: number): Time {
  // Date.UTC reads years below 100 as 19xx, so go by the same day one calendar cycle later.
  const cycle = 146_097 * 86_400_000;
  return (Date.UTC(year + 400, month - 1, day) - cycle) * TICKS_PER_MILLISECOND;
}

/** `undefined` if no calendar or clock shows such a moment. */
export function timeOfMoment(moment: Moment): Time | undefined {
  const { year, month, day, hour, minute, second, fraction } = moment;
  const midnight = dayStart(year, month, day);
  const hasDay = day >= 1 && (day <= 28 || midnight < dayStart(year, month + 1, 1));
  if (year < 1 || month < 1 || month > 12 || !hasDay) return undefined;
  if (hour > 23 || minute > 59 || second > 59) return undefined;
  return midnight + ((hour * 60 + minute) * 60 + second) * TICKS_PER_SECOND + fraction;
}

/** The ticks that the digits after a point stand for. */
export function fractionOf(digits = ''): number {
  return Number(digits.slice(0, 5).padEnd(5, '0'));
}

/** Reads `yyyy-mm-dd hh:mm:ss.fffff`, which may end after any field from the day on. */
export function readTime(text: string): Time | undefined {
  const match = STAMP.exec(text.trim());
  if (!match) return undefined;
  const part = (at: number): number => Number(match[at] ?? 0);
  return timeOfMoment({
    year: part(1),
    month: part(2),
    day: part(3),
    hour: part(4),
    minute: part(5),
    second: part(6),
    fraction: fractionOf(match[7]),
  });
}

export function parseTime(text: string): Time {
  return (
    readTime(text) ??
    refuse(`${excerpt(text)} is not a time stamp. Write it as yyyy-mm-dd hh:mm:ss.fffff.`)
  );
}

/** Of a DATETIME that starts with the year, or of its text. */
export function timeOf(value: unknown): Time {
  return typeof value === 'string' ? parseTime(value) : Number(ticksOf(value as ExactValue));
}

/** The start of the second in which a time lies. */
export function wholeSecond(time: Time): Time {
  return time - modulo(time, TICKS_PER_SECOND);
}

/** Never negative, and exact for every tick, which dividing is not. */
export function modulo(value: number, step: number): number {
  return ((value % step) + step) % step;
}

export function dateOf(time: Time): Date {
  return new Date(wholeSecond(time) / TICKS_PER_MILLISECOND);
}

/** As `yyyy-mm-dd hh:mm:ss.fffff`. */
export function timeText(time: Time): string {
  const iso = dateOf(time).toISOString();
  const fraction = String(modulo(time, TICKS_PER_SECOND)).padStart(5, '0');
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}.${fraction}`;
}
