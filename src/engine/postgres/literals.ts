/** The texts that drivers write before `::timestamp`, `::time`, `::interval` and `::bytea`. */
import { Errors } from '../../types/conditions.ts';
import { excerpt } from '../../types/families/quoting.ts';
import { byteaFromText, splitTime, splitTimestamp } from '../../types/postgres-forms.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { IntervalType } from '../../types/sql-type.ts';
import { Decimal } from '../../types/value.ts';

export const DAY_TIME: IntervalType = {
  kind: 'interval',
  first: 'day',
  last: 'fraction',
  scale: 5,
  precision: 9,
};
export const YEAR_MONTH: IntervalType = { ...DAY_TIME, first: 'year', last: 'month', scale: 0 };

const MONTHS: Readonly<Record<string, number>> = { year: 12, month: 1, mon: 1 };
const SECONDS: Readonly<Record<string, number>> = {
  week: 604_800,
  day: 86_400,
  hour: 3600,
  minute: 60,
  min: 60,
  second: 1,
  sec: 1,
  millisecond: 0.001,
};

/** `3 days`, or `-01:02:03.5`. */
const INTERVAL_PART =
  /\s*([+-]?)(?:(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?|(\d+(?:\.\d+)?)\s*([a-z]+?)s?\b)\s*/giy;

/** Each of these gives Informix's text for the value. */
export function timestampLiteral(text: string): string {
  const parts = splitTimestamp(text.trim());
  if (parts) return `${parts.date} ${parts.time}.${parts.fraction || '0'}`;
  throw malformed(text, 'a timestamp', '2020-06-30 01:02:03.45');
}

export function timeLiteral(text: string): string {
  const parts = splitTime(text.trim());
  if (parts) return `${parts.time}.${parts.fraction || '0'}`;
  throw malformed(text, 'a time', '01:02:03.45');
}

export function intervalLiteral(text: string): { type: IntervalType; text: string } {
  const { months, seconds } = intervalAmounts(text);
  if (months.isZero()) return { type: DAY_TIME, text: dayTimeText(seconds) };
  if (seconds.isZero() && months.isInteger()) {
    const [years, rest] = [months.abs().divToInt(12), months.abs().mod(12)];
    return { type: YEAR_MONTH, text: `${signOf(months)}${years.toFixed()}-${rest.toFixed()}` };
  }
  const message = `An interval has whole months, or days and times, but ${excerpt(text)} mixes them. Add two intervals in turn.`;
  throw new SqlError(Errors.incompatibleDatetimes, message);
}

export function byteaLiteral(text: string): Buffer {
  const bytes = byteaFromText(text);
  if (bytes) return bytes;
  const message = `${excerpt(text)} is not a bytea. Write \\x and then two hex digits for each byte.`;
  throw new SqlError(Errors.badText, message);
}

function intervalAmounts(text: string): { months: Decimal; seconds: Decimal } {
  let [months, seconds] = [new Decimal(0), new Decimal(0)];
  let length = 0;
  for (const [part, sign, hours, minutes, rest, amount, word] of text.matchAll(INTERVAL_PART)) {
    const unit = word?.toLowerCase() ?? 'second';
    const size = new Decimal(amount ?? Number(hours) * 3600 + Number(minutes) * 60).plus(rest ?? 0);
    const signed = sign === '-' ? size.negated() : size;
    if (Object.hasOwn(MONTHS, unit)) months = months.plus(signed.times(MONTHS[unit]!));
    else if (Object.hasOwn(SECONDS, unit)) seconds = seconds.plus(signed.times(SECONDS[unit]!));
    else break;
    length += part.length;
  }
  if (length > 0 && length === text.length) return { months, seconds };
  throw malformed(text, 'an interval', '3 days 4 hours');
}

function dayTimeText(total: Decimal): string {
  const seconds = total.abs();
  const [days, hours, minutes] = [
    seconds.divToInt(86_400),
    seconds.divToInt(3600).mod(24),
    seconds.divToInt(60).mod(60),
  ].map((field) => field.toFixed());
  const rest = seconds.mod(60).toFixed(DAY_TIME.scale, Decimal.ROUND_DOWN);
  return `${signOf(total)}${days} ${hours}:${minutes}:${rest}`;
}

function signOf(amount: Decimal): string {
  return amount.lt(0) ? '-' : '';
}

function malformed(text: string, what: string, example: string): SqlError {
  const message = `${excerpt(text)} is not ${what}. Write it like '${example}'.`;
  return new SqlError(Errors.nonDigitInDatetime, message);
}
