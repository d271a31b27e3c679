/** The calendars and patterns of a database, in CalendarTable and CalendarPatterns. */
import {
  asOwnerOf,
  execute,
  queryRow,
  queryValue,
  statementState,
} from '../../../udr-api/index.ts';
import { excerpt, refuse } from '../refuse.ts';
import { parseCalendar, parsePattern } from './calendar-text.ts';
import type { Calendar, Pattern } from './calendar.ts';

export interface NamedCalendar {
  readonly id: number;
  readonly calendar: Calendar;
}

const known = statementState(() => new Map<string, NamedCalendar>());

export function calendarNamed(name: string): NamedCalendar {
  const calendars = known();
  if (!calendars.has(name)) {
    const [id, stored] =
      queryRow<[number, Uint8Array]>(
        'SELECT c_id, c_calendar FROM CalendarTable WHERE c_name = ?',
        [name],
      ) ??
      refuse(
        `There is no calendar ${excerpt(name)}. Insert it into CalendarTable, or use one such as ts_1min.`,
      );
    calendars.set(name, {
      id,
      calendar: parseCalendar(Buffer.from(stored).toString(), patternNamed),
    });
  }
  return calendars.get(name)!;
}

export function patternNamed(name: string): Pattern {
  const stored =
    queryValue<Uint8Array>('SELECT cp_pattern FROM CalendarPatterns WHERE cp_name = ?', [name]) ??
    refuse(`There is no calendar pattern ${excerpt(name)}. Insert it into CalendarPatterns.`);
  return parsePattern(Buffer.from(stored).toString());
}

/** By calendar, how many more series the statement leaves in rows. */
const counts = statementState(
  () => new Map<string, number>(),
  (changes) => {
    for (const [name, change] of changes) {
      if (change === 0) continue;
      asOwnerOf('calendartable', () =>
        execute('UPDATE CalendarTable SET c_refcount = c_refcount + ? WHERE c_name = ?', [
          change,
          name,
        ]),
      );
    }
  },
);

/** Keeps `c_refcount` up to date. */
export function countInRowSeries(name: string, change: number): void {
  const changes = counts();
  changes.set(name, (changes.get(name) ?? 0) + change);
}
