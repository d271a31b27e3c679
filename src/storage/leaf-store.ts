/**
 * The leaves of a packed key space. Each is a page of the space, and its plain keys are the rest:
 *
 *     'd' low    a leaf: u32 page, then its high bound if it has one
 *     'f' page   a page that is free to reuse
 *     'p' 0      u32 the last page used
 *
 * No leaf is empty, so there may be gaps between their ranges. The directory is always up to date,
 * while the pages are cached, and written once in a transaction.
 */
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Cache, Database } from './database.ts';
import { KeySpace, keyAfter, prefixRange, taggedKey } from './key-space.ts';
import { compareKeys, Leaf } from './leaf.ts';
import { MAX_PAGE, NO_BYTES, type Entry } from './store.ts';

const MAX_CACHED_BYTES = 16 * 2 ** 20;

const DIRECTORY = prefixRange(Buffer.from('d'));
const FREE_PAGES = prefixRange(Buffer.from('f'));
const LAST_PAGE_KEY = taggedKey('p', 0);

export class LeafStore implements Cache {
  /** Grows whenever a leaf that a reader holds may have changed or been dropped. */
  version = 0;
  /** How often a key has lain in another leaf than the key before. */
  hops = 0;
  private readonly keys: KeySpace;
  /** In key order. */
  private cached: Leaf[] = [];
  /** The `rankOf` of their low bounds. A search among the leaves would miss the CPU's caches. */
  private ranks: number[] = [];
  private dirty = new Set<Leaf>();
  private cachedBytes = 0;
  private latest: Leaf | undefined;
  /** The latest key that was sought and lay in no leaf, and the leaf that follows it. */
  private gap: { readonly key: Buffer; readonly next: Leaf | undefined } | undefined;
  /** Known only while no page is free. */
  private lastPage: number | undefined;

  constructor(
    private readonly database: Database,
    private readonly space: number,
  ) {
    this.keys = new KeySpace(database, space);
  }

  /** The leaf whose range has the key. */
  covering(key: Uint8Array): Leaf | undefined {
    if (this.latest?.covers(key)) return this.latest;
    this.hops++;
    let leaf = this.cached[this.cachedUpTo(key) - 1];
    if (!leaf?.covers(key)) leaf = this.before(keyAfter(key));
    return (this.latest = leaf?.covers(key) ? leaf : undefined);
  }

  /** The first leaf that may have the key or a higher one. */
  from(key: Uint8Array): Leaf | undefined {
    if (this.gap?.key.equals(key)) return this.gap.next;
    const leaf = this.covering(key);
    if (leaf) return leaf;
    // Asking whether a range is still empty is common, and takes two calls into the store.
    const next = this.load(this.keys.first({ ...DIRECTORY, from: entryKey(key) }));
    this.gap = { key: Buffer.from(key), next };
    this.database.cached(this);
    return next;
  }

  /** The last leaf that may have a lower key; without a key, the last of all. */
  before(key: Uint8Array | undefined): Leaf | undefined {
    const to = key ? entryKey(key) : DIRECTORY.to;
    return this.load(this.keys.first({ ...DIRECTORY, to, reverse: true }));
  }

  /** Makes a leaf for the whole gap that the key lies in. It must be given an entry at once. */
  fillGap(key: Uint8Array): Leaf {
    const [low, high] = [this.before(key)?.high ?? NO_BYTES, this.from(key)?.low];
    const leaf = new Leaf(this.newPage(), low, high, NO_BYTES);
    this.enter(leaf);
    this.remember(leaf);
    return leaf;
  }

  /** Must come before a change to a leaf, with the bytes that it will add. */
  changing(leaf: Leaf, growth: number): void {
    this.database.changing();
    this.version++;
    this.cachedBytes += growth;
    if (!leaf.isDirty) this.dirty.add(leaf);
    leaf.isDirty = true;
  }

  /** Gives the new leaf, which has the entries from that position on. */
  split(leaf: Leaf, position: number): Leaf {
    const right = leaf.split(position, this.newPage());
    this.enter(leaf);
    this.enter(right);
    this.remember(right);
    this.changing(right, 0);
    return right;
  }

  /** For a leaf that has lost its last entry. */
  drop(leaf: Leaf): void {
    this.keys.delete(entryKey(leaf.low));
    this.keys.put(taggedKey('f', leaf.page));
    this.database.writing().writePage(this.space, leaf.page, NO_BYTES);
    this.lastPage = undefined;
    this.forget(leaf);
  }

