/**
 * An unordered set of records in the pages of one space, numbered from 1. A rowid is
 * page * 256 + slot and never changes. The keys of the same space hold the rest:
 *
 *     'h' 0      the header: u32 page count, u32 record count, 8 bytes of stamp (page-cache.ts)
 *     'f' page   present while that page has room to reuse
 *     'o' rowid  a record too long for its page
 */
import { randomInt } from 'node:crypto';
import { ByteReader } from '../types/bytes.ts';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Cache, Database } from './database.ts';
import { KeySpace, prefixRange, taggedKey } from './key-space.ts';
import { pageCache, type PageCache, type Stamped } from './page-cache.ts';
import { PageRecords } from './page-records.ts';
import { DirtyPage, EMPTY, locateIn, MAX_DATA_SIZE, OVERFLOW, Page, PAGE_SIZE } from './page.ts';

const MAX_INLINE_SIZE = PAGE_SIZE / 4;
/** Keeps a rowid within a signed 32-bit integer, which is how modules store it. */
const MAX_PAGES = 2 ** 23 - 1;
const MAX_DIRTY_PAGES = 512;
/** Pages that inserts have filled are seldom changed again, and are cheapest to write while fresh. */
const MAX_NEW_PAGES = 32;
/** With more changed pages than this, a savepoint writes them instead of remembering them. */
const MAX_KEPT_PAGES = 16;

const HEADER_KEY = taggedKey('h', 0);
const FREE_PAGES = prefixRange(Buffer.from('f'));

interface Header extends Stamped {
  pageCount: number;
  rowCount: number;
}

/** Builds something from the record at the reader's position. */
export type RecordDecoder<T> = (record: ByteReader, rowid: number) => T;

const spareRecords: PageRecords[] = [];

export class Heap implements Cache {
  private readonly keys: KeySpace;
  private readonly dirty = new Map<number, DirtyPage>();
  private cachedHeader: Header | undefined;
  /** The page that was last read or written, in case the shared cache does not hold it. */
  private latest: { readonly number: number; readonly page: Page } | undefined;
  /** The page that the last insert went to. */
  private insertPage: number | undefined;
  private hasMadeRoom = false;
  /** Cleared once it is known that no page is marked as having room. */
  private mayReuse = true;
  /** How many of the dirty pages are new. */
  private newPages = 0;

  constructor(
    private readonly database: Database,
    private readonly space: number,
  ) {
    this.keys = new KeySpace(database, space);
  }

  get rowCount(): number {
    return this.header().rowCount;
  }

  get pageCount(): number {
    return this.header().pageCount;
  }

  /** The same only for the same records. While changes wait to be written, there is none. */
  get stamp(): string | undefined {
    const { stampHigh, stampLow } = this.header();
    return this.dirty.size > 0 ? undefined : `${stampHigh} ${stampLow}`;
  }

  /** `record` must not be empty. */
  insert(record: Uint8Array): number {
    const isLong = record.length > MAX_INLINE_SIZE;
    for (;;) {
      const number = (this.insertPage ??= this.pageToFill());
      const page = this.edit(number);
      const slot = page.add(isLong ? OVERFLOW : record);
      if (slot !== undefined) {
        const rowid = number * 256 + slot;
        if (isLong) this.keys.put(taggedKey('o', rowid), record);
        this.header().rowCount++;
        return rowid;
      }
      if (this.mayReuse) this.keys.delete(taggedKey('f', number));
      this.insertPage = this.reusablePage() ?? this.newPage();
    }
  }

  update(rowid: number, record: Uint8Array): void {
    this.change(rowid, (page) => this.place(page, rowid, record));
  }

  delete(rowid: number): void {
    this.change(rowid, (page) => page.set(rowid & 0xff, EMPTY));
    this.header().rowCount--;
  }

  read<T>(rowid: number, decode: RecordDecoder<T>): T | undefined {
    const number = rowid >> 8;
    const header = this.header();
    if (number < 1 || number > header.pageCount) return undefined;
    const { cache } = this;
    const own = this.ownPage(number);
    const frame = own ? undefined : cache?.pin(header, number);
    if (!cache || frame === undefined) {
      const page = own ?? this.load(number);
      return this.decodeAt(page.bytes, page.locate(rowid & 0xff), rowid, decode);
    }
    try {
      const start = locateIn(cache.bytes, cache.startOf(frame), rowid & 0xff);
      return this.decodeAt(cache.bytes, start, rowid, decode);
    } finally {
      cache.unpin(frame);
    }
  }

