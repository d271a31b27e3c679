/**
 * A run of neighbouring entries of a packed key space, in key order, with nothing before or between:
 *
 *     varint key length, key, varint value length, value
 */
import { ByteReader, copyBytes, copyInto } from '../types/bytes.ts';
import { EntryStarts } from './entry-starts.ts';

/** A leaf that is being added to gets about this much room at once: enough until it splits. */
const USUAL_CAPACITY = 4090;

/** Builds something from an entry. The bytes are only lent, and the value's length follows the key. */
export type EntryReader<T> = (bytes: Buffer, keyStart: number, keyEnd: number) => T;

export class Leaf {
  isDirty = false;
  private readonly starts = new EntryStarts();

  /** It is for the keys from `low` up to, but not including, `high`, which the last leaf lacks. */
  constructor(
    readonly page: number,
    readonly low: Buffer,
    public high: Buffer | undefined,
    private bytes: Buffer,
  ) {
    const input = new ByteReader(bytes);
    const { starts } = this;
    while (input.position < bytes.length) {
      input.skip(input.varint());
      input.skip(input.varint());
      starts.insert(starts.count, input.position - starts.end);
    }
  }

  get count(): number {
    return this.starts.count;
  }

  get size(): number {
    return this.starts.end;
  }

  /** The stored form. Stale after the next change. */
  view(): Buffer {
    return this.bytes.subarray(0, this.size);
  }

  covers(key: Uint8Array): boolean {
    const { low, high } = this;
    return compareKeys(low, key) <= 0 && (!high || compareKeys(key, high) < 0);
  }

  /** The position of the first entry whose key is not below this one. */
  position(key: Uint8Array): number {
    let low = 0;
    let high = this.count;
    // Keys often arrive in ascending order.
    if (high > 0 && this.compareAt(high - 1, key) < 0) return high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.compareAt(middle, key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  holdsAt(position: number, key: Uint8Array): boolean {
    return position < this.count && this.compareAt(position, key) === 0;
  }

  /** Whether there is an entry whose key has the same first `length` bytes as this one. */
  sharesStart(position: number, key: Uint8Array, length: number): boolean {
    if (position < 0 || position >= this.count) return false;
    if (this.keyLength(position) < length) return false;
    return spanBegins(this.bytes, this.keyStart(position), key, length);
  }

  read<T>(position: number, read: EntryReader<T>): T {
    const start = this.keyStart(position);
    return read(this.bytes, start, start + this.keyLength(position));
  }

  insert(position: number, key: Uint8Array, value: Uint8Array): void {
    const { starts, size } = this;
    const start = starts.at(position);
    const length = sizeBehindLength(key) + sizeBehindLength(value);
    if (size + length > this.bytes.length) this.grow(size + length);
    const { bytes } = this;
    if (start < size) bytes.copyWithin(start + length, start, size);
    writeBehindLength(bytes, writeBehindLength(bytes, start, key), value);
    starts.insert(position, length);
  }

  remove(position: number): void {
    const { starts, size } = this;
    this.bytes.copyWithin(starts.at(position), starts.at(position + 1), size);
    starts.remove(position);
  }

  /** The position that has about this share of the bytes before it, and an entry on either side. */
  positionAfter(share: number): number {
    let position = this.count - 1;
    while (position > 1 && this.starts.at(position - 1) >= this.size * share) position--;
    return position;
  }

  /** Moves the entries from a position on into a new leaf. */
  split(position: number, page: number): Leaf {
    const before = this.read(position - 1, copyBytes);
    const after = this.read(position, copyBytes);
    // The shortest key that lies between the two keeps the directory small.
    const low = after.subarray(0, after.findIndex((byte, at) => byte !== before[at]) + 1);
    const moved = copyBytes(this.bytes, this.starts.at(position), this.size);
    const right = new Leaf(page, low, this.high, moved);
    this.starts.truncate(position);
    this.high = low;
    return right;
  }

  private grow(least: number): void {
    const grown = Buffer.allocUnsafe(Math.max(least, USUAL_CAPACITY));
    this.bytes.copy(grown, 0, 0, this.size);
    this.bytes = grown;
  }

  private keyStart(position: number): number {
    let at = this.starts.at(position);
    while (this.bytes[at]! >= 0x80) at++;
    return at + 1;
  }

  private keyLength(position: number): number {
    const start = this.starts.at(position);
    const first = this.bytes[start]!;
    return first < 0x80 ? first : new ByteReader(this.bytes, start).varint();
  }

  private compareAt(position: number, key: Uint8Array): number {
    return compareSpan(this.bytes, this.keyStart(position), this.keyLength(position), key);
  }
}

function sizeBehindLength({ length }: Uint8Array): number {
  let size = length + 1;
  for (let rest = length; rest >= 0x80; rest >>>= 7) size++;
  return size;
}

/** Returns where the bytes end. */
function writeBehindLength(target: Uint8Array, start: number, bytes: Uint8Array): number {
  let at = start;
  let rest = bytes.length;
  for (; rest >= 0x80; rest >>>= 7) target[at++] = (rest & 0x7f) | 0x80;
  target[at++] = rest;
  copyInto(target, at, bytes, 0, bytes.length);
  return at + bytes.length;
}

/** Whether two keys have the same first `length` bytes. */
export function shareStart(left: Uint8Array, right: Uint8Array, length: number): boolean {
  return left.length >= length && spanBegins(left, 0, right, length);
}

function spanBegins(bytes: Uint8Array, start: number, key: Uint8Array, length: number): boolean {
  // From the end, where neighbours differ.
  for (let at = length - 1; at >= 0; at--) if (bytes[start + at] !== key[at]) return false;
  return true;
}

/** Keys are short, and for those this is several times quicker than calling `Buffer.compare`. */
export function compareKeys(left: Uint8Array, right: Uint8Array): number {
  return compareSpan(left, 0, left.length, right);
}

function compareSpan(bytes: Uint8Array, start: number, length: number, key: Uint8Array): number {
  const shared = Math.min(length, key.length);
  for (let at = 0; at < shared; at++) {
    const difference = bytes[start + at]! - key[at]!;
    if (difference !== 0) return difference;
  }
  return length - key.length;
}
