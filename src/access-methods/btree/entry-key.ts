/**
 * In the byte-ordered form, a btree entry is a key of the index's key space, without a value:
 *
 *     for each key part: 0 for NULL, or 1 and the type's sort key; every bit flipped if DESC
 *     u32 rowid
 *
 * Entries therefore order as their keys do, and no part's bytes are a prefix of another's.
 */
import { ByteWriter } from '../../types/bytes.ts';
import type { Value } from '../../types/value.ts';
import type { KeyPart } from '../index-binding.ts';

export const ROWID_BYTES = 4;

const writer = new ByteWriter();

/** The bytes that all entries share whose first key parts are `values`. */
export function keyPrefix(parts: readonly KeyPart[], values: readonly Value[]): Buffer {
  writeParts(parts, values);
  return writer.take();
}

/** In bytes that the next call overwrites. */
export function entryKey(parts: readonly KeyPart[], key: readonly Value[], rowid: number): Buffer {
  writeParts(parts, key);
  writer.int32(rowid);
  return writer.lend();
}

export function rowidOf(bytes: Buffer, end = bytes.length): number {
  return bytes.readInt32BE(end - ROWID_BYTES);
}

export function haveSameKey(a: Buffer, b: Buffer): boolean {
  if (a.length !== b.length) return false;
  // From the end, where neighbours differ.
  for (let at = a.length - ROWID_BYTES - 1; at >= 0; at--) if (a[at] !== b[at]) return false;
  return true;
}

function writeParts(parts: readonly KeyPart[], values: readonly Value[]): void {
  writer.length = 0;
  for (let at = 0; at < values.length; at++) {
    const value = values[at]!;
    const { definition, descending } = parts[at]!;
    const start = writer.length;
    writer.uint8(value === null ? 0 : 1);
    if (value !== null) definition.sortKey!(value, writer);
    if (descending) writer.view(start).forEach((byte, i, bytes) => (bytes[i] = ~byte));
  }
}
