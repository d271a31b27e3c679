/**
 * Numbers in buffers, big-endian and at any alignment. Each function returns a view of what follows
 * the value, or `null` if the buffer is too short or the value does not fit its type. A `null`
 * buffer gives `null`, so a chain of calls needs one check at its end.
 */
import { asBuffer } from '../types/bytes.ts';
import type { Ref } from './handles.ts';

export type Getter<T> = (
  buffer: Uint8Array | null,
  value: Ref<T> | Ref<unknown>,
) => Uint8Array | null;
export type Putter<T> = (buffer: Uint8Array | null, value: T) => Uint8Array | null;

function getter<T>(size: number, read: (buffer: Buffer) => T): Getter<T> {
  return (buffer, value) => {
    if (!buffer || buffer.length < size) return null;
    value.value = read(asBuffer(buffer));
    return buffer.subarray(size);
  };
}

function putter<T>(
  size: number,
  fits: (value: T) => boolean,
  write: (buffer: Buffer, value: T) => void,
): Putter<T> {
  return (buffer, value) => {
    if (!buffer || buffer.length < size || !fits(value)) return null;
    write(asBuffer(buffer), value);
    return buffer.subarray(size);
  };
}

const isInt16 = (value: number): boolean => value === (value << 16) >> 16;
const isInt32 = (value: number): boolean => value === (value | 0);
const isInt64 = (value: bigint): boolean =>
  typeof value === 'bigint' && value === BigInt.asIntN(64, value);
const isDouble = (value: number): boolean => typeof value === 'number';
const isReal = (value: number): boolean =>
  isDouble(value) && Number.isFinite(value) === Number.isFinite(Math.fround(value));

export const mi_get_smallint = getter(2, (buffer) => buffer.readInt16BE());
export const mi_get_integer = getter(4, (buffer) => buffer.readInt32BE());
export const mi_get_bigint = getter(8, (buffer) => buffer.readBigInt64BE());
export const mi_get_real = getter(4, (buffer) => buffer.readFloatBE());
export const mi_get_double_precision = getter(8, (buffer) => buffer.readDoubleBE());

export const mi_put_smallint = putter(2, isInt16, (buffer, value) => buffer.writeInt16BE(value));
export const mi_put_integer = putter(4, isInt32, (buffer, value) => buffer.writeInt32BE(value));
export const mi_put_bigint = putter(8, isInt64, (buffer, value) => buffer.writeBigInt64BE(value));
export const mi_put_real = putter(4, isReal, (buffer, value) => buffer.writeFloatBE(value));
export const mi_put_double_precision = putter(8, isDouble, (buffer, value) =>
  buffer.writeDoubleBE(value),
);
