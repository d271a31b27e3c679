/** The forms that PostgreSQL clients expect, whatever DBDATE says. */
import { Errors } from './conditions.ts';
import { excerpt } from './families/quoting.ts';
import { ISO_LAYOUT, parseIsoDate, printDate } from './families/time/dates.ts';
import { SqlError } from './sql-error.ts';

export function isoDate(days: number): string {
  return printDate(days, ISO_LAYOUT);
}

export function dateFromIso(text: string): number {
  const days = parseIsoDate(text.trim());
  if (days !== undefined) return days;
  throw new SqlError(Errors.badDate, `${excerpt(text)} is not a date. Write it as yyyy-mm-dd.`);
}

/** As drivers write a date or a timestamp: the time, its fraction and the zone are all optional. */
const DRIVER_TEXT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.(\d+))?)? ?(?:Z|[+-]\d\d(?::?\d\d){0,2})?$/;

export interface TimestampText {
  readonly date: string;
  readonly time: string;
  /** At most the five digits that a DATETIME can hold, without trailing zeros. */
  readonly fraction: string;
}

/** The zone is dropped, as PostgreSQL drops it for a timestamp without time zone. */
export function splitTimestamp(text: string): TimestampText | undefined {
  const [, date, time = '00:00:00', fraction = ''] = DRIVER_TEXT.exec(text) ?? [];
  if (date === undefined) return undefined;
  return { date, time: time.padEnd(8, ':00'), fraction: fraction.slice(0, 5).replace(/0+$/, '') };
}

/** The time of day in `01:02:03.5+02`, which is how drivers write one. */
export function splitTime(text: string): Omit<TimestampText, 'date'> | undefined {
  return splitTimestamp(`2000-01-01 ${text}`);
}

const ARRAY_ELEMENT = /\s*(?:"((?:[^"\\]|\\.)*)"|([^",{}\\]+?))\s*(?:,(?!$)|$)/gsy;

/** The elements of an array of one dimension, `{1,NULL,"a b"}`; `undefined` for any other text. */
export function arrayElements(text: string): (string | null)[] | undefined {
  const body = /^\s*\{(.*)\}\s*$/s.exec(text)?.[1]?.trim();
  if (body === undefined) return undefined;
  const matches = [...body.matchAll(ARRAY_ELEMENT)];
  if (matches.reduce((length, [match]) => length + match.length, 0) < body.length) return undefined;
  return matches.map(([, quoted, bare]) => {
    if (quoted !== undefined) return quoted.replace(/\\(.)/gs, '$1');
    return bare!.toUpperCase() === 'NULL' ? null : bare!;
  });
}

export function arrayText(elements: readonly (string | null)[]): string {
  const written = elements.map((element) => {
    if (element === null) return 'NULL';
    const needsQuotes = /^$|^null$|[\s",{}\\]/i.test(element);
    return needsQuotes ? `"${element.replace(/["\\]/g, '\\$&')}"` : element;
  });
  return `{${written.join(',')}}`;
}

/** Either of the texts of a bytea: `\x00ff`, or characters with escapes such as `\377`. */
export function byteaFromText(text: string): Buffer | undefined {
  if (text.startsWith('\\x')) {
    const bytes = Buffer.from(text.slice(2), 'hex');
    return text.length === 2 + bytes.length * 2 ? bytes : undefined;
  }
  const pieces = text.split(/\\(\\|[0-3][0-7]{2})/);
  if (pieces.some((piece, at) => at % 2 === 0 && piece.includes('\\'))) return undefined;
  const isLiteral = (piece: string, at: number): boolean => at % 2 === 0 || piece === '\\';
  return Buffer.concat(
    pieces.map((piece, at) =>
      isLiteral(piece, at) ? Buffer.from(piece) : Buffer.of(parseInt(piece, 8)),
    ),
  );
}
