/**
 * An unordered set of records in the pages of one space, numbered from 1. A rowid is
 * page * 256 + slot and never changes. The keys of the same space hold the rest:
 *
 *     'h' 0      the header: u32 page count, u32 record count
 *     'f' page   present while that page has room to reuse
 *     'o' rowid  a record too long for its page
 */
import { ByteReader } from '../types/bytes.ts';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Cache, Database } from './database.ts';
import { KeySpace, prefixRange, taggedKey } from './key-space.ts';
import { DirtyPage, MAX_DATA_SIZE, PAGE_SIZE, StoredPage, type Page } from './page.ts';
import { NO_BYTES } from './store.ts';

const MAX_INLINE_SIZE = PAGE_SIZE / 4;
/** Keeps a rowid within a signed 32-bit integer, which is how modules store it. */
const MAX_PAGES = 2 ** 23 - 1;
const MAX_DIRTY_PAGES = 512;
/** With more changed pages than this, a savepoint writes them instead of remembering them. */
const MAX_KEPT_PAGES = 16;
const MAX_CLEAN_PAGES = 1024;

const HEADER_KEY = taggedKey('h', 0);
const FREE_PAGES = prefixRange(Buffer.from('f'));

interface Header {
  pageCount: number;
  rowCount: number;
}

/** Builds something from the record at the reader's position. */
export type RecordDecoder<T> = (record: ByteReader, rowid: number) => T;

export class Heap implements Cache {
  private readonly keys: KeySpace;
  private readonly clean = new Map<number, StoredPage>();
  private readonly dirty = new Map<number, DirtyPage>();
  private cachedHeader: Header | undefined;
  /** The page that the last insert went to. */
  private insertPage: number | undefined;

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

  /** `record` must not be empty. */
  insert(record: Buffer): number {
    const size = record.length > MAX_INLINE_SIZE ? 0 : record.length;
    for (;;) {
      const number = (this.insertPage ??= this.pageToFill());
      const page = this.edit(number);
      const slot = page.freeSlot(size);
      if (slot !== undefined) {
        const rowid = number * 256 + slot;
        this.place(page, rowid, record);
        this.header().rowCount++;
        return rowid;
      }
      this.keys.delete(taggedKey('f', number));
      this.insertPage = this.reusablePage() ?? this.newPage();
    }
  }

  update(rowid: number, record: Buffer): void {
    this.change(rowid, (page) => this.place(page, rowid, record));
  }

  delete(rowid: number): void {
    this.change(rowid, () => this.header().rowCount--);
  }

  read<T>(rowid: number, decode: RecordDecoder<T>): T | undefined {
    const number = rowid >> 8;
    if (number < 1 || number > this.pageCount) return undefined;
    const reader = new ByteReader(NO_BYTES);
    return this.seek(this.page(number), rowid, reader) ? decode(reader, rowid) : undefined;
  }

  /** Yields the records a page at a time. Pages added meanwhile are not visited. */
  *scan<T>(decode: RecordDecoder<T>): Generator<T[], void, undefined> {
    const reader = new ByteReader(NO_BYTES);
    const { pageCount } = this;
    for (let number = 1; number <= pageCount; number++) {
      const page = this.page(number);
      const records: T[] = [];
      for (let slot = 1; slot <= page.slotCount; slot++) {
        const rowid = number * 256 + slot;
        if (this.seek(page, rowid, reader)) records.push(decode(reader, rowid));
      }
      if (records.length > 0) yield records;
    }
  }

  flush(): void {
    if (this.dirty.size === 0) return;
    const store = this.database.writing();
    for (const [number, page] of this.dirty) store.writePage(this.space, number, page.toBytes());
    const header = Buffer.allocUnsafe(8);
    header.writeUInt32BE(this.pageCount, 0);
    header.writeUInt32BE(this.rowCount, 4);
    this.keys.put(HEADER_KEY, header);
    this.dirty.clear();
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
    this.clean.clear();
    this.dirty.clear();
    this.cachedHeader = undefined;
    this.insertPage = undefined;
  }

  private header(): Header {
    if (!this.cachedHeader) {
      const bytes = this.keys.get(HEADER_KEY) ?? Buffer.alloc(8);
      this.cachedHeader = { pageCount: bytes.readUInt32BE(0), rowCount: bytes.readUInt32BE(4) };
      this.database.cached(this);
    }
    return this.cachedHeader;
  }

  private seek(page: Page, rowid: number, reader: ByteReader): boolean {
    const state = page.seek(rowid & 0xff, reader);
    if (state === 'overflow') {
      reader.buffer = this.keys.get(taggedKey('o', rowid)) ?? damaged(`the record at ${rowid}`);
      reader.position = 0;
    }
    return state !== 'empty';
  }

  /** Empties the slot of a record, lets `refill` act, and notes any room that this made. */
  private change(rowid: number, refill: (page: DirtyPage) => void): void {
    const page = this.edit(rowid >> 8);
    const hadRoom = page.hasRoom;
    const content = page.get(rowid & 0xff);
    if (content === 'empty') damaged(`the record at ${rowid}`);
    if (content === 'overflow') this.keys.delete(taggedKey('o', rowid));
    page.set(rowid & 0xff, 'empty');
    refill(page);
    if (page.hasRoom && !hadRoom) this.keys.put(taggedKey('f', rowid >> 8));
  }

  private place(page: DirtyPage, rowid: number, record: Buffer): void {
    const fits = record.length <= MAX_INLINE_SIZE && page.dataSize + record.length <= MAX_DATA_SIZE;
    if (!fits) this.keys.put(taggedKey('o', rowid), record);
    page.set(rowid & 0xff, fits ? record : 'overflow');
  }

  private pageToFill(): number {
    return this.reusablePage() ?? (this.pageCount || this.newPage());
  }

  private reusablePage(): number | undefined {
    return this.keys.first(FREE_PAGES)?.key.readUInt32BE(1);
  }

  private newPage(): number {
    if (this.pageCount === MAX_PAGES) {
      throw new SqlError(Errors.limitExceeded, `A table cannot have more than ${MAX_PAGES} pages.`);
    }
    if (this.dirty.size >= MAX_DIRTY_PAGES) this.flush();
    const number = ++this.header().pageCount;
    this.dirty.set(number, new DirtyPage());
    return number;
  }

  private page(number: number): Page {
    return this.dirty.get(number) ?? this.storedPage(number);
  }

  private storedPage(number: number): StoredPage {
    let page = this.clean.get(number);
    if (!page) {
      const bytes = this.database.reading().readPage(this.space, number);
      page = new StoredPage(bytes ?? damaged(`page ${number}`));
      if (this.clean.size >= MAX_CLEAN_PAGES) this.clean.clear();
      this.clean.set(number, page);
      this.database.cached(this);
    }
    return page;
  }

  private edit(number: number): DirtyPage {
    this.database.writing();
    let page = this.dirty.get(number);
    if (!page) {
      if (this.dirty.size >= MAX_DIRTY_PAGES) this.flush();
      page = new DirtyPage(this.storedPage(number).contents());
      this.clean.delete(number);
      this.dirty.set(number, page);
    } else if (page.isKept) {
      page = page.copy();
      this.dirty.set(number, page);
    }
    return page;
  }
}

function damaged(what: string): never {
  throw new SqlError(Errors.corruptData, `A table is damaged: ${what} is missing.`);
}
