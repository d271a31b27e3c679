/**
 * Doubles in bytes and in arrays. A typed array with memory of its own, or a DataView of a short one,
 * costs more to make than a small shape does to read, so neither is made here.
 */

const SLAB_LENGTH = 2048;

const scratch = new DataView(new ArrayBuffer(8));
let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/** Zeros. A short array shares its buffer with others. */
export function newDoubles(length: number): Float64Array {
  if (length > SLAB_LENGTH / 4) return new Float64Array(length);
  if (used + length >= SLAB_LENGTH) {
    slab = new ArrayBuffer(8 * SLAB_LENGTH);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}

/** Big-endian. */
export function int32At(bytes: Uint8Array, at: number): number {
  return (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
}

/** Big-endian. */
export function doubleAt(bytes: Uint8Array, at: number): number {
  scratch.setInt32(0, int32At(bytes, at));
  scratch.setInt32(4, int32At(bytes, at + 4));
  return scratch.getFloat64(0);
}
