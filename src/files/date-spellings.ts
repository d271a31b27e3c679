/** Dates and times as spreadsheets and people write them. */

export type DayOrder = 'day first' | 'month first';

/** The digits of each field. The year is as it was written, so it may have two. */
export interface SpeltMoment {
  readonly year: string;
  readonly month: string;
  readonly day: string;
  /** Hour, minute, second and fraction. */
  readonly time: readonly [string, string, string, string];
}

const MONTHS =
  'january february march april may june july august september october november december'.split(
    ' ',
  );

const TIME =
  /(?:T|,? +)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?([ap]m)? ?(?:Z|UTC|GMT|[+-]00(?::?00)?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$|^((?:19|20)\d\d)(\d\d)(\d\d)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d\d?)(?:st|nd|rd|th|\.)?[- ]?([a-z]{3,9})[-,. ]*(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/i;
const LONGEST = 60;

/** @param order Asked only about a date that ends in its year and has a number for its month. */
export function readMoment(text: string, order: () => DayOrder): SpeltMoment | undefined {
  if (text.length > LONGEST) return undefined;
  const [clock = '', hour = '0', minute = '0', second = '0', fraction = '0', half] =
    TIME.exec(text) ?? [];
  const date = readDate(text.slice(0, text.length - clock.length), order);
  if (half && Number(hour) > 12) return undefined;
  const fullHour = half ? String((Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)) : hour;
  return date && { ...date, time: [fullHour, minute, second, fraction] };
}

/** The order that a date shows by itself. Nobody who puts the month first writes dots. */
export function dayOrderShownBy(text: string): DayOrder | undefined {
  const [, first, separator, second] = YEAR_LAST.exec(text.split(/[T, ]/, 1)[0]!) ?? [];
  if (first === undefined) return undefined;
  if (Number(second) > 12) return Number(first) > 12 ? undefined : 'month first';
  return Number(first) > 12 || separator === '.' ? 'day first' : undefined;
}

function readDate(text: string, order: () => DayOrder): Omit<SpeltMoment, 'time'> | undefined {
  let match = YEAR_FIRST.exec(text);
  if (match) {
    const [year, month, day] = match.slice(1).filter(Boolean) as [string, string, string];
    return { year, month, day };
  }
  if ((match = YEAR_LAST.exec(text))) {
    const [first, second, year] = [match[1]!, match[3]!, match[4]!];
    const isDayFirst = Number(first) === Number(second) || order() === 'day first';
    return isDayFirst ? { year, month: second, day: first } : { year, month: first, day: second };
  }
  if ((match = DAY_THEN_NAME.exec(text))) return named(match[3]!, match[2]!, match[1]!);
  if ((match = NAME_THEN_DAY.exec(text))) return named(match[3]!, match[1]!, match[2]!);
  return undefined;
}

function named(year: string, name: string, day: string): Omit<SpeltMoment, 'time'> | undefined {
  const month = MONTHS.findIndex((each) => each.startsWith(name.toLowerCase())) + 1;
  return month === 0 ? undefined : { year, month: String(month), day };
}
