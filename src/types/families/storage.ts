/** Stored forms that several families share. All numbers are big-endian. */
import { plainCopy } from '../bytes.ts';
import type { TypeDefinition } from '../type-definition.ts';

export type Storage<V> = Pick<TypeDefinition<V>, 'encode' | 'decode' | 'skip' | 'fixed'>;

/** Two bytes of two's complement. */
export const INT16_STORAGE: Storage<number> = {
  encode: (value, out) => out.int16(value),
  decode: (input) => input.int16(),
  skip: (input) => input.skip(2),
  fixed: { size: 2, getter: 'getInt16' },
};

/** Four bytes of two's complement. */
export const INT32_STORAGE: Storage<number> = {
  encode: (value, out) => out.int32(value),
  decode: (input) => input.int32(),
  skip: (input) => input.skip(4),
  fixed: { size: 4, getter: 'getInt32' },
};

/** Eight bytes of two's complement. */
export const INT64_STORAGE: Storage<bigint> = {
  encode: (value, out) => out.int64(value),
  decode: (input) => input.int64(),
  skip: (input) => input.skip(8),
  fixed: { size: 8, getter: 'getBigInt64' },
};

/** A varint length, then that many bytes of UTF-8. */
export const TEXT_STORAGE: Storage<string> = {
  encode: (value, out) => out.string(value),
  decode: (input) => input.string(),
  skip: (input) => input.skip(input.varint()),
};

/** A varint length, then that many bytes. Decoding copies them, as the page may be reused. */
export const BYTES_STORAGE: Storage<Uint8Array> = {
  encode: (value, out) => out.bytes(value),
  decode: (input) => plainCopy(input.buffer, input.skip(input.varint()), input.position),
  skip: (input) => input.skip(input.varint()),
};
