/**
 * An unordered set of records in the pages of one space, numbered from 1. A rowid is
 * page * 256 + slot and never changes. The keys of the same space hold the rest:
 *
 *     'h' 0      the header: u32 page count, u32 record count, 8 bytes of stamp (page-cache.ts)
 *     'f' page   present while that page has room to reuse
 *     'o' rowid  a record too long for its page
 */
import { ByteReader } from '../types/bytes.ts';
import type { Database } from './database.ts';
import { damaged, HeapPages } from './heap-pages.ts';
import { KeySpace, prefixRange, taggedKey } from './key-space.ts';
import { PageRecords } from './page-records.ts';
import { EMPTY, MAX_DATA_SIZE, OVERFLOW, Page, PAGE_SIZE, type DirtyPage } from './page.ts';

const MAX_INLINE_SIZE = PAGE_SIZE / 4;
const FREE_PAGES = prefixRange(Buffer.from('f'));

/** Builds something from the record at the reader's position. */
export type RecordDecoder<T> = (record: ByteReader, rowid: number) => T;

const spareRecords: PageRecords[] = [];

export class Heap {
  private readonly keys: KeySpace;
  private readonly store: HeapPages;

  constructor(database: Database, space: number) {
    this.keys = new KeySpace(database, space);
    this.store = new HeapPages(database, space);
  }

  get rowCount(): number {
    return this.store.header().rowCount;
  }

  get pageCount(): number {
    return this.store.header().pageCount;
  }

  get stamp(): string | undefined {
    return this.store.stamp;
  }

  /** `record` must not be empty. */
  insert(record: Uint8Array): number {
    const isLong = record.length > MAX_INLINE_SIZE;
    const { room } = this.store;
    for (;;) {
      const number = (room.page ??= this.pageToFill());
      const page = this.store.edit(number);
      const slot = page.add(isLong ? OVERFLOW : record);
      if (slot !== undefined) {
        const rowid = number * 256 + slot;
        if (isLong) this.keys.put(taggedKey('o', rowid), record);
        this.store.header().rowCount++;
        return rowid;
      }
      if (room.mayReuse) this.keys.delete(taggedKey('f', number));
      room.page = this.reusablePage() ?? this.store.newPage();
    }
  }

  update(rowid: number, record: Uint8Array): void {
    this.change(rowid, (page) => this.place(page, rowid, record));
  }

  delete(rowid: number): void {
    this.change(rowid, (page) => page.set(rowid & 0xff, EMPTY));
    this.store.header().rowCount--;
  }

  read<T>(rowid: number, decode: RecordDecoder<T>): T | undefined {
    return this.store.withRecord(rowid, (bytes, start) => {
      if (start === OVERFLOW) return decode(new ByteReader(this.overflowed(rowid)), rowid);
      return start === EMPTY ? undefined : decode(new ByteReader(bytes, start), rowid);
    });
  }

  prefetch(records: readonly { readonly rowid: unknown }[]): void {
    this.store.prefetch(records);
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
        this.store.withPage(number, (page) => this.gather(page, number, records));
        if (records.count > 0) yield records;
      }
    } finally {
      if (records.bytes.length <= MAX_DATA_SIZE) spareRecords.push(records);
    }
  }

  /** For a space that is being cleared. */
  discard(): void {
    this.store.discard();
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
    const page = this.store.edit(rowid >> 8);
    const hadRoom = page.hasRoom;
    const start = page.locate(rowid & 0xff);
    if (start === EMPTY) damaged(`the record at ${rowid}`);
    if (start === OVERFLOW) this.keys.delete(taggedKey('o', rowid));
    refill(page);
    if (hadRoom || !page.hasRoom) return;
    this.keys.put(taggedKey('f', rowid >> 8));
    const { room } = this.store;
    room.hasGrown = room.mayReuse = true;
  }

  private place(page: DirtyPage, rowid: number, record: Uint8Array): void {
    const slot = rowid & 0xff;
    const fits =
      record.length <= MAX_INLINE_SIZE && page.sizeWithout(slot) + record.length <= MAX_DATA_SIZE;
    if (!fits) this.keys.put(taggedKey('o', rowid), record);
    page.set(slot, fits ? record : OVERFLOW);
  }

  private pageToFill(): number {
    return this.reusablePage() ?? (this.pageCount || this.store.newPage());
  }

  private reusablePage(): number | undefined {
    const { room } = this.store;
    const free = room.mayReuse ? this.keys.first(FREE_PAGES) : undefined;
    room.mayReuse = free !== undefined;
    return free?.key.readUInt32BE(1);
  }
}
