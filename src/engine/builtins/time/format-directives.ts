/** The `%` directives of TO_CHAR and TO_DATE. Each knows how to write itself and read itself. */
import { daysFromDate, weekday, type Moment } from '../../../types/calendar.ts';
import {
  fractionDigits,
  fractionTicks,
  zeroPadded,
} from '../../../types/families/time/field-text.ts';
import { notSupported } from '../../../types/sql-error.ts';
import type { TimeUnit } from '../../../types/sql-type.ts';

/** What a text has said so far. */
export interface Reading extends Partial<Moment> {
  yearOfCentury?: number;
  isAfternoon?: boolean;
}

export interface Directive {
  write(moment: Moment): string;
  /** Sticky. Matches the text that the directive reads. */
  readonly pattern: RegExp;
  /** Absent if the text says nothing that the other fields do not. */
  read?(text: string): Reading;
}

const MONTHS = [
  ...['January', 'February', 'March', 'April', 'May', 'June'],
  ...['July', 'August', 'September', 'October', 'November', 'December'],
];
const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];

const TWO_DIGITS = /\d\d?/y;
const DEFAULT_FRACTION_DIGITS = 2;

function field(unit: TimeUnit): Directive {
  return {
    write: (moment) => zeroPadded(moment[unit], unit === 'year' ? 4 : 2),
    pattern: unit === 'year' ? /\d{1,4}/y : TWO_DIGITS,
    read: (digits) => ({ [unit]: Number(digits) }),
  };
}

function fraction(scale: number): Directive {
  return {
    write: (moment) => fractionDigits(moment.fraction, scale),
    pattern: /\d*/y,
    read: (digits) => ({ fraction: fractionTicks(digits, scale) }),
  };
}

function anyName(names: string[]): RegExp {
  return new RegExp([...names, ...names.map((name) => name.slice(0, 3))].join('|'), 'iy');
}

function monthName(length?: number): Directive {
  const isCalled = (name: string, text: string): boolean =>
    name.toLowerCase().startsWith(text.toLowerCase());
  return {
    write: ({ month }) => MONTHS[month - 1]!.slice(0, length),
    pattern: anyName(MONTHS),
    read: (text) => ({ month: MONTHS.findIndex((name) => isCalled(name, text)) + 1 }),
  };
}

function weekdayName(length?: number): Directive {
  return {
    write: (moment) => WEEKDAYS[weekday(daysFromDate(moment))]!.slice(0, length),
    pattern: anyName(WEEKDAYS),
  };
}

function literal(text: string): Directive {
  const source = text.trim() === '' ? '' : text.replace(/[^\p{L}\p{N}]/gu, codePointEscape);
  return { write: () => text, pattern: new RegExp(source, 'iuy') };
}

function codePointEscape(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

const DIRECTIVES = new Map<string, Directive>([
  ['%Y', field('year')],
  ['%m', field('month')],
  ['%d', field('day')],
  ['%H', field('hour')],
  ['%M', field('minute')],
  ['%S', field('second')],
  ['%e', { ...field('day'), write: ({ day }) => String(day).padStart(2) }],
  ['%I', { ...field('hour'), write: ({ hour }) => zeroPadded(hour % 12 || 12, 2) }],
  ['%B', monthName()],
  ['%b', monthName(3)],
  ['%h', monthName(3)],
  ['%A', weekdayName()],
  ['%a', weekdayName(3)],
  ['%w', { write: (moment) => String(weekday(daysFromDate(moment))), pattern: /[0-6]/y }],
  ['%n', literal('\n')],
  ['%t', literal('\t')],
  ['%%', literal('%')],
  [
    '%y',
    {
      write: ({ year }) => zeroPadded(year % 100, 2),
      pattern: TWO_DIGITS,
      read: (digits) => ({ yearOfCentury: Number(digits) }),
    },
  ],
  [
    '%p',
    {
      write: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
      pattern: /[AP]M/iy,
      read: (text) => ({ isAfternoon: text.toUpperCase() === 'PM' }),
    },
  ],
]);

const SHORTHANDS = new Map([
  ['%D', '%m/%d/%y'],
  ['%R', '%H:%M'],
  ['%T', '%H:%M:%S'],
  ['%r', '%I:%M:%S %p'],
]);

export function compileFormat(format: string): Directive[] {
  return (format.match(/%F[0-5]?|%.?|./gsu) ?? []).flatMap((token) => {
    if (!token.startsWith('%')) return literal(token);
    if (token.startsWith('%F')) return fraction(Number(token[2] ?? DEFAULT_FRACTION_DIGITS));
    const shorthand = SHORTHANDS.get(token);
    if (shorthand) return compileFormat(shorthand);
    const directive = DIRECTIVES.get(token);
    if (directive) return directive;
    throw notSupported(`The date format directive ${token}`);
  });
}
