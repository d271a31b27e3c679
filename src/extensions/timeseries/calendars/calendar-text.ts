/** The text of calendars and of their patterns, which is also how they are stored. */
import { refuse } from '../refuse.ts';
import { Scanner, wholeNumber } from '../text/scanner.ts';
import { parseTime, timeText } from '../time.ts';
import { Calendar, UNITS, type Pattern, type Unit } from './calendar.ts';

const MAX_UNITS = 2035;
const CLAUSES = ['startdate', 'pattstart', 'pattern', 'pattname'];

/** Reads `{5 on, 2 off}, day`, with or without the last comma. */
export function parsePattern(text: string): Pattern {
  const scanner = new Scanner(text, 'The calendar pattern');
  const runs: Pattern['runs'][number][] = [];
  scanner.expect('{');
  do {
    const length = wholeNumber(scanner.match(/\d+/y) ?? scanner.fail('a number'), 'A length');
    const state = scanner.match(/(on|off)\b/iy) ?? scanner.fail('on or off');
    runs.push({ length, on: state.toLowerCase() === 'on' });
  } while (scanner.accept(','));
  scanner.expect('}');
  scanner.accept(',');
  const unit = scanner.word('a unit');
  scanner.expectEnd();

  if (!Object.hasOwn(UNITS, unit)) {
    refuse(`A calendar has no unit ${unit}. Use one of ${Object.keys(UNITS).join(', ')}.`);
  }
  const total = runs.reduce((sum, { length }) => sum + length, 0);
  if (total > MAX_UNITS) {
    refuse(`A calendar pattern has at most ${MAX_UNITS} units, not ${total}. Use a longer unit.`);
  }
  if (!runs.some(({ on, length }) => on && length > 0)) {
    refuse('A calendar pattern needs at least one unit that is on.');
  }
  return { runs, unit: unit as Unit };
}

export function patternText({ runs, unit }: Pattern): string {
  return `{${runs.map(({ length, on }) => `${length} ${on ? 'on' : 'off'}`).join(',')}},${unit}`;
}

export function parseCalendar(text: string, patternNamed: (name: string) => Pattern): Calendar {
  const clauses = readClauses(text);
  const [written, name] = [clauses.get('pattern'), clauses.get('pattname')];
  if ((written === undefined) === (name === undefined)) {
    refuse('A calendar needs either pattern(...) or pattname(...).');
  }
  const pattern = written === undefined ? patternNamed(name!) : parsePattern(written);
  const startText =
    clauses.get('startdate') ??
    clauses.get('pattstart') ??
    refuse('A calendar needs startdate(...) or pattstart(...).');
  const start = parseTime(startText);
  const patternStart = parseTime(clauses.get('pattstart') ?? startText);
  if (patternStart < start || patternStart > new Calendar(start, start, pattern).patternEnd) {
    refuse("A calendar's pattstart must be from its startdate to one pattern's length after it.");
  }
  return new Calendar(start, patternStart, pattern);
}

export function calendarText({ start, patternStart, pattern }: Calendar): string {
  const dates = `startdate(${timeText(start)}),pattstart(${timeText(patternStart)})`;
  return `${dates},pattern(${patternText(pattern)})`;
}

function readClauses(text: string): Map<string, string> {
  const scanner = new Scanner(text, 'The calendar');
  const clauses = new Map<string, string>();
  do {
    const name = scanner.word('a clause');
    if (!CLAUSES.includes(name)) {
      refuse(`A calendar has no clause ${name}. It has ${CLAUSES.join(', ')}.`);
    }
    if (clauses.has(name)) refuse(`The calendar gives ${name} twice.`);
    clauses.set(name, scanner.argument());
  } while (scanner.accept(','));
  scanner.expectEnd();
  return clauses;
}
