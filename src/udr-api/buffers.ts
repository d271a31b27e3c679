/**
 * Values in buffers, big-endian and at any alignment. Each function returns a view of what follows
 * the value, or `null` if the buffer is too short or the value is not one of its type; it has then
 * changed nothing. A `null` buffer gives `null`, so a chain of calls needs one check at its end.
 */
import { asBuffer } from '../types/bytes.ts';
import { UTF8 } from '../types/encodings.ts';
import { MI_ERROR } from './constants.ts';
import type { Destination, ExactValue, Pointer, Ref } from './handles.ts';
import { filling, holds, isCell, isCount, pointee, sourceBytes } from './internal/arguments.ts';
import { unlessRefused } from './internal/exact-text.ts';
import { clientEncoding } from './internal/host.ts';
import * as Layouts from './internal/layouts.ts';
import type { MI_LO_HANDLE } from './large-objects/types.ts';

/** Reads a value into a cell. Returns the rest of the buffer, or `null`. */
export type Getter<T> = (
  buffer: Uint8Array | null,
  value: Ref<T> | Ref<unknown>,
) => Uint8Array | null;

/** Writes a value. Returns the rest of the buffer, or `null`. */
export type Putter<T> = (buffer: Uint8Array | null, value: Pointer<T>) => Uint8Array | null;

/** How many bytes each type takes in a buffer or a stream. */
export const sizeof = Object.freeze({
  mi_boolean: Layouts.BOOLEAN.size,
  mi_smallint: Layouts.SMALLINT.size,
  mi_integer: Layouts.INTEGER.size,
  mi_bigint: Layouts.BIGINT.size,
  mi_int8: Layouts.BIGINT.size,
  mi_real: Layouts.REAL.size,
  mi_double_precision: Layouts.DOUBLE.size,
  mi_decimal: Layouts.DECIMAL_NUMBER.size,
  mi_money: Layouts.MONEY.size,
  mi_date: Layouts.DATE.size,
  mi_datetime: Layouts.DATETIME.size,
  mi_interval: Layouts.INTERVAL.size,
  MI_LO_HANDLE: Layouts.LO_HANDLE.size,
});

function getter<T>({ size, read }: Layouts.Layout<T, never>): Getter<T> {
  return (buffer, cell) => {
    if (!holds(buffer, size) || !isCell(cell)) return null;
    const value = read(asBuffer(buffer));
    if (value === undefined) return null;
    cell.value = value;
    return buffer.subarray(size);
  };
}

function putter<T>({ size, write }: Layouts.Layout<unknown, T>): Putter<T> {
  return (buffer, value) =>
    holds(buffer, size) && write(asBuffer(buffer), pointee(value)) ? buffer.subarray(size) : null;
}

/** Reads a SMALLINT: 2 bytes. */
export const mi_get_smallint: Getter<number> = getter(Layouts.SMALLINT);
/** Reads an INTEGER: 4 bytes. */
export const mi_get_integer: Getter<number> = getter(Layouts.INTEGER);
/** Reads a BIGINT: 8 bytes. */
export const mi_get_bigint: Getter<bigint> = getter(Layouts.BIGINT);
/** Reads an INT8: 8 bytes. */
export const mi_get_int8: Getter<bigint> = getter(Layouts.BIGINT);
/** Reads a SMALLFLOAT: 4 bytes. */
export const mi_get_real: Getter<number> = getter(Layouts.REAL);
/** Reads a FLOAT: 8 bytes. */
export const mi_get_double_precision: Getter<number> = getter(Layouts.DOUBLE);
/** Reads a DECIMAL, with its precision and scale: 22 bytes. */
export const mi_get_decimal: Getter<ExactValue> = getter(Layouts.DECIMAL_NUMBER);
/** Reads a MONEY, with its precision and scale: 22 bytes. */
export const mi_get_money: Getter<ExactValue> = getter(Layouts.MONEY);
/** Reads a DATE, as days since 1899-12-31: 4 bytes. */
export const mi_get_date: Getter<number> = getter(Layouts.DATE);
/** Reads a DATETIME, with its qualifier: 24 bytes. */
export const mi_get_datetime: Getter<ExactValue> = getter(Layouts.DATETIME);
/** Reads an INTERVAL, with its qualifier: 24 bytes. */
export const mi_get_interval: Getter<ExactValue> = getter(Layouts.INTERVAL);
/** Reads the handle of a large object: 72 bytes. */
export const mi_get_lo_handle: Getter<MI_LO_HANDLE> = getter(Layouts.LO_HANDLE);

