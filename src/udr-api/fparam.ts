/** What a routine can learn about its call. Positions count from 0. */
import { NULL_TYPE } from '../types/sql-type.ts';
import { MI_ERROR, MI_OK, type mi_boolean } from './constants.ts';
import type { MI_FPARAM, MI_ROW, MI_TYPEID } from './handles.ts';
import { currentCall, newParameters } from './internal/calls.ts';
import { describeValue, miBoolean, unwrap, type TypedSlot } from './internal/descriptors.ts';
import { currentPlace } from './internal/stored-place.ts';
import { lengthOf, precisionOf, scaleOf, typeId } from './internal/type-facts.ts';

type Side = 'parameters' | 'results';
type Getter<T> = (fp: MI_FPARAM, position: number) => T;
type Setter<T> = (fp: MI_FPARAM, position: number, value: T) => void;

const MAX_SLOTS = 32_767;

function slotAt(fp: MI_FPARAM, side: Side, position: number): TypedSlot {
  const slots = unwrap('MI_FPARAM', fp)[side];
  const slot = slots[position];
  if (slot) return slot;
  throw new RangeError(
    `There are ${slots.length} ${side}, so none is at ${describeValue(position)}`,
  );
}

function resized(slots: readonly TypedSlot[], length: number): TypedSlot[] {
  if (!Number.isInteger(length) || length < 0 || length > MAX_SLOTS) {
    throw new RangeError(
      `Expected a count from 0 to ${MAX_SLOTS}, but got ${describeValue(length)}`,
    );
  }
  return Array.from({ length }, (_, at) => slots[at] ?? { type: NULL_TYPE });
}

/** The slots are shared with the catalog, so they are replaced and never changed. */
function change(fp: MI_FPARAM, side: Side, position: number, changes: Partial<TypedSlot>): void {
  const slot = { ...slotAt(fp, side, position), ...changes };
  const call = unwrap('MI_FPARAM', fp);
  call[side] = call[side].with(position, slot);
}

const MEASURES = { length: lengthOf, precision: precisionOf, scale: scaleOf };

function sizeGetter(side: Side, size: keyof typeof MEASURES): Getter<number> {
  return (fp, position) => {
    const slot = slotAt(fp, side, position);
    return slot[size] ?? MEASURES[size](slot.type);
  };
}

function sizeSetter(side: Side, size: keyof typeof MEASURES): Setter<number> {
  return (fp, position, value) => change(fp, side, position, { [size]: value });
}

/** How many parameters there are, not counting the MI_FPARAM. */
export function mi_fp_nargs(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).parameters.length;
}

/** Sets what `mi_fp_nargs` gives. */
export function mi_fp_setnargs(fp: MI_FPARAM, count: number): void {
  const call = unwrap('MI_FPARAM', fp);
  call.parameters = resized(call.parameters, count);
}

/** How many results there are: 1, or 0 for a procedure. */
export function mi_fp_nrets(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).results.length;
}

/** Sets what `mi_fp_nrets` gives. */
export function mi_fp_setnrets(fp: MI_FPARAM, count: number): void {
  const call = unwrap('MI_FPARAM', fp);
  call.results = resized(call.results, count);
}

/** The routine's name in SQL. */
export function mi_fp_funcname(fp: MI_FPARAM): string {
  return unwrap('MI_FPARAM', fp).name;
}

/** The routine's procid. */
export function mi_fp_getfuncid(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).routineId;
}

/** Sets what `mi_fp_getfuncid` gives. */
export function mi_fp_setfuncid(fp: MI_FPARAM, id: number): void {
  unwrap('MI_FPARAM', fp).routineId = id;
}

/** Only a routine created WITH (HANDLESNULLS) is ever given a NULL. */
export function mi_fp_argisnull(fp: MI_FPARAM, position: number): mi_boolean {
  const { nullFlags, args } = unwrap('MI_FPARAM', fp);
  if (args[position] === undefined) slotAt(fp, 'parameters', position);
  return miBoolean(nullFlags?.[position] ?? args[position] === null);
}

/** Makes an OUT parameter NULL, or an argument of the next `mi_routine_exec`. */
export function mi_fp_setargisnull(
  fp: MI_FPARAM,
  position: number,
  isNull: mi_boolean | boolean,
): void {
  slotAt(fp, 'parameters', position);
  (unwrap('MI_FPARAM', fp).nullFlags ??= [])[position] = Boolean(isNull);
}

/** What `mi_fp_setreturnisnull` has set. */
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

/** For a parameter that is a bare ROW or COLLECTION, the type of this call's argument. */
export function mi_fp_argtype(fp: MI_FPARAM, position: number): MI_TYPEID {
  return typeId(slotAt(fp, 'parameters', position).type);
}

/** The type of a result. */
export function mi_fp_rettype(fp: MI_FPARAM, position: number): MI_TYPEID {
  return typeId(slotAt(fp, 'results', position).type);
}

