/** The commonest text of a DATETIME, `yyyy-mm-dd hh:mm:ss.fffff`, read without splitting it. */
import type { Moment } from '../../calendar.ts';
import type { DatetimeType } from '../../sql-type.ts';
import { MAX_SCALE } from './qualifiers.ts';

const LENGTH = 'yyyy-mm-dd hh:mm:ss'.length;
const [BLANK, HYPHEN, POINT, ZERO, COLON] = [0x20, 0x2d, 0x2e, 0x30, 0x3a];
/** Stays negative whatever digits it is joined with. */
const NO_DIGITS = -100_000;

/** `undefined` for any other text, and for a type that has other fields. */
export function fullMoment(
  text: string,
  start: number,
  end: number,
  type: DatetimeType,
): Moment | undefined {
  const rest = start + LENGTH;
  const fits = type.last === 'fraction' ? end >= rest : type.last === 'second' && end === rest;
  if (type.first !== 'year' || !fits || !hasSeparators(text, start)) return undefined;
  const year = pair(text, start) * 100 + pair(text, start + 2);
  const month = pair(text, start + 5);
  const day = pair(text, start + 8);
  const hour = pair(text, start + 11);
  const minute = pair(text, start + 14);
  const second = pair(text, start + 17);
  const fraction = end === rest ? 0 : fractionOf(text, rest, end, type.scale);
  if ((year | month | day | hour | minute | second | fraction) < 0) return undefined;
  return { year, month, day, hour, minute, second, fraction };
}

function hasSeparators(text: string, start: number): boolean {
  return (
    text.charCodeAt(start + 4) === HYPHEN &&
    text.charCodeAt(start + 7) === HYPHEN &&
    text.charCodeAt(start + 10) === BLANK &&
    text.charCodeAt(start + 13) === COLON &&
    text.charCodeAt(start + 16) === COLON
  );
}

function pair(text: string, at: number): number {
  const tens = text.charCodeAt(at) - ZERO;
  const ones = text.charCodeAt(at + 1) - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NO_DIGITS;
}

/** The ticks of a point and its digits. Those beyond `scale` are cut. */
function fractionOf(text: string, point: number, end: number, scale: number): number {
  if (text.charCodeAt(point) !== POINT) return NO_DIGITS;
  const digits = end - point - 1;
  let ticks = 0;
  for (let place = 0; place < Math.max(digits, MAX_SCALE); place++) {
    const digit = place < digits ? text.charCodeAt(point + 1 + place) - ZERO : 0;
    if (digit < 0 || digit > 9) return NO_DIGITS;
    if (place < MAX_SCALE) ticks = ticks * 10 + (place < scale ? digit : 0);
  }
  return ticks;
}
