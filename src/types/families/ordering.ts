/** Comparisons and sort key layouts that several families share. */
import type { ByteWriter } from '../bytes.ts';

export function compareScalars<T extends number | bigint | boolean>(left: T, right: T): number {
  if (left < right) return -1;
  return left > right ? 1 : 0;
}

const scratch = new DataView(new ArrayBuffer(8));
const SIGN_BIT = 1 << 31;

/**
 * The key of every type whose values are JavaScript numbers, so that an INTEGER index can be probed
 * with 1.5: the bits of the double, with the sign flipped if positive and all flipped if negative.
 */
export function writeNumberKey(value: number, out: ByteWriter): void {
  scratch.setFloat64(0, withoutNegativeZero(value));
  const high = scratch.getInt32(0);
  const low = scratch.getInt32(4);
  out.int32(high < 0 ? ~high : high ^ SIGN_BIT);
  out.int32(high < 0 ? ~low : low);
}

/** The key of every type whose values are bigints: 64 bits with the sign flipped. */
export function writeBigintKey(value: bigint, out: ByteWriter): void {
  scratch.setBigInt64(0, value);
  out.int32(scratch.getInt32(0) ^ SIGN_BIT);
  out.int32(scratch.getInt32(4));
}

/** UTF-8 never holds 0xFF, so adding one to each byte frees 0 to mark the end. */
export function writeTextKey(text: string, out: ByteWriter): void {
  for (const byte of Buffer.from(text)) out.uint8(byte + 1);
  out.uint8(0);
}

/** Each zero byte becomes 0 1, which frees 0 0 to mark the end. */
export function writeBytesKey(bytes: Uint8Array, out: ByteWriter): void {
  for (const byte of bytes) {
    out.uint8(byte);
    if (byte === 0) out.uint8(1);
  }
  out.int16(0);
}

export function withoutNegativeZero(value: number): number {
  return value === 0 ? 0 : value;
}