/** In bytes: of this call's value if it is a string or bytes, else of its type. */
export function mi_fp_arglen(fp: MI_FPARAM, position: number): number {
  const { length, type } = slotAt(fp, 'parameters', position);
  const datum = unwrap('MI_FPARAM', fp).args[position];
  const varies = typeof datum === 'string' || datum instanceof Uint8Array;
  return length ?? (varies ? Buffer.byteLength(datum) : lengthOf(type));
}

/** A parameter's precision, as `mi_type_precision` gives it. */
export const mi_fp_argprec = sizeGetter('parameters', 'precision');
/** A parameter's scale, as `mi_type_scale` gives it. */
export const mi_fp_argscale = sizeGetter('parameters', 'scale');
/** The length of a result's type, in bytes. */
export const mi_fp_retlen = sizeGetter('results', 'length');
/** A result's precision, as `mi_type_precision` gives it. */
export const mi_fp_retprec = sizeGetter('results', 'precision');
/** A result's scale, as `mi_type_scale` gives it. */
export const mi_fp_retscale = sizeGetter('results', 'scale');

/** Sets what `mi_fp_arglen` gives. Values are still fitted to the declared type. */
export const mi_fp_setarglen = sizeSetter('parameters', 'length');
/** Sets what `mi_fp_argprec` gives. Values are still fitted to the declared type. */
export const mi_fp_setargprec = sizeSetter('parameters', 'precision');
/** Sets what `mi_fp_argscale` gives. Values are still fitted to the declared type. */
export const mi_fp_setargscale = sizeSetter('parameters', 'scale');
/** Sets what `mi_fp_retlen` gives. Values are still fitted to the declared type. */
export const mi_fp_setretlen = sizeSetter('results', 'length');
/** Sets what `mi_fp_retprec` gives. Values are still fitted to the declared type. */
export const mi_fp_setretprec = sizeSetter('results', 'precision');
/** Sets what `mi_fp_retscale` gives. Values are still fitted to the declared type. */
export const mi_fp_setretscale = sizeSetter('results', 'scale');

/** Sets what `mi_fp_argtype` gives. Values are still fitted to the declared type. */
export function mi_fp_setargtype(fp: MI_FPARAM, position: number, id: MI_TYPEID): void {
  change(fp, 'parameters', position, { type: unwrap('MI_TYPEID', id).type });
}

/** Sets what `mi_fp_rettype` gives. Values are still fitted to the declared type. */
export function mi_fp_setrettype(fp: MI_FPARAM, position: number, id: MI_TYPEID): void {
  change(fp, 'results', position, { type: unwrap('MI_TYPEID', id).type });
}

/** What the routine kept from its earlier calls at this place in this statement; first `null`. */
export function mi_fp_funcstate<State>(fp: MI_FPARAM): State | null {
  return unwrap('MI_FPARAM', fp).state as State | null;
}

/** Keeps any value for `mi_fp_funcstate` in the calls that follow. */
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

/** What `mi_fp_setcolid` has set, else the column that `assign` or `destroy` is called for, else -1. */
export function mi_fp_getcolid(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).columnId ?? currentPlace()?.position ?? MI_ERROR;
}

/** Sets what `mi_fp_getcolid` gives. */
export function mi_fp_setcolid(fp: MI_FPARAM, column: number): void {
  unwrap('MI_FPARAM', fp).columnId = column;
}

/** What `mi_fp_setrow` has set; else `null`. */
export function mi_fp_getrow(fp: MI_FPARAM): MI_ROW | null {
  return unwrap('MI_FPARAM', fp).row;
}

/** Sets what `mi_fp_getrow` gives. */
export function mi_fp_setrow(fp: MI_FPARAM, row: MI_ROW | null): void {
  unwrap('MI_FPARAM', fp).row = row && unwrap('MI_ROW', row);
}

/** Whether it came from `mi_fparam_allocate` or `mi_fparam_copy`. */
export function mi_fp_usr_fparam(fp: MI_FPARAM): mi_boolean {
  return miBoolean(unwrap('MI_FPARAM', fp).isUsers);
}

/** That of the routine which is running; `null` if none is. */
export function mi_fparam_get_current(): MI_FPARAM | null {
  return currentCall() ?? null;
}

/** Makes one for a routine that is to be called directly, or by `mi_routine_exec`. */
export function mi_fparam_allocate(argumentCount: number): MI_FPARAM {
  const shape = {
    name: '',
    id: 0,
    parameters: resized([], argumentCount),
    results: resized([], 1),
  };
  const allocated = { ...newParameters(shape), isUsers: true };
  return allocated;
}

/** The copy starts with the same state, and keeps its own from then on. */
export function mi_fparam_copy(fp: MI_FPARAM): MI_FPARAM {
  const call = unwrap('MI_FPARAM', fp);
  const copy = { ...call, nullFlags: call.nullFlags?.slice(), callbacks: undefined, isUsers: true };
  return copy;
}

/** `MI_ERROR` for one that the server has made. */
export function mi_fparam_free(fp: MI_FPARAM): number {
  return unwrap('MI_FPARAM', fp).isUsers ? MI_OK : MI_ERROR;
}
