/** Times on their way between SQL and the package, in which they are ticks. */
import { datetimeFromTicks, type ExactValue } from '../../udr-api/index.ts';
import { timeOf } from '../timeseries/index.ts';

export type Stamp = ExactValue | null;

/** Both ends are included. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Every element of a series lies between these, the year 1 and a little after 4800. */
const EARLIEST = -6_213_559_680_000_000;
const LATEST = 9e15;

/** NULL stands for no limit. */
export function rangeOf(begin: Stamp, end: Stamp): Range {
  return { from: begin ? timeOf(begin) : -Infinity, to: end ? timeOf(end) : Infinity };
}

export function overlap(a: Range, b: Range): Range {
  return { from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) };
}

export function isEmptyRange({ from, to }: Range): boolean {
  return from > to;
}

export function finite(time: number): number {
  return Math.min(Math.max(time, EARLIEST), LATEST);
}

export function stampOf(time: number): ExactValue {
  return datetimeFromTicks(finite(time));
}