  /** Writes a changed leaf that is unlikely to be needed again, and lets it go. */
  retire(leaf: Leaf): void {
    this.write(leaf);
    this.cachedBytes -= leaf.size;
    this.forget(leaf);
  }

  /** Must come before each look-up, and only while no leaf is held, as it may let them all go. */
  makeRoom(): void {
    this.database.reading();
    if (this.cachedBytes < MAX_CACHED_BYTES) return;
    this.flush();
    this.discard();
  }

  flush(): void {
    if (this.dirty.size === 0) return;
    for (const leaf of this.dirty) this.write(leaf);
    this.dirty.clear();
  }

  keepChanges(): undefined {
    this.flush();
  }

  discard(): void {
    this.cached = [];
    this.ranks = [];
    this.dirty = new Set();
    this.cachedBytes = 0;
    this.lastPage = undefined;
    this.latest = undefined;
    this.gap = undefined;
    this.version++;
  }

  carryOver(): number {
    // A walk that outlasts the transaction has to look again.
    this.version++;
    return this.cachedBytes;
  }

  private load(entry: Entry | undefined): Leaf | undefined {
    if (!entry) return undefined;
    const low = entry.key.subarray(1);
    const known = this.cached[this.cachedUpTo(low) - 1];
    if (known?.covers(low)) return known;

    const page = entry.value.readUInt32BE(0);
    const bytes = this.database.reading().readPage(this.space, page) ?? NO_BYTES;
    const leaf = new Leaf(
      page,
      low,
      entry.value.length > 4 ? entry.value.subarray(4) : undefined,
      bytes,
    );
    if (leaf.count === 0 || leaf.size !== bytes.length) {
      throw new SqlError(Errors.corruptData, `An index is damaged: page ${page} cannot be read.`);
    }
    this.cachedBytes += leaf.size;
    this.remember(leaf);
    return leaf;
  }

  private remember(leaf: Leaf): void {
    const at = this.cachedUpTo(leaf.low);
    this.cached.splice(at, 0, leaf);
    this.ranks.splice(at, 0, rankOf(leaf.low));
    this.database.cached(this);
  }

  private forget(leaf: Leaf): void {
    this.dirty.delete(leaf);
    const at = this.cachedUpTo(leaf.low) - 1;
    this.cached.splice(at, 1);
    this.ranks.splice(at, 1);
    this.latest = undefined;
    this.gap = undefined;
  }

  private write(leaf: Leaf): void {
    this.database.writing().writePage(this.space, leaf.page, leaf.view());
    leaf.isDirty = false;
  }

  /** How many of the cached leaves begin at or before the key. */
  private cachedUpTo(key: Uint8Array): number {
    const { cached, ranks } = this;
    const rank = rankOf(key);
    let low = 0;
    for (let high = cached.length; low < high;) {
      const middle = (low + high) >>> 1;
      if ((ranks[middle]! - rank || compareKeys(cached[middle]!.low, key)) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private enter({ page, low, high = NO_BYTES }: Leaf): void {
    this.gap = undefined;
    this.keys.put(entryKey(low), Buffer.concat([uint32(page), high]));
  }

  private newPage(): number {
    const free = this.lastPage === undefined && this.keys.first(FREE_PAGES)?.key;
    if (free) {
      this.keys.delete(free);
      return free.readUInt32BE(1);
    }
    const page = 1 + (this.lastPage ?? this.keys.get(LAST_PAGE_KEY)?.readUInt32BE(0) ?? 0);
    if (page > MAX_PAGE) {
      throw new SqlError(Errors.limitExceeded, `An index cannot have more than ${MAX_PAGE} pages.`);
    }
    this.keys.put(LAST_PAGE_KEY, uint32(page));
    return (this.lastPage = page);
  }
}

/** The first six bytes as a number. Of two keys, the one with the lower rank is the lower. */
function rankOf(key: Uint8Array): number {
  let rank = 0;
  for (let at = 0; at < 6; at++) rank = rank * 256 + (at < key.length ? key[at]! : 0);
  return rank;
}

function entryKey(low: Uint8Array): Buffer {
  return Buffer.concat([DIRECTORY.from!, low]);
}

function uint32(value: number): Buffer {
  const bytes = Buffer.allocUnsafe(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
