/** What the package's routines have in common. Most have HANDLESNULLS, for bounds and flags. */
import {
  mi_fp_funcname,
  mi_fp_funcstate,
  mi_fp_request,
  mi_fp_setfuncstate,
  mi_fp_setisdone,
  SET_INIT,
  SET_RETONE,
  typeArgument,
  type ExactValue,
  type MI_FPARAM,
  type ResultResolver,
} from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';
import type { Series } from '../series/series.ts';
import { decodeSeries } from '../series/value.ts';
import { timeOf, type Time } from '../time.ts';

export type Stamp = ExactValue | null;
export type Bits = number | null;

export type SeriesRoutine<Args extends unknown[], Result> = ((
  value: Uint8Array | null,
  ...args: Args
) => Result | null) & { readonly resultType?: ResultResolver };

/** The type of the series that is the first argument. */
export const SAME_TYPE: ResultResolver = ({ argumentTypes }) => argumentTypes[0];
/** Its row type. */
export const ELEMENT_TYPE: ResultResolver = ({ argumentTypes }) => typeArgument(argumentTypes[0]!);

/** A routine whose first argument is a series, and which gives NULL for a NULL one. */
export function onSeries<Args extends unknown[], Result>(
  run: (series: Series, ...args: Args) => Result | null,
  resultType?: ResultResolver,
): SeriesRoutine<Args, Result> {
  const routine = (value: Uint8Array | null, ...args: Args): Result | null =>
    value === null ? null : run(decodeSeries(value), ...args);
  return Object.assign(routine, { resultType });
}

export function required<T>(value: T | null, what: string, fp: MI_FPARAM): T {
  return value ?? refuse(`The ${what} of ${mi_fp_funcname(fp)} cannot be NULL.`);
}

/** NULL stands for no limit. */
export function spanOf(begin: Stamp, end: Stamp): [from: Time, to: Time] {
  return [begin === null ? -Infinity : timeOf(begin), end === null ? Infinity : timeOf(end)];
}

/** Works something out once for all the calls at one place in a statement, while `key` stays. */
export function perCall<T>(fp: MI_FPARAM, key: string, make: () => T): T {
  let state = mi_fp_funcstate<{ key: string; value: T }>(fp);
  if (state?.key !== key) mi_fp_setfuncstate(fp, (state = { key, value: make() }));
  return state.value;
}

/** Answers one request to an iterator function. */
export function iterate<T>(fp: MI_FPARAM, start: () => Iterator<T>): T | null {
  const request = mi_fp_request(fp);
  if (request === SET_INIT) {
    mi_fp_setfuncstate(fp, start());
    return null;
  }
  const iterator = mi_fp_funcstate<Iterator<T>>(fp)!;
  const step = request === SET_RETONE ? iterator.next() : iterator.return?.();
  if (step && !step.done) return step.value;
  mi_fp_setisdone(fp, true);
  return null;
}
