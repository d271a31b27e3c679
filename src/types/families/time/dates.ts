/** DATE: a count of days, stored in four bytes and written as DBDATE says. */
import {
  dateFromDays,
  daysFromDate,
  daysInMonth,
  FIRST_DAY,
  LAST_DAY,
  type CalendarDate,
} from '../../calendar.ts';
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { TypeDefinition, TypeEnvironment } from '../../type-definition.ts';
import { writeNumberKey } from '../ordering.ts';
import { excerpt } from '../quoting.ts';
import { INT32_STORAGE } from '../storage.ts';
import { fullYear } from './century.ts';
import { zeroPadded } from './field-text.ts';

type DatePart = keyof CalendarDate;

export interface DateLayout {
  readonly order: readonly DatePart[];
  readonly yearDigits: number;
  readonly separator: string;
}

const DBDATE = /^(?:(MD|DM)Y([24])|Y([24])(MD|DM))(.?)$/;
const ISO_DATE = /^(\d{4})-(\d\d?)-(\d\d?)$/;
const SEPARATED_PARTS = /^(\d+)\D+(\d+)\D+(\d+)$/;
const UNSEPARATED_PARTS = /^(?:\d{6}|\d{8})$/;

/** Reads a DBDATE setting, and throws if it is not one. */
export function dateLayout(setting: string): DateLayout {
  const match = DBDATE.exec(setting.toUpperCase());
  if (!match) {
    throw new SqlError(
      Errors.badSetting,
      `${excerpt(setting)} is not a DBDATE format. Write one such as MDY4/, DMY2. or Y4MD-.`,
    );
  }
  const [, beforeYear, lastYearDigits, firstYearDigits, afterYear, mark] = match;
  const rest: DatePart[] = (beforeYear ?? afterYear) === 'MD' ? ['month', 'day'] : ['day', 'month'];
  const separator = mark === '-' || mark === '.' ? mark : '/';
  return {
    order: beforeYear ? [...rest, 'year'] : ['year', ...rest],
    yearDigits: Number(lastYearDigits ?? firstYearDigits),
    separator: mark === '0' ? '' : separator,
  };
}

export const ISO_LAYOUT = dateLayout('Y4MD-');

/** The DATE with the given parts. Throws if the calendar has no such day. */
export function checkedDate(date: CalendarDate): number {
  const { year, month, day } = date;
  if (year < 1 || year > 9999) {
    throw new SqlError(Errors.badYear, `A date cannot have the year ${year}. Use 1 to 9999.`);
  }
  if (month < 1 || month > 12) {
    throw new SqlError(Errors.badMonth, `A date cannot have the month ${month}. Use 1 to 12.`);
  }
  const lastDay = daysInMonth(year, month);
  if (day < 1 || day > lastDay) {
    throw new SqlError(
      Errors.badDay,
      `Month ${month} of ${year} has no day ${day}. Use 1 to ${lastDay}.`,
    );
  }
  return daysFromDate(date);
}

/** Checks that a count of days is a DATE. */
export function fitDate(days: number): number {
  if (days >= FIRST_DAY && days <= LAST_DAY) return days;
  throw new SqlError(
    Errors.badYear,
    `Day ${days} lies outside the years 1 to 9999. Keep a DATE from ${FIRST_DAY} to ${LAST_DAY}.`,
  );
}

export function printDate(days: number, { order, yearDigits, separator }: DateLayout): string {
  const date = dateFromDays(days);
  const year = zeroPadded(date.year, 4).slice(-yearDigits);
  return order.map((part) => (part === 'year' ? year : zeroPadded(date[part], 2))).join(separator);
}

/** Returns `undefined` if the text does not look like `yyyy-mm-dd`. */
export function parseIsoDate(text: string): number | undefined {
  const match = ISO_DATE.exec(text);
  if (!match) return undefined;
  return checkedDate({ year: Number(match[1]), month: Number(match[2]), day: Number(match[3]) });
}

function parseDate(text: string, layout: DateLayout, env: TypeEnvironment): number {
  // Y4DM- writes dates that look like ISO ones, and must be able to read them back.
  const mimicsIso = layout.order.join(layout.separator) === 'year-day-month';
  const iso = mimicsIso ? undefined : parseIsoDate(text);
  if (iso !== undefined) return iso;

  const parts = splitDate(text, layout);
  if (!parts) {
    throw new SqlError(
      Errors.badDate,
      `${excerpt(text)} is not a date. ` +
        `Write it as DBDATE (${env.dateFormat}) says, or as yyyy-mm-dd.`,
    );
  }
  const digitsOf = (part: DatePart): string => parts[layout.order.indexOf(part)]!;
  const date = { year: +digitsOf('year'), month: +digitsOf('month'), day: +digitsOf('day') };
  if (digitsOf('year').length <= 2) date.year = fullYear(date, env);
  return checkedDate(date);
}

function splitDate(text: string, layout: DateLayout): string[] | undefined {
  if (!UNSEPARATED_PARTS.test(text)) return SEPARATED_PARTS.exec(text)?.slice(1);
  let end = 0;
  return layout.order.map((part) => {
    const start = end;
    end += part === 'year' ? text.length - 4 : 2;
    return text.slice(start, end);
  });
}

export function dateDefinition(env: TypeEnvironment): TypeDefinition<number> {
  const layout = dateLayout(env.dateFormat);
  return {
    parse: (text) => parseDate(text.trim(), layout, env),
    print: (days) => printDate(days, layout),
    compare: (left, right) => left - right,
    hashKey: (days) => days,
    sortKey: writeNumberKey,
    ...INT32_STORAGE,
  };
}