  /**
   * Touches records that are about to be read. In a loop this tight the CPU waits for many of them
   * at once, instead of for each in turn. The result only keeps the loop from being optimised away.
   */
  prefetch(records: readonly { readonly rowid: unknown }[]): number {
    const { cache } = this;
    if (!cache) return 0;
    const header = this.header();
    const { bytes } = cache;
    const bases: number[] = [];
    const slots: number[] = [];
    for (const { rowid } of records) {
      if (typeof rowid !== 'number') continue;
      const frame = cache.frameOf(header, rowid >> 8);
      if (!cache.holds(frame, header, rowid >> 8)) continue;
      bases.push(cache.startOf(frame));
      slots.push(rowid & 0xff);
    }
    // First the pages' tables of slots, then the records.
    let sum = 0;
    for (let at = 0; at < bases.length; at++) {
      sum += bytes[bases[at]!]! + bytes[bases[at]! + 2 * slots[at]!]!;
    }
    for (let at = 0; at < bases.length; at++) {
      sum += bytes[Math.max(locateIn(bytes, bases[at]!, slots[at]!), 0)] ?? 0;
    }
    return sum;
  }

  /** Yields the records a page at a time. Pages added meanwhile are not visited. */
  *scan<T>(decode: RecordDecoder<T>): Generator<T[], void, undefined> {
    for (const { bytes, count, starts, rowids } of this.pages()) {
      const reader = new ByteReader(bytes);
      const records: T[] = [];
      for (let at = 0; at < count; at++) {
        reader.position = starts[at]!;
        records.push(decode(reader, rowids[at]!));
      }
      yield records;
    }
  }

  /** The same undecoded. Each is a copy, which writes do not touch but the next page replaces. */
  *pages(): Generator<PageRecords, void, undefined> {
    // Making one costs more than scanning a small table, as an inner loop does again and again.
    const records = spareRecords.pop() ?? new PageRecords();
    const { pageCount } = this;
    try {
      // A routine that the reader calls may even empty the table.
      for (let number = 1; number <= Math.min(pageCount, this.pageCount); number++) {
        this.withPage(number, (page) => this.gather(page, number, records));
        if (records.count > 0) yield records;
      }
    } finally {
      if (records.bytes.length <= MAX_DATA_SIZE) spareRecords.push(records);
    }
  }

  flush(): void {
    if (this.dirty.size === 0) return;
    const store = this.database.writing();
    const [stampHigh, stampLow] = [randomInt(2 ** 31), randomInt(2 ** 31)];
    this.cachedHeader = { ...this.header(), stampHigh, stampLow };
    for (const [number, page] of this.dirty) {
      store.writePage(this.space, number, page.lend());
      this.latest = { number, page };
    }
    const header = Buffer.allocUnsafe(16);
    [this.pageCount, this.rowCount, stampHigh, stampLow].forEach((word, at) =>
      header.writeUInt32BE(word, 4 * at),
    );
    this.keys.put(HEADER_KEY, header);
    this.dirty.clear();
    this.newPages = 0;
  }

  /** A savepoint would cost more than a small statement does if it wrote every changed page. */
  keepChanges(): (() => void) | undefined {
    if (this.dirty.size > MAX_KEPT_PAGES) this.flush();
    if (this.dirty.size === 0) return undefined;
    const pages = [...this.dirty];
    const header = { ...this.header() };
    for (const [, page] of pages) page.isKept = true;
    return () => {
      for (const [number, page] of pages) this.dirty.set(number, page);
      this.cachedHeader = { ...header };
      this.database.cached(this);
    };
  }

  discard(): void {
    this.latest = undefined;
    this.dirty.clear();
    this.cachedHeader = undefined;
    this.mayReuse = true;
    this.newPages = 0;
    this.insertPage = undefined;
  }

  carryOver(): number {
    if (this.hasMadeRoom) this.insertPage = undefined;
    this.hasMadeRoom = false;
    return this.latest?.page.bytes.length ?? 0;
  }

  private header(): Header {
    this.database.reading();
    if (!this.cachedHeader) {
      const bytes = this.keys.get(HEADER_KEY) ?? Buffer.alloc(16);
      this.cachedHeader = {
        space: this.space,
        pageCount: bytes.readUInt32BE(0),
        rowCount: bytes.readUInt32BE(4),
        stampHigh: bytes.readUInt32BE(8),
        stampLow: bytes.readUInt32BE(12),
      };
      this.database.cached(this);
    }
    return this.cachedHeader;
  }

