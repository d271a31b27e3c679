/** Varying-length values. A bad argument fails the statement. */
import { UTF8 } from '../types/encodings.ts';
import { MI_OK } from './constants.ts';
import { holds, isCount } from './internal/arguments.ts';
import { describeValue } from './internal/descriptors.ts';
import { unlessRefused } from './internal/exact-text.ts';
import { changeable, contentsOf, dataOf } from './internal/varying.ts';

/**
 * Bytes with a length: an opaque value, or a SENDRECV, IMPEXP or IMPEXPBIN. An LVARCHAR argument is
 * a string, which these functions read as its UTF-8. A routine that returns text may return either.
 */
export type mi_lvarchar = Uint8Array | string;

/** A SENDRECV: a value's binary form on the wire. */
export type mi_sendrecv = Uint8Array;
/** An IMPEXP: the UTF-8 of a value's text in a file. A routine may also return one as a string. */
export type mi_impexp = Uint8Array;
/** An IMPEXPBIN: a value's form in binary COPY. */
export type mi_impexpbin = Uint8Array;

const ALIGNMENTS = [1, 2, 4, 8];

function checkedLength(length: number): number {
  if (isCount(length)) return length;
  throw new RangeError(`Expected a length in bytes, but got ${describeValue(length)}`);
}

function checkedBuffer(buffer: Uint8Array, length: number): Uint8Array {
  if (holds(buffer, length)) return buffer;
  throw new RangeError(`Expected a buffer of ${length} bytes, but got ${describeValue(buffer)}`);
}

/** Makes a value of `length` zero bytes, aligned for any type. */
export function mi_new_var(length: number): Uint8Array {
  return new Uint8Array(checkedLength(length));
}

/** Makes a value with bytes of its own. */
export function mi_var_copy(value: mi_lvarchar): Uint8Array {
  return new Uint8Array(dataOf(value));
}

/** The garbage collector frees the value, so this only checks that it is one. */
export function mi_var_free(value: mi_lvarchar): number {
  dataOf(value);
  return MI_OK;
}

/** The length in bytes. */
export function mi_get_varlen(value: mi_lvarchar): number {
  return dataOf(value).length;
}

/** A view of the value's bytes: writing to it changes the value. */
export function mi_get_vardata(value: mi_lvarchar): Uint8Array {
  return dataOf(value);
}

/**
 * The same, with a `byteOffset` that is a multiple of `align`: 1, 2, 4 or 8. Data that does not lie
 * so is moved, and the value then has it in its new place.
 *
 * @example
 * const data = mi_get_vardata_align(value, 8);
 * const numbers = new Float64Array(data.buffer, data.byteOffset, data.length / 8);
 */
export function mi_get_vardata_align(value: mi_lvarchar, align: number): Uint8Array {
  if (!ALIGNMENTS.includes(align)) {
    throw new RangeError(`An alignment is 1, 2, 4 or 8, not ${describeValue(align)}`);
  }
  const data = dataOf(value);
  if (data.byteOffset % align === 0) return data;
  mi_set_varptr(changeable(value), new Uint8Array(data));
  return dataOf(value);
}

/**
 * Cuts or lengthens a value. The server and the `mi_*` functions see the new length; the array's own
 * `length` stays, so read the value through `mi_get_vardata` from here on.
 */
export function mi_set_varlen(value: Uint8Array, length: number): void {
  contentsOf(value).length = checkedLength(length);
}

/** Copies as many bytes of `data` into the value as the value is long. */
export function mi_set_vardata(value: Uint8Array, data: Uint8Array | string): void {
  mi_set_vardata_align(value, data, 1);
}

/** The same, to a place that is aligned as `mi_get_vardata_align` has it. */
export function mi_set_vardata_align(
  value: Uint8Array,
  data: Uint8Array | string,
  align: number,
): void {
  const target = mi_get_vardata_align(changeable(value), align);
  const source = typeof data === 'string' ? dataOf(data) : data;
  target.set(checkedBuffer(source, target.length).subarray(0, target.length));
}

/** Makes `data` the value's memory, without copying it. The length stays as it is. */
export function mi_set_varptr(value: Uint8Array, data: Uint8Array): void {
  contentsOf(value).data = checkedBuffer(data, 0);
}

/** Copies the value's bytes to the start of `buffer`. */
export function mi_var_to_buffer(value: mi_lvarchar, buffer: Uint8Array): void {
  const data = dataOf(value);
  checkedBuffer(buffer, data.length).set(data);
}

/** Reads the value as UTF-8. */
export function mi_lvarchar_to_string(value: mi_lvarchar): string {
  if (typeof value === 'string') return value;
  const text = unlessRefused(() => UTF8.decode(dataOf(value)));
  if (text === undefined) throw new TypeError('The bytes of this mi_lvarchar are not UTF-8 text');
  return text;
}

/** Makes a value of a string's UTF-8, with no terminator. */
export function mi_string_to_lvarchar(text: string): Uint8Array {
  if (typeof text === 'string') return dataOf(text);
  throw new TypeError(`Expected a string, but got ${describeValue(text)}`);
}
