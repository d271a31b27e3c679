/**
 * The pages of a paged tree, in the space of its index, and the one key that describes them:
 *
 *     'h' 0        the header: u32 root page, u32 last page used, u32 first free page,
 *                  string stamp, string label
 *     a node       u8 level (0 for a leaf), varint count, the entries
 *     a free page  u8 255, u32 next free page
 *
 * Pages are numbered from 1, and 0 stands for none. An empty tree has neither header nor pages.
 */
import { randomUUID } from 'node:crypto';
import { taggedKey, type KeySpace } from '../../storage/key-space.ts';
import { pageCache, type Stamped } from '../../storage/page-cache.ts';
import { MAX_PAGE } from '../../storage/store.ts';
import { ByteReader, ByteWriter } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { IndexBinding } from '../index-binding.ts';
import { damaged } from './damage.ts';

const HEADER_KEY = taggedKey('h', 0);
const FREE = 255;

export function hasNodePages(keys: KeySpace): boolean {
  return keys.get(HEADER_KEY) !== undefined;
}

export class NodePages {
  root = 0;
  /** Is never the same for two states of a tree, except that an empty one has ''. */
  stamp = '';
  /** Says what the order of the tree depends on. */
  label = '';
  /** The stamp as the shared cache knows it, until a page is written. */
  private version: Stamped | undefined;
  private lastPage = 0;
  private firstFree = 0;
  private readonly keys: KeySpace;

  /** Reads the header. Changes to it are kept in memory until `save`. */
  constructor(private readonly binding: IndexBinding) {
    this.keys = binding.database.keys(binding.index.space);
    const header = this.keys.get(HEADER_KEY);
    if (!header) return;
    const input = new ByteReader(header);
    this.root = input.int32();
    this.lastPage = input.int32();
    this.firstFree = input.int32();
    this.stamp = input.string();
    this.label = input.string();
    this.version = this.stamped();
  }

  /** Gives what `use` makes of a node's bytes, which are only lent. It must not return `undefined`. */
  lend<T>(page: number, use: (bytes: Buffer) => T): T {
    const version = this.binding.database.usesPageCache ? this.version : undefined;
    const result = version && pageCache('node').borrow(version, page, use);
    if (result !== undefined) return result;
    const bytes = this.stored(page);
    if (bytes[0] === FREE) throw damaged(this.binding, `page ${page} is both free and in use`);
    if (version) pageCache('node').offer(version, page, bytes);
    return use(bytes);
  }

  write(page: number, bytes: Uint8Array): void {
    this.version = undefined;
    const { database, index } = this.binding;
    database.writing().writePage(index.space, page, bytes);
  }

  allocate(): number {
    const page = this.firstFree;
    if (page !== 0) {
      this.firstFree = this.freeAfter(page);
      return page;
    }
    if (this.lastPage < MAX_PAGE) return ++this.lastPage;
    throw new SqlError(Errors.limitExceeded, `An index cannot have more than ${MAX_PAGE} pages.`);
  }

  free(page: number): void {
    const out = new ByteWriter();
    out.uint8(FREE);
    out.int32(this.firstFree);
    this.write(page, out.view());
    this.firstFree = page;
  }

  countInUse(): number {
    let count = this.lastPage;
    for (let page = this.firstFree; page !== 0 && count >= 0; page = this.freeAfter(page)) count--;
    return count;
  }

  /** Stores the header, under a new stamp. */
  save(label: string): void {
    this.stamp = randomUUID();
    this.label = label;
    this.version = this.stamped();
    const out = new ByteWriter();
    for (const page of [this.root, this.lastPage, this.firstFree]) out.int32(page);
    out.string(this.stamp);
    out.string(this.label);
    this.keys.put(HEADER_KEY, out.view());
  }

  /** Removes the header and every page. */
  erase(): void {
    const { database, index } = this.binding;
    this.keys.delete(HEADER_KEY);
    database.writing().deletePages(index.space, 0);
  }

  private stamped(): Stamped {
    const word = (digits: string): number => parseInt(digits, 16) | 0;
    const { stamp, binding } = this;
    const { space } = binding.index;
    return { space, stampHigh: word(stamp.slice(0, 8)), stampLow: word(stamp.slice(-8)) };
  }

  private freeAfter(page: number): number {
    const input = new ByteReader(this.stored(page));
    if (input.uint8() === FREE) return input.int32();
    throw damaged(this.binding, `page ${page} is both free and in use`);
  }

  private stored(page: number): Buffer {
    const { database, index } = this.binding;
    const bytes = database.reading().readPage(index.space, page);
    if (!bytes) throw damaged(this.binding, `page ${page} is missing`);
    return bytes;
  }
}