  private gather(page: Page, number: number, records: PageRecords): void {
    records.clear();
    records.append(page.bytes);
    new Page(records.bytes, page.dataStart).forEachRecord((slot, start) => {
      const rowid = number * 256 + slot;
      records.add(rowid, start === OVERFLOW ? records.append(this.overflowed(rowid)) : start);
    });
  }

  private overflowed(rowid: number): Buffer {
    return this.keys.get(taggedKey('o', rowid)) ?? damaged(`the record at ${rowid}`);
  }

  /** Lets `refill` replace what a record's slot holds, and notes any room that this made. */
  private change(rowid: number, refill: (page: DirtyPage) => void): void {
    const page = this.edit(rowid >> 8);
    const hadRoom = page.hasRoom;
    const start = page.locate(rowid & 0xff);
    if (start === EMPTY) damaged(`the record at ${rowid}`);
    if (start === OVERFLOW) this.keys.delete(taggedKey('o', rowid));
    refill(page);
    if (hadRoom || !page.hasRoom) return;
    this.keys.put(taggedKey('f', rowid >> 8));
    this.hasMadeRoom = this.mayReuse = true;
  }

  private place(page: DirtyPage, rowid: number, record: Uint8Array): void {
    const slot = rowid & 0xff;
    const fits =
      record.length <= MAX_INLINE_SIZE && page.sizeWithout(slot) + record.length <= MAX_DATA_SIZE;
    if (!fits) this.keys.put(taggedKey('o', rowid), record);
    page.set(slot, fits ? record : OVERFLOW);
  }

  private pageToFill(): number {
    return this.reusablePage() ?? (this.pageCount || this.newPage());
  }

  private reusablePage(): number | undefined {
    const free = this.mayReuse ? this.keys.first(FREE_PAGES) : undefined;
    this.mayReuse = free !== undefined;
    return free?.key.readUInt32BE(1);
  }

  private newPage(): number {
    if (this.pageCount === MAX_PAGES) {
      throw new SqlError(Errors.limitExceeded, `A table cannot have more than ${MAX_PAGES} pages.`);
    }
    if (this.dirty.size >= MAX_DIRTY_PAGES || this.newPages >= MAX_NEW_PAGES) this.flush();
    this.newPages++;
    const number = ++this.header().pageCount;
    this.dirty.set(number, new DirtyPage());
    return number;
  }

  private get cache(): PageCache | undefined {
    return this.database.usesPageCache ? pageCache('heap') : undefined;
  }

  /** The page is only lent. */
  private withPage(number: number, use: (page: Page) => void): void {
    const own = this.ownPage(number);
    if (own) return use(own);
    const isCached = this.cache?.borrow(this.header(), number, (bytes) => {
      use(new Page(bytes));
      return true;
    });
    if (!isCached) use(this.load(number));
  }

  private ownPage(number: number): Page | undefined {
    const { dirty, latest } = this;
    if (dirty.size > 0 && dirty.has(number)) return dirty.get(number);
    return latest?.number === number ? latest.page : undefined;
  }

  private load(number: number): Page {
    const { cache } = this;
    const header = this.header();
    const bytes = this.database.reading().readPage(this.space, number) ?? damaged(`page ${number}`);
    // A scan that went round the cache would push out its own start before the next one got there.
    const isFutile = this.latest?.number === number - 1 && number > (cache?.frameCount ?? 0);
    if (!isFutile) cache?.offer(header, number, bytes);
    this.latest = { number, page: new Page(bytes) };
    return this.latest.page;
  }

  private decodeAt<T>(
    bytes: Buffer,
    start: number,
    rowid: number,
    decode: RecordDecoder<T>,
  ): T | undefined {
    if (start === EMPTY) return undefined;
    const record =
      start === OVERFLOW ? new ByteReader(this.overflowed(rowid)) : new ByteReader(bytes, start);
    return decode(record, rowid);
  }

  private edit(number: number): DirtyPage {
    this.database.changing();
    const page = this.dirty.get(number);
    if (page && !page.isKept) return page;
    if (!page && this.dirty.size >= MAX_DIRTY_PAGES) this.flush();
    this.withPage(number, (original) => this.dirty.set(number, DirtyPage.of(original)));
    this.latest = undefined;
    return this.dirty.get(number)!;
  }
}

function damaged(what: string): never {
  throw new SqlError(Errors.corruptData, `A table is damaged: ${what} is missing.`);
}
