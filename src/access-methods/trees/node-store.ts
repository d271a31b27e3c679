/**
 * The nodes of a paged tree, in the key space of its index:
 *
 *     'h' 0     the header: u32 root page, u32 last page used, string stamp, string label
 *     'n' page  a node: u8 level (0 for a leaf), varint count, the entries
 *
 * An empty tree has neither. Page numbers are not reused while the tree has entries.
 *
 * Every change stores a stamp that was never used before, and decoded nodes are kept only while the
 * stored stamp is the one that they were read under. That one rule covers rollbacks, savepoints,
 * nested statements and other connections.
 */
import { randomUUID } from 'node:crypto';
import { taggedKey, type KeySpace } from '../../storage/key-space.ts';
import { ByteReader, ByteWriter } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { IndexBinding } from '../index-binding.ts';
import { damaged } from './damage.ts';

/** Never changed in place, so a scan can hold on to one. */
export interface Node<Entry> {
  readonly level: number;
  readonly entries: readonly Entry[];
}

export interface EntryCodec<Entry> {
  /** Says what the order of the tree depends on. It is kept in the header. */
  readonly label: string;
  write(entry: Entry, level: number, out: ByteWriter): void;
  read(input: ByteReader, level: number): Entry;
}

interface Header {
  /** 0 if the tree is empty. */
  root: number;
  lastPage: number;
  stamp: string;
  label: string;
}

export const NODE_TAG = 'n';
const HEADER_KEY = taggedKey('h', 0);

/** In stored bytes, for each of the cache's two generations. */
const CACHE_SIZE = 4 << 20;
const MAX_HELD_NODES = 2048;

export function readHeader(space: KeySpace): Header | undefined {
  const bytes = space.get(HEADER_KEY);
  if (!bytes) return undefined;
  const input = new ByteReader(bytes);
  return {
    root: input.int32(),
    lastPage: input.int32(),
    stamp: input.string(),
    label: input.string(),
  };
}

export class NodeStore<Entry> {
  readonly space: KeySpace;
  private readonly writer = new ByteWriter();
  private header = this.emptyHeader();
  /** The database's count of changes when the header was last read or written. */
  private checkedAt: number | undefined;
  private changing = false;
  private holding = false;
  /** Changes not stored yet; `undefined` frees the page. */
  private readonly pending = new Map<number, Node<Entry> | undefined>();
  private recent = new Map<number, { node: Node<Entry>; size: number }>();
  private older = new Map<number, { node: Node<Entry>; size: number }>();
  private recentSize = 0;

  constructor(
    readonly binding: IndexBinding,
    private readonly codec: EntryCodec<Entry>,
  ) {
    this.space = binding.database.keys(binding.index.space);
  }

  /** Catches up with storage, as every reader must first. The result tells the tree's states apart. */
  refresh(): string {
    const { database, index } = this.binding;
    if (this.changing) {
      const message = `A function of its operator class used index ${index.name} while it was being changed.`;
      throw new SqlError(Errors.routineFailed, message);
    }
    if (this.checkedAt !== database.changes && !this.holding) {
      const header = readHeader(this.space) ?? this.emptyHeader();
      if (header.stamp !== this.header.stamp) this.forget();
      this.header = header;
      this.checkedAt = database.changes;
    }
    return this.header.stamp;
  }

  get root(): number {
    return this.header.root;
  }

  set root(page: number) {
    this.header.root = page;
  }

  read(page: number): Node<Entry> {
    const known = this.pending.get(page) ?? this.recent.get(page)?.node;
    if (known) return known;
    const { node, size } = this.older.get(page) ?? this.load(page);
    this.remember(page, node, size);
    return node;
  }

  /** Runs `body`, which alone may write, add and free nodes and set the root. */
  change<Result>(body: () => Result): Result {
    this.refresh();
    this.changing = true;
    try {
      const result = body();
      if (this.pending.size > (this.holding ? MAX_HELD_NODES : 0)) this.flush();
      return result;
    } catch (error) {
      this.forget();
      throw error;
    } finally {
      this.changing = false;
    }
  }

  write(page: number, node: Node<Entry>): void {
    this.pending.set(page, node);
  }

  add(node: Node<Entry>): number {
    const page = ++this.header.lastPage;
    this.pending.set(page, node);
    return page;
  }

  free(page: number): void {
    this.pending.set(page, undefined);
  }

  /** While the root has a single child, makes that the root. */
  trimRoot(childOf: (entry: Entry) => number): void {
    while (this.root !== 0) {
      const { level, entries } = this.read(this.root);
      if (level === 0 || entries.length > 1) return;
      this.free(this.root);
      this.root = childOf(entries[0]!);
    }
  }

  /** Stores changes in bulk until `release`. For CREATE INDEX, when nobody else can see the tree. */
  hold(): void {
    this.refresh();
    this.holding = true;
  }

  release(): void {
    this.holding = false;
    if (this.header.lastPage > 0) this.flush();
  }

  /** Drops all that is in memory, so that the next reads go to storage. */
  forget(): void {
    this.header = this.emptyHeader();
    this.checkedAt = undefined;
    this.pending.clear();
    this.recent.clear();
    this.older.clear();
    this.recentSize = 0;
  }

  private emptyHeader(): Header {
    return { root: 0, lastPage: 0, stamp: '', label: '' };
  }

  private load(page: number): { node: Node<Entry>; size: number } {
    this.binding.checkCancelled();
    const bytes = this.space.get(taggedKey(NODE_TAG, page));
    if (!bytes) throw damaged(this.binding, `page ${page} is missing`);
    const input = new ByteReader(bytes);
    const level = input.uint8();
    const entries: Entry[] = [];
    for (let left = input.varint(); left > 0; left--) entries.push(this.codec.read(input, level));
    return { node: { level, entries }, size: bytes.length };
  }

  private flush(): void {
    const { codec, header, space, writer } = this;
    for (const [page, node] of this.pending) {
      this.older.delete(page);
      if (!node) {
        this.recent.delete(page);
        space.delete(taggedKey(NODE_TAG, page));
        continue;
      }
      writer.length = 0;
      writer.uint8(node.level);
      writer.varint(node.entries.length);
      for (const entry of node.entries) codec.write(entry, node.level, writer);
      space.put(taggedKey(NODE_TAG, page), writer.view());
      this.remember(page, node, writer.length);
    }
    this.pending.clear();

    if (header.root === 0 && !this.holding) {
      space.delete(HEADER_KEY);
      return this.forget();
    }
    header.stamp = randomUUID();
    writer.length = 0;
    writer.int32(header.root);
    writer.int32(header.lastPage);
    writer.string(header.stamp);
    writer.string(codec.label);
    space.put(HEADER_KEY, writer.view());
    this.checkedAt = this.binding.database.changes;
  }

  private remember(page: number, node: Node<Entry>, size: number): void {
    this.recentSize += size - (this.recent.get(page)?.size ?? 0);
    this.recent.set(page, { node, size });
    if (this.recentSize < CACHE_SIZE) return;
    this.older = this.recent;
    this.recent = new Map();
    this.recentSize = 0;
  }
}
