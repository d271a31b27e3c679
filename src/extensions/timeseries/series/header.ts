/** All there is to a series but its elements. It is stored as JSON, so its shape is a format. */
import { calendarText, parseCalendar } from '../calendars/calendar-text.ts';
import type { Calendar } from '../calendars/calendar.ts';
import { calendarNamed } from '../calendars/calendar-table.ts';
import { damaged } from '../chunks/bytes.ts';
import { excerpt, refuse } from '../refuse.ts';
import { END_OF_TIME, timeText, type Time } from '../time.ts';
import type { Subtype } from './subtype.ts';

export interface Header {
  /** The row type as SQL spells it; `null` until an empty series is cast to one. */
  readonly subtype: string | null;
  readonly calendarName: string;
  /** A copy of its definition, so that reading a series runs no query. */
  readonly calendar: string;
  readonly origin: Time;
  readonly regular: boolean;
  /** How many timepoints a regular series has from its origin on, with or without an element. */
  readonly slots: number;
  readonly threshold: number;
  readonly container?: string;
  readonly hertz?: number;
  readonly compress?: string;
  readonly metadata?: { readonly type: string; readonly base64: string };
}

/** What a literal or a constructor says. */
export type HeaderOptions = Pick<Header, 'calendarName' | 'regular'> &
  Partial<Pick<Header, 'origin' | 'threshold' | 'container' | 'hertz' | 'compress' | 'metadata'>>;

export const DEFAULT_THRESHOLD = 20;
const NUMBER = String.raw`\s*-?\d*\.?\d+\s*`;
const COMPRESSION = new RegExp(
  String.raw`^(q\(${NUMBER},${NUMBER},${NUMBER}\)|l[bs]\(${NUMBER}\)|n\(\s*\))$`,
  'i',
);

export function newHeader(options: HeaderOptions): Header {
  const { calendar } = calendarNamed(options.calendarName);
  const { regular, hertz, compress, threshold = DEFAULT_THRESHOLD } = options;
  const origin = options.origin ?? (regular ? calendar.ceiling(calendar.start) : calendar.start);
  if (origin >= END_OF_TIME) refuse('The origin of a time series must be before the year 4800.');
  if (regular && !calendar.isOn(origin)) {
    refuse(
      `The origin ${timeText(origin)} is in an off period of calendar ${options.calendarName}.`,
    );
  }
  if (threshold < 0) refuse(`A threshold cannot be negative, as ${threshold} is.`);
  if (hertz !== undefined && compress !== undefined) {
    refuse('A time series has either hertz or compress, not both.');
  }
  if ((hertz ?? compress) !== undefined && (regular || threshold !== 0)) {
    refuse('A time series with hertz or compress must be irregular and have threshold(0).');
  }
  if (hertz !== undefined && !((hertz >= 1 && hertz <= 2047) || hertz === 100_000)) {
    refuse(`The hertz of a time series is from 1 to 2047, or 100000, not ${hertz}.`);
  }
  return {
    ...options,
    subtype: null,
    calendar: calendarText(calendar),
    origin: regular ? calendar.floor(origin) : origin,
    slots: 0,
    threshold,
  };
}

/** Elements are always compressed without loss, so a definition is checked but has no effect. */
export function withSubtype(header: Header, subtype: Subtype): Header {
  const definitions = header.compress?.split(/(?<=\))\s*,/).map((each) => each.trim());
  const wrong = definitions?.find((each) => !COMPRESSION.test(each));
  if (wrong !== undefined) {
    refuse(`${excerpt(wrong)} is no compression. Write q(bound,low,high), lb(d), ls(d) or n().`);
  }
  const { data, name } = subtype;
  if (definitions && (definitions.length !== data.length || !data.every((each) => each.numeric))) {
    refuse(
      `compress needs one definition for each of the ${data.length} fields of ${name} ` +
        'after the time stamp, and those must be numbers.',
    );
  }
  return { ...header, subtype: name };
}

const calendars = new Map<string, Calendar>();

export function calendarOf({ calendar: text }: Header): Calendar {
  if (!calendars.has(text)) {
    calendars.set(
      text,
      parseCalendar(text, () => damaged('its calendar has no pattern')),
    );
  }
  return calendars.get(text)!;
}
