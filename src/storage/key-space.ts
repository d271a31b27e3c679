import { copyBytes } from '../types/bytes.ts';
import type { Database } from './database.ts';
import { NO_BYTES, type Entry, type KeyRange } from './store.ts';

const FIRST_BATCH = 4;
const LARGEST_BATCH = 1024;

/** A map from bytes to bytes, ordered by key. */
export class KeySpace {
  constructor(
    private readonly database: Database,
    private readonly space: number,
  ) {}

  get(key: Uint8Array): Buffer | undefined {
    return this.database.reading().get(this.space, key);
  }

  put(key: Uint8Array, value: Uint8Array = NO_BYTES): void {
    this.database.writing().put(this.space, key, value);
  }

  delete(key: Uint8Array): boolean {
    return this.database.writing().delete(this.space, key);
  }

  count(range: KeyRange, limit: number): number {
    return this.database.reading().count(this.space, range, limit);
  }

  first(range: KeyRange): Entry | undefined {
    return this.database.reading().range(this.space, range, 1)[0];
  }

  /** Each step gives the next entry as things then stand, so the space may change under a scan. */
  *scan(range: KeyRange = {}): Generator<Entry, void, undefined> {
    let rest = range;
    let size = FIRST_BATCH;
    for (;;) {
      const batch = this.database.reading().range(this.space, rest, size);
      const changes = this.database.changes;
      let last: Buffer | undefined;
      let stale = false;
      for (const entry of batch) {
        // A copy, since the reader is free to change the bytes that it is given.
        last = Buffer.from(entry.key);
        yield entry;
        stale = this.database.changes !== changes;
        if (stale) break;
      }
      if (!last || (!stale && batch.length < size)) return;
      rest = range.reverse ? { ...range, to: last } : { ...range, from: keyAfter(last) };
      size = stale ? 1 : Math.min(size * 4, LARGEST_BATCH);
    }
  }
}

export function* pageNumbers(database: Database, space: number): Generator<number> {
  const next = (from: number): number | undefined => database.reading().firstPage(space, from);
  for (let page = next(0); page !== undefined; page = next(page + 1)) yield page;
}

export function keyAfter(key: Uint8Array): Buffer {
  return Buffer.concat([key], key.length + 1);
}

/** The lowest key above all that start with `prefix`, if there is one. */
export function prefixEnd(prefix: Uint8Array): Buffer | undefined {
  let last = prefix.length - 1;
  while (last >= 0 && prefix[last] === 0xff) last--;
  if (last < 0) return undefined;
  const end = copyBytes(prefix, 0, last + 1);
  end[last]!++;
  return end;
}

export function prefixRange(prefix: Uint8Array): KeyRange {
  return { from: prefix, to: prefixEnd(prefix) };
}

/** A key made of a tag letter and a number. Keys with one tag order by their numbers. */
export function taggedKey(tag: string, number: number): Buffer {
  const key = Buffer.allocUnsafe(5);
  key[0] = tag.charCodeAt(0);
  key.writeUInt32BE(number, 1);
  return key;
}
