/** The support functions of the package's types. */
import {
  storedPlace,
  typeArgument,
  typeText,
  type MI_FPARAM,
  type MI_TYPE_DESC,
  type StoredPlace,
} from '../../../udr-api/index.ts';
import { patternNamed } from '../calendars/calendar-table.ts';
import {
  calendarText,
  parseCalendar,
  parsePattern,
  patternText,
} from '../calendars/calendar-text.ts';
import type { Element } from '../chunks/chunk.ts';
import { argumentType, resultType } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { retyped } from '../series/conversions.ts';
import { allInstances } from '../series/instances.ts';
import type { Series } from '../series/series.ts';
import { discard, replace, store } from '../series/storing.ts';
import { subtypeNamed, type Subtype } from '../series/subtype.ts';
import { decodeSeries, encodeSeries } from '../series/value.ts';
import { parseSeries, seriesText } from '../text/literal.ts';

export { parseMeta as metaInput, printMeta as metaOutput } from '../series/metadata.ts';

function subtypeOf(type: MI_TYPE_DESC): Subtype | undefined {
  const argument = typeArgument(type);
  return argument ? subtypeNamed(typeText(argument)) : undefined;
}

function place(): StoredPlace {
  return storedPlace() ?? refuse('Only the server may call assign, update and destroy.');
}

export function seriesInput(text: string, fp: MI_FPARAM): Uint8Array {
  return encodeSeries(parseSeries(text, subtypeOf(resultType(fp))));
}

export function seriesOutput(value: Uint8Array): string {
  return seriesText(decodeSeries(value));
}

export function seriesRetype(value: Uint8Array, fp: MI_FPARAM): Uint8Array {
  const [series, subtype] = [decodeSeries(value), subtypeOf(resultType(fp))];
  const isAsItIs = !subtype || series.header.subtype === subtype.name;
  return isAsItIs ? value : encodeSeries(retyped(series, subtype));
}

export function seriesCheckArgument(_: null, fp: MI_FPARAM): void {
  subtypeOf(argumentType(fp, 0));
}

export function seriesAssign(value: Uint8Array): Uint8Array {
  return store(decodeSeries(value), place());
}

export function seriesUpdate(old: Uint8Array, value: Uint8Array): Uint8Array {
  return replace(old, value, place());
}

export function seriesDestroy(value: Uint8Array): void {
  discard(value, place());
}

/** Series are equal if they have the same timepoints and elements, wherever those are kept. */
export function seriesEqual(left: Uint8Array, right: Uint8Array): boolean {
  const [a, b] = [decodeSeries(left), decodeSeries(right)];
  const shape = ({ header }: Series): string =>
    JSON.stringify([header.subtype, header.calendar, header.origin, header.regular, header.slots]);
  if (shape(a) !== shape(b)) return false;
  const others = b.elements(-Infinity, Infinity);
  for (const element of a.elements(-Infinity, Infinity)) {
    if (!isSameElement(element, others.next().value as Element | undefined)) return false;
  }
  return others.next().done === true;
}

function isSameElement({ time, cells }: Element, other: Element | undefined): boolean {
  if (time !== other?.time) return false;
  return cells.every((cell, at) => {
    const its = other.cells[at];
    const areBytes = cell instanceof Uint8Array && its instanceof Uint8Array;
    return areBytes ? Buffer.compare(cell, its) === 0 : cell === its;
  });
}

/** A calendar and a pattern are stored as their text, in its usual spelling. */
export function calendarInput(text: string): Uint8Array {
  return Buffer.from(calendarText(parseCalendar(text, patternNamed)));
}

export function patternInput(text: string): Uint8Array {
  return Buffer.from(patternText(parsePattern(text)));
}

export function textOutput(value: Uint8Array): string {
  return Buffer.from(value).toString();
}

/** For the triggers that keep a calendar as it is while series rest on it. */
export function requireUnusedCalendar(name: string, inRows: number): void {
  let isUsed = inRows > 0;
  for (const { header } of allInstances()) isUsed ||= header.calendarName === name;
  if (isUsed) refuse(`Calendar ${name} cannot be changed or deleted while time series use it.`);
}
