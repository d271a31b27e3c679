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
