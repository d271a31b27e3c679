/** Time stamps in formats with directives, such as `%Y-%m-%d %H:%M:%S`. */
import { queryValue } from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';
import { dateOf, fractionOf, timeOf, timeOfMoment, type Moment, type Time } from '../time.ts';

const FIELDS: Readonly<Record<string, keyof Moment>> = {
  Y: 'year',
  m: 'month',
  d: 'day',
  H: 'hour',
  M: 'minute',
  S: 'second',
  F: 'fraction',
};
const DIRECTIVE = /%(F\d?|.|$)/g;

/** Puts the fields of CURRENT in place of the directives. */
export function localDirectives(text: string): string {
  if (!text.includes('%')) return text;
  const now = dateOf(timeOf(queryValue('SELECT CURRENT YEAR TO FRACTION(5)')));
  const moment: Moment = {
    year: now.getUTCFullYear(),
    month: now.getUTCMonth() + 1,
    day: now.getUTCDate(),
    hour: now.getUTCHours(),
    minute: now.getUTCMinutes(),
    second: now.getUTCSeconds(),
    fraction: 0,
  };
  return text.replace(DIRECTIVE, (_, name: string) => String(moment[fieldOf(name)]));
}

/** The reader gives `undefined` for a text that is not in the format. */
export function timeReader(format: string): (text: string) => Time | undefined {
  const fields: (keyof Moment)[] = [];
  const source = format.replace(/%(F\d?|.|$)|[^\w\s]/g, (literal, name: string | undefined) => {
    if (name === undefined) return `\\${literal}`;
    fields.push(fieldOf(name));
    return name === 'Y' ? '(\\d{4})' : name.startsWith('F') ? '\\.?(\\d*)' : '(\\d\\d?)';
  });
  if (!(['year', 'month', 'day'] as const).every((field) => fields.includes(field))) {
    refuse(`The time stamp format '${format}' needs at least %Y, %m and %d.`);
  }
  const pattern = new RegExp(`^${source}$`);
  return (text) => {
    const match = pattern.exec(text.trim());
    if (!match) return undefined;
    const moment: Moment = {
      year: 0,
      month: 0,
      day: 0,
      hour: 0,
      minute: 0,
      second: 0,
      fraction: 0,
    };
    fields.forEach((field, at) => {
      moment[field] = field === 'fraction' ? fractionOf(match[at + 1]) : Number(match[at + 1]);
    });
    return timeOfMoment(moment);
  };
}

function fieldOf(directive: string): keyof Moment {
  return (
    FIELDS[directive.charAt(0)] ??
    refuse(`%${directive} is no directive of a time stamp. Use %Y, %m, %d, %H, %M, %S or %F.`)
  );
}
