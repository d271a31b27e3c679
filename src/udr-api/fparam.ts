/** What a routine can learn about its call. Positions count from 0. */
import type { mi_boolean } from './constants.ts';
import type { MI_FPARAM } from './handles.ts';
import { miBoolean, unwrap } from './internal/descriptors.ts';

export function mi_fp_nargs(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).args.length;
}

export function mi_fp_nrets(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).results.length;
}

export function mi_fp_funcname(fp: MI_FPARAM): string {
  return unwrap('MI_FPARAM', fp).name;
}

/** The routine's procid. */
export function mi_fp_getfuncid(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).routineId;
}

/** Only a routine created WITH (HANDLESNULLS) is ever given a NULL. */
export function mi_fp_argisnull(fp: MI_FPARAM, position: number): mi_boolean {
  return miBoolean(unwrap('MI_FPARAM', fp).args[position] === null);
}

export function mi_fp_returnisnull(fp: MI_FPARAM, position: number): mi_boolean {
  return miBoolean(position === 0 && unwrap('MI_FPARAM', fp).returnsNull);
}

/** Makes the result NULL whatever the routine returns. Returning `null` does the same. */
export function mi_fp_setreturnisnull(
  fp: MI_FPARAM,
  position: number,
  isNull: mi_boolean | boolean,
): void {
  if (position !== 0) throw new RangeError('An external routine has one result, at position 0');
  unwrap('MI_FPARAM', fp).returnsNull = Boolean(isNull);
}

/** What the routine kept from its earlier calls at this place in this statement; first `null`. */
export function mi_fp_funcstate<State>(fp: MI_FPARAM): State | null {
  return unwrap('MI_FPARAM', fp).state as State | null;
}

export function mi_fp_setfuncstate(fp: MI_FPARAM, state: unknown): void {
  unwrap('MI_FPARAM', fp).state = state;
}

/** For an iterator: `SET_INIT` once, `SET_RETONE` until it is done, then `SET_END`. */
export function mi_fp_request(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).request;
}

/** Ends an iterator. What it returns from this call is discarded. */
export function mi_fp_setisdone(fp: MI_FPARAM, done: mi_boolean | boolean): void {
  unwrap('MI_FPARAM', fp).done = Boolean(done);
}
