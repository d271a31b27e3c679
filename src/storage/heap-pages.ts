/** The pages of a heap and its header, from wherever they are nearest. heap.ts gives their layout. */
import { randomInt } from 'node:crypto';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Cache, Database } from './database.ts';
import { KeySpace, taggedKey } from './key-space.ts';
import { pageCache, type PageCache, type Stamped } from './page-cache.ts';
import { DirtyPage, EMPTY, locateIn, Page } from './page.ts';
import { NO_BYTES } from './store.ts';

/** Keeps a rowid within a signed 32-bit integer, which is how modules store it. */
const MAX_PAGES = 2 ** 23 - 1;
const MAX_DIRTY_PAGES = 512;
/** Pages that inserts have filled are seldom changed again, and are cheapest to write while fresh. */
const MAX_NEW_PAGES = 32;
/** With more changed pages than this, a savepoint writes them instead of remembering them. */
const MAX_KEPT_PAGES = 16;

const HEADER_KEY = taggedKey('h', 0);

interface Header extends Stamped {
  pageCount: number;
  rowCount: number;
}

/** Where a heap's inserts look for room. It is forgotten with the pages. */
export class Room {
  /** The page that the last insert went to. */
  page: number | undefined;
  /** Cleared once it is known that no page is marked as having room. */
  mayReuse = true;
  /** Whether the transaction has marked one, which the next should go to first. */
  hasGrown = false;
}

export class HeapPages implements Cache {
  room = new Room();
  private readonly keys: KeySpace;
  private readonly dirty = new Map<number, DirtyPage>();
  private cachedHeader: Header | undefined;
  /** The page that was last read or written, in case the shared cache does not hold it. */
  private latest: { readonly number: number; readonly page: Page } | undefined;
  /** How many of the dirty pages are new. */
  private newPages = 0;

  constructor(
    private readonly database: Database,
    private readonly space: number,
  ) {
    this.keys = new KeySpace(database, space);
  }

  /** The same only for the same records. While changes wait to be written, there is none. */
  get stamp(): string | undefined {
    const { stampHigh, stampLow } = this.header();
    return this.dirty.size > 0 ? undefined : `${stampHigh} ${stampLow}`;
  }

  /** Its counts may be changed along with a page. */
  header(): Header {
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

  /** The page is only lent. */
  withPage(number: number, use: (page: Page) => void): void {
    const own = this.ownPage(number);
    if (own) return use(own);
    const isCached = this.cache?.borrow(this.header(), number, (bytes) => {
      use(new Page(bytes));
      return true;
    });
    if (!isCached) use(this.load(number));
  }

  /** Lends `use` the bytes around a record, with what `Page.locate` says of it. */
  withRecord<T>(rowid: number, use: (bytes: Buffer, start: number) => T): T {
    const number = rowid >> 8;
    const slot = rowid & 0xff;
    const header = this.header();
    if (number < 1 || number > header.pageCount) return use(NO_BYTES, EMPTY);
    const { cache } = this;
    const own = this.ownPage(number);
    const frame = own ? undefined : cache?.pin(header, number);
    if (!cache || frame === undefined) {
      const page = own ?? this.load(number);
      return use(page.bytes, page.locate(slot));
    }
    try {
      return use(cache.bytes, locateIn(cache.bytes, cache.startOf(frame), slot));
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

  edit(number: number): DirtyPage {
    this.database.changing();
    const page = this.dirty.get(number);
    if (page && !page.isKept) return page;
    if (!page && this.dirty.size >= MAX_DIRTY_PAGES) this.flush();
    this.withPage(number, (original) => this.dirty.set(number, DirtyPage.of(original)));
    this.latest = undefined;
    return this.dirty.get(number)!;
  }

  newPage(): number {
    if (this.header().pageCount === MAX_PAGES) {
      throw new SqlError(Errors.limitExceeded, `A table cannot have more than ${MAX_PAGES} pages.`);
    }
    if (this.dirty.size >= MAX_DIRTY_PAGES || this.newPages >= MAX_NEW_PAGES) this.flush();
    this.newPages++;
    const number = ++this.header().pageCount;
    this.dirty.set(number, new DirtyPage());
    return number;
  }

  flush(): void {
    if (this.dirty.size === 0) return;
    const store = this.database.writing();
    const [stampHigh, stampLow] = [randomInt(2 ** 31), randomInt(2 ** 31)];
    const { pageCount, rowCount } = (this.cachedHeader = { ...this.header(), stampHigh, stampLow });
    for (const [number, page] of this.dirty) {
      store.writePage(this.space, number, page.lend());
      this.latest = { number, page };
    }
    const header = Buffer.allocUnsafe(16);
    [pageCount, rowCount, stampHigh, stampLow].forEach((word, at) =>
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
    this.newPages = 0;
    this.room = new Room();
  }

  carryOver(): number {
    if (this.room.hasGrown) this.room = new Room();
    return this.latest?.page.bytes.length ?? 0;
  }

  private get cache(): PageCache | undefined {
    return this.database.usesPageCache ? pageCache('heap') : undefined;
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
}

export function damaged(what: string): never {
  throw new SqlError(Errors.corruptData, `A table is damaged: ${what} is missing.`);
}
