import { ByteReader, ByteWriter, copyBytes } from '../types/bytes.ts';
import { keyAfter, prefixRange } from './key-space.ts';
import type { LeafStore } from './leaf-store.ts';
import { compareKeys, shareStart, type EntryReader, type Leaf } from './leaf.ts';
import { NO_BYTES, type Entry, type KeyRange } from './store.ts';

/** A leaf of this size fits in one of SQLite's pages. */
export const LEAF_SIZE = 4000;

/** The entries of a leaf from one position up to another. */
interface Stretch {
  readonly leaf: Leaf;
  readonly start: number;
  readonly end: number;
}

/**
 * A map from bytes to bytes, ordered by key, as indexes have it. A call into the store costs as
 * much as handling a hundred entries here, so neighbouring entries are stored together in leaves.
 */
export class PackedKeys {
  constructor(private readonly leaves: LeafStore) {}

  get hops(): number {
    return this.leaves.hops;
  }

  get(key: Uint8Array): Buffer | undefined {
    this.leaves.makeRoom();
    const leaf = this.leaves.covering(key);
    if (!leaf) return undefined;
    const position = leaf.position(key);
    return leaf.holdsAt(position, key) ? leaf.read(position, readValue) : undefined;
  }

  put(key: Uint8Array, value: Uint8Array = NO_BYTES): void {
    const leaf = this.leafFor(key);
    this.putAt(leaf, leaf.position(key), key, value);
  }

  /** Puts a key without a value. Tells whether any there was had the same first `length` bytes. */
  putAmong(key: Uint8Array, length: number): boolean {
    const leaf = this.leafFor(key);
    const { low, high, count } = leaf;
    const position = leaf.position(key);
    const hasKin =
      leaf.sharesStart(position - 1, key, length) || leaf.sharesStart(position, key, length);
    const mayReachOut =
      (position === 0 && shareStart(low, key, length)) ||
      (position === count && high !== undefined && shareStart(high, key, length));
    this.putAt(leaf, position, key, NO_BYTES);
    return hasKin || (mayReachOut && this.count(prefixRange(key.subarray(0, length)), 2) > 1);
  }

  delete(key: Uint8Array): boolean {
    const { leaves } = this;
    leaves.makeRoom();
    const leaf = leaves.covering(key);
    const position = leaf?.position(key) ?? 0;
    if (!leaf?.holdsAt(position, key)) return false;
    leaves.changing(leaf, 0);
    leaf.remove(position);
    if (leaf.count === 0) leaves.drop(leaf);
    return true;
  }

  /** Counts the entries of the range, but no more than `limit`. */
  count({ from, to }: KeyRange, limit: number): number {
    let count = 0;
    for (let rest: KeyRange | undefined = { from, to }; rest && count < limit;) {
      const stretch = this.firstStretch(rest);
      if (!stretch) break;
      count += stretch.end - stretch.start;
      rest = beyond(stretch.leaf, rest);
    }
    return Math.min(count, limit);
  }

  scan(range: KeyRange = {}, limit = Infinity): Generator<Entry, void, undefined> {
    return this.walk(range, readEntry, limit);
  }

  /** Each step gives the next entry as things then stand, so the space may change under a scan. */
  *walk<T>(range: KeyRange, read: EntryReader<T>, limit = Infinity): Generator<T, void, undefined> {
    let left = Math.floor(limit);
    // The last key, to go on from if its leaf changes.
    const given = new ByteWriter(32);
    const noteKey: EntryReader<void> = (bytes, start, end) => {
      given.length = 0;
      given.raw(bytes, start, end);
    };
    for (let rest: KeyRange | undefined = range; rest && left > 0;) {
      const stretch = this.firstStretch(rest);
      if (!stretch) return;
      const { leaf, start, end } = stretch;
      const { version } = this.leaves;
      rest = beyond(leaf, rest);

      for (let step = 0; step < end - start && left > 0; step++) {
        const position = range.reverse ? end - 1 - step : start + step;
        leaf.read(position, noteKey);
        yield leaf.read(position, read);
        left--;
        if (this.leaves.version === version) continue;
        const key = given.take();
        rest = range.reverse ? { ...range, to: key } : { ...range, from: keyAfter(key) };
        break;
      }
    }
  }

  /** What the range has of the first leaf in its direction. */
  private firstStretch({ from = NO_BYTES, to, reverse }: KeyRange): Stretch | undefined {
    this.leaves.makeRoom();
    const leaf = reverse ? this.leaves.before(to) : this.leaves.from(from);
    if (!leaf) return undefined;
    const start = leaf.position(from);
    return { leaf, start, end: Math.max(start, to ? leaf.position(to) : leaf.count) };
  }

  /** It must be given the key at once. */
  private leafFor(key: Uint8Array): Leaf {
    const { leaves } = this;
    leaves.makeRoom();
    return leaves.covering(key) ?? leaves.fillGap(key);
  }

  private putAt(leaf: Leaf, position: number, key: Uint8Array, value: Uint8Array): void {
    this.leaves.changing(leaf, key.length + value.length + 2);
    if (leaf.holdsAt(position, key)) leaf.remove(position);
    leaf.insert(position, key, value);
    if (leaf.size <= LEAF_SIZE) return;
    // Where keys ascend, the leaf that is left behind will get no more.
    const ascends = position === leaf.count - 1;
    const wasLast = !leaf.high;
    this.fit(leaf, ascends ? 0.95 : 0.5);
    if (ascends && wasLast && leaf.high) this.leaves.retire(leaf);
  }

  private fit(leaf: Leaf, share = 0.5): void {
    if (leaf.size <= LEAF_SIZE || leaf.count === 1) return;
    const right = this.leaves.split(leaf, leaf.positionAfter(share));
    this.fit(leaf);
    this.fit(right);
  }
}

/** The part of a range that lies past a leaf, in the range's direction. */
function beyond({ low, high }: Leaf, range: KeyRange): KeyRange | undefined {
  const { from = NO_BYTES, to, reverse } = range;
  if (reverse) return compareKeys(from, low) < 0 ? { from, to: low, reverse } : undefined;
  return high && (!to || compareKeys(high, to) < 0) ? { from: high, to } : undefined;
}

function readValue(bytes: Buffer, _keyStart: number, keyEnd: number): Buffer {
  const input = new ByteReader(bytes, keyEnd);
  const start = input.skip(input.varint());
  return copyBytes(bytes, start, input.position);
}

function readEntry(bytes: Buffer, keyStart: number, keyEnd: number): Entry {
  return { key: copyBytes(bytes, keyStart, keyEnd), value: readValue(bytes, keyStart, keyEnd) };
}
