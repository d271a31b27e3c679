/**
 * Values in streams, in the forms that `mi_put_*` writes. Each function returns the number of bytes
 * that it moved, or `MI_STREAM_EEOF` if the stream ends before the value does, `MI_STREAM_EBADARG`
 * for a bad stream, cell or value, or `MI_ERROR` for bytes that are no value. After a failure the
 * cell is as it was, and so is the position of a stream that can seek.
 */
import type { ExactValue, MI_FPARAM, Pointer, Ref } from '../handles.ts';
import { pointee } from '../internal/arguments.ts';
import * as Layouts from '../internal/layouts.ts';
import { dataOf, isVarying } from '../internal/varying.ts';
import type { mi_lvarchar } from '../varying.ts';
import { MI_STREAM_EBADARG, type MI_STREAM } from './stream.ts';
import { fail, readValue, writeValue } from './transfer.ts';

/** Reads a value into a cell. Returns the number of bytes read, or a negative code. */
export type StreamReader<T> = (
  stream: MI_STREAM | null,
  value: Ref<T | null> | Ref<unknown>,
) => number;

/** Returns the number of bytes written, or a negative code. */
export type StreamWriter<T> = (stream: MI_STREAM | null, value: Pointer<T>) => number;

function reader<T>(layout: Layouts.Layout<T, never>): StreamReader<T> {
  return (stream, cell) => readValue(stream, cell, (input) => input.fixed(layout));
}

function writer<T>(layout: Layouts.Layout<unknown, T>): StreamWriter<T> {
  return (stream, value) => writeValue(stream, (output) => output.fixed(layout, pointee(value)));
}

/** Reads a BOOLEAN: 1 byte. */
export const mi_streamread_boolean: StreamReader<boolean> = reader(Layouts.BOOLEAN);
/** Reads a SMALLINT: 2 bytes. */
export const mi_streamread_smallint: StreamReader<number> = reader(Layouts.SMALLINT);
/** Reads an INTEGER: 4 bytes. */
export const mi_streamread_integer: StreamReader<number> = reader(Layouts.INTEGER);
/** Reads a BIGINT: 8 bytes. */
export const mi_streamread_bigint: StreamReader<bigint> = reader(Layouts.BIGINT);
/** Reads an INT8: 8 bytes. */
export const mi_streamread_int8: StreamReader<bigint> = reader(Layouts.BIGINT);
/** Reads a SMALLFLOAT: 4 bytes. */
export const mi_streamread_real: StreamReader<number> = reader(Layouts.REAL);
/** Reads a FLOAT: 8 bytes. */
export const mi_streamread_double: StreamReader<number> = reader(Layouts.DOUBLE);
/** Reads a DECIMAL, with its precision and scale: 22 bytes. */
export const mi_streamread_decimal: StreamReader<ExactValue> = reader(Layouts.DECIMAL_NUMBER);
/** Reads a MONEY, with its precision and scale: 22 bytes. */
export const mi_streamread_money: StreamReader<ExactValue> = reader(Layouts.MONEY);
/** Reads a DATE, as days since 1899-12-31: 4 bytes. */
export const mi_streamread_date: StreamReader<number> = reader(Layouts.DATE);
/** Reads a DATETIME, with its qualifier: 24 bytes. */
export const mi_streamread_datetime: StreamReader<ExactValue> = reader(Layouts.DATETIME);
/** Reads an INTERVAL, with its qualifier: 24 bytes. */
export const mi_streamread_interval: StreamReader<ExactValue> = reader(Layouts.INTERVAL);

/** Writes a BOOLEAN: 1 byte. */
export const mi_streamwrite_boolean: StreamWriter<boolean | number> = writer(Layouts.BOOLEAN);
/** Writes a SMALLINT: 2 bytes. */
export const mi_streamwrite_smallint: StreamWriter<number> = writer(Layouts.SMALLINT);
/** Writes an INTEGER: 4 bytes. */
export const mi_streamwrite_integer: StreamWriter<number> = writer(Layouts.INTEGER);
/** Writes a BIGINT: 8 bytes. */
export const mi_streamwrite_bigint: StreamWriter<bigint | number> = writer(Layouts.BIGINT);
/** Writes an INT8: 8 bytes. */
export const mi_streamwrite_int8: StreamWriter<bigint | number> = writer(Layouts.BIGINT);
/** Writes a SMALLFLOAT: 4 bytes. */
export const mi_streamwrite_real: StreamWriter<number> = writer(Layouts.REAL);
/** Writes a FLOAT: 8 bytes. */
export const mi_streamwrite_double: StreamWriter<number> = writer(Layouts.DOUBLE);
/** Writes a DECIMAL, with its precision and scale: 22 bytes. */
export const mi_streamwrite_decimal: StreamWriter<ExactValue | string | number | bigint> = writer(
  Layouts.DECIMAL_NUMBER,
);
/** Writes a MONEY, with its precision and scale: 22 bytes. */
export const mi_streamwrite_money: StreamWriter<ExactValue | string | number | bigint> = writer(
  Layouts.MONEY,
);
/** Writes a DATE, as days since 1899-12-31: 4 bytes. */
export const mi_streamwrite_date: StreamWriter<number> = writer(Layouts.DATE);
/** Writes a DATETIME, with its qualifier: 24 bytes. */
export const mi_streamwrite_datetime: StreamWriter<ExactValue> = writer(Layouts.DATETIME);
/** Writes an INTERVAL, with its qualifier: 24 bytes. */
export const mi_streamwrite_interval: StreamWriter<ExactValue> = writer(Layouts.INTERVAL);

/** Reads 4 bytes of length, and then that many of UTF-8. */
export function mi_streamread_string(
  stream: MI_STREAM | null,
  text: Ref<string | null> | Ref<unknown>,
  _fp?: MI_FPARAM | null,
): number {
  return readValue(stream, text, (input) => input.string());
}

/** Writes 4 bytes of length, and then the string's UTF-8. */
export function mi_streamwrite_string(
  stream: MI_STREAM | null,
  text: Pointer<string>,
  _fp?: MI_FPARAM | null,
): number {
  return writeValue(stream, (output) => output.string(pointee(text)));
}

/** Reads 4 bytes of length, and then that many bytes. */
export const mi_streamread_lvarchar: StreamReader<Uint8Array> = (stream, cell) =>
  readValue(stream, cell, (input) => new Uint8Array(input.counted()));

/** Writes 4 bytes of length, and then the value's bytes. */
export const mi_streamwrite_lvarchar: StreamWriter<mi_lvarchar> = (stream, pointer) =>
  writeValue(stream, (output) => {
    const value = pointee(pointer);
    output.counted(isVarying(value) ? dataOf(value) : fail(MI_STREAM_EBADARG));
  });
