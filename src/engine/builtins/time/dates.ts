/** Functions of dates and times, and the expressions that make them: CURRENT, EXTEND and UNITS. */
import {
  dateFromDays,
  daysFromDate,
  daysInMonth,
  floorTicks,
  localMoment,
  momentFromTicks,
  shiftMonth,
  TICKS_PER_DAY,
  weekday,
  type CalendarDate,
} from '../../../types/calendar.ts';
import { fitDecimal } from '../../../types/families/numbers/decimals.ts';
import { excerpt } from '../../../types/families/quoting.ts';
import { checkedDate } from '../../../types/families/time/dates.ts';
import { datetimeFromMoment } from '../../../types/families/time/datetimes.ts';
import { intervalFitter } from '../../../types/families/time/intervals.ts';
import { resolution, YEAR_TO_FRACTION } from '../../../types/families/time/qualifiers.ts';
import {
  DATE,
  DECIMAL,
  INTEGER,
  STRING,
  type DatetimeType,
  type SqlType,
  type TimeUnit,
} from '../../../types/sql-type.ts';
import { Decimal } from '../../../types/value.ts';
import type { Builtin } from '../builtin.ts';
import {
  badArgument,
  byFirstType,
  checked,
  fixed,
  rememberLast,
  type BuiltinTable,
} from '../signatures.ts';
import { roomyInterval } from './arithmetic.ts';
import { instantType, ticksOf, type Instant } from './instants.ts';

const DEFAULT_SCALE = 3;

const WEEKDAYS = ['SUN', 'MON', 'TUE', 'WED', 'THU', 'FRI', 'SAT'];

/** MONTHS_BETWEEN counts the days that are left over as parts of a month this long. */
const NOMINAL_MONTH = 31n * TICKS_PER_DAY;

/** `CURRENT first TO last` */
export function currentFunction(type: DatetimeType): Builtin {
  return checked((_args, env) => {
    const at = rememberLast((time: number) =>
      datetimeFromMoment(localMoment(new Date(time)), type),
    );
    return { parameters: [], result: type, variant: true, apply: () => at(env.now().getTime()) };
  });
}

/** `EXTEND(value, first TO last)`. Converting the argument is all there is to do. */
export function extendFunction(type: DatetimeType): Builtin {
  return checked(fixed([type], type, (value) => value));
}

/** `count UNITS unit`. A FRACTION is a thousandth of a second. */
export function unitsFunction(unit: TimeUnit): Builtin {
  const scale = unit === 'fraction' ? DEFAULT_SCALE : 0;
  const type = roomyInterval({ first: unit, last: unit, scale });
  const step = resolution(type);
  const fit = intervalFitter(type);
  return checked(fixed([INTEGER], type, (count: number) => fit(BigInt(count) * step)));
}

function datePart(part: (date: CalendarDate) => number): Builtin {
  return fixed([DATE], INTEGER, (days: number) => part(dateFromDays(days)));
}

/** A function that moves a DATE, or a DATETIME with its time of day, to another day. */
function moving<Extra extends number | string>(
  extras: readonly SqlType[],
  move: (date: CalendarDate, ...rest: Extra[]) => CalendarDate,
): Builtin {
  return byFirstType((type) => {
    if (type.kind !== 'datetime') {
      return {
        parameters: [DATE, ...extras],
        result: DATE,
        apply: (days: number, ...rest: Extra[]) => checkedDate(move(dateFromDays(days), ...rest)),
      };
    }
    return {
      parameters: [{ ...type, first: 'year' }, ...extras],
      result: type,
      apply(ticks: bigint, ...rest: Extra[]) {
        const moment = momentFromTicks(ticks);
        return datetimeFromMoment({ ...moment, ...move(moment, ...rest) }, type);
      },
    };
  });
}

function addMonths(date: CalendarDate, months: number): CalendarDate {
  const { year, month } = shiftMonth(date, months);
  return { year, month, day: Math.min(date.day, daysInMonth(year, month)) };
}

function lastDay({ year, month }: CalendarDate): CalendarDate {
  return { year, month, day: daysInMonth(year, month) };
}

function nextDay(date: CalendarDate, name: string): CalendarDate {
  const wanted = WEEKDAYS.indexOf(name.trim().slice(0, 3).toUpperCase());
  if (wanted < 0)
    throw badArgument(
      `${excerpt(name)} is no weekday. Give NEXT_DAY one of ${WEEKDAYS.join(', ')}.`,
    );
  const days = daysFromDate(date);
  return dateFromDays(days + ((wanted - weekday(days) + 6) % 7) + 1);
}

function monthsBetween(later: bigint, earlier: bigint): Decimal {
  const [a, b] = [momentFromTicks(later), momentFromTicks(earlier)];
  const months = new Decimal((a.year - b.year) * 12 + a.month - b.month);
  const areMonthEnds = a.day === lastDay(a).day && b.day === lastDay(b).day;
  if (a.day === b.day || areMonthEnds) return months;

  const timeOfDay = (ticks: bigint): bigint => ticks - floorTicks(ticks, TICKS_PER_DAY);
  const leftOver = BigInt(a.day - b.day) * TICKS_PER_DAY + timeOfDay(later) - timeOfDay(earlier);
  return fitDecimal(months.plus(Decimal.div(leftOver, NOMINAL_MONTH)), DECIMAL);
}

export const DATE_FUNCTIONS: BuiltinTable = {
  today: (_args, env) => ({
    parameters: [],
    result: DATE,
    variant: true,
    apply: () => daysFromDate(localMoment(env.now())),
  }),
  sysdate: currentFunction(YEAR_TO_FRACTION),

  date: fixed([DATE], DATE, (days) => days),
  mdy: fixed([INTEGER, INTEGER, INTEGER], DATE, (month: number, day: number, year: number) =>
    checkedDate({ year, month, day }),
  ),
  day: datePart(({ day }) => day),
  month: datePart(({ month }) => month),
  quarter: datePart(({ month }) => Math.ceil(month / 3)),
  year: datePart(({ year }) => year),
  weekday: fixed([DATE], INTEGER, weekday),

  add_months: moving([INTEGER], addMonths),
  last_day: moving([], lastDay),
  next_day: moving([STRING], nextDay),
  months_between: (args) => ({
    parameters: [instantType(args[0]), instantType(args[1])],
    result: DECIMAL,
    apply: (later: Instant, earlier: Instant) => monthsBetween(ticksOf(later), ticksOf(earlier)),
  }),
};