/** Writes a SMALLINT: 2 bytes. */
export const mi_put_smallint: Putter<number> = putter(Layouts.SMALLINT);
/** Writes an INTEGER: 4 bytes. */
export const mi_put_integer: Putter<number> = putter(Layouts.INTEGER);
/** Writes a BIGINT: 8 bytes. */
export const mi_put_bigint: Putter<bigint | number> = putter(Layouts.BIGINT);
/** Writes an INT8: 8 bytes. */
export const mi_put_int8: Putter<bigint | number> = putter(Layouts.BIGINT);
/** Writes a SMALLFLOAT: 4 bytes. */
export const mi_put_real: Putter<number> = putter(Layouts.REAL);
/** Writes a FLOAT: 8 bytes. */
export const mi_put_double_precision: Putter<number> = putter(Layouts.DOUBLE);
/** Writes a DECIMAL, with its precision and scale: 22 bytes. */
export const mi_put_decimal: Putter<ExactValue | string | number | bigint> = putter(
  Layouts.DECIMAL_NUMBER,
);
/** Writes a MONEY, with its precision and scale: 22 bytes. */
export const mi_put_money: Putter<ExactValue | string | number | bigint> = putter(Layouts.MONEY);
/** Writes a DATE, as days since 1899-12-31: 4 bytes. */
export const mi_put_date: Putter<number> = putter(Layouts.DATE);
/** Writes a DATETIME, with its qualifier: 24 bytes. */
export const mi_put_datetime: Putter<ExactValue> = putter(Layouts.DATETIME);
/** Writes an INTERVAL, with its qualifier: 24 bytes. */
export const mi_put_interval: Putter<ExactValue> = putter(Layouts.INTERVAL);
/** Writes the handle of a large object: 72 bytes. */
export const mi_put_lo_handle: Putter<MI_LO_HANDLE> = putter(Layouts.LO_HANDLE);

/** Copies `count` bytes from the buffer to `destination`. */
export function mi_get_bytes(
  buffer: Uint8Array | null,
  destination: Destination,
  count: number,
): Uint8Array | null {
  if (!holds(buffer, count)) return null;
  const copied = filling(destination, count, (target) => {
    if (!holds(target, count)) return MI_ERROR;
    target.set(buffer.subarray(0, count));
    return count;
  });
  return copied === MI_ERROR ? null : buffer.subarray(count);
}

/** Copies `count` bytes from `source` to the buffer. A string counts as its UTF-8. */
export function mi_put_bytes(
  buffer: Uint8Array | null,
  source: Pointer<Uint8Array | string>,
  count: number,
): Uint8Array | null {
  const bytes = sourceBytes(source);
  if (!holds(buffer, count) || !holds(bytes, count)) return null;
  buffer.set(bytes.subarray(0, count));
  return buffer.subarray(count);
}

/**
 * Reads `count` bytes of text in the client's encoding. As in C, the string ends at a zero byte
 * among them. Bytes that are not text in that encoding give `null`.
 */
export function mi_get_string(
  indirect: Pointer<Uint8Array | null>,
  text: Ref<string> | Ref<unknown>,
  count: number,
): Uint8Array | null {
  const buffer = pointee(indirect);
  if (!holds(buffer, count) || !isCell(text)) return null;
  const field = buffer.subarray(0, count);
  const end = field.includes(0) ? field.indexOf(0) : count;
  const decoded = unlessRefused(() => clientEncoding().decode(field.subarray(0, end)));
  if (decoded === undefined) return null;
  text.value = decoded;
  return buffer.subarray(count);
}

/**
 * Writes the first `count` bytes of a string's UTF-8, converted to the client's encoding and with no
 * length before them. The result tells how many bytes that took. A shorter string is filled up to
 * `count` with zeros. A character that is cut in two, or that the encoding lacks, gives `null`.
 */
export function mi_put_string(
  indirect: Pointer<Uint8Array | null>,
  text: Pointer<string | Uint8Array>,
  count: number,
): Uint8Array | null {
  const buffer = pointee(indirect);
  const source = sourceBytes(text);
  if (!holds(source, 0) || !isCount(count)) return null;
  const bytes = unlessRefused(() =>
    clientEncoding().encode(UTF8.decode(source.subarray(0, count))),
  );
  if (!bytes) return null;
  const size = count > source.length ? Math.max(count, bytes.length) : bytes.length;
  if (!holds(buffer, size)) return null;
  buffer.fill(0, bytes.length, size).set(bytes);
  return buffer.subarray(size);
}

/** Gives a SMALLINT the client's byte order. Both sides are big-endian, so it stays as it is. */
export const mi_fix_smallint = (value: number): number => value;
/** The same for an INTEGER. */
export const mi_fix_integer = (value: number): number => value;
/** The same for a BIGINT. */
export const mi_fix_bigint = (value: bigint): bigint => value;
