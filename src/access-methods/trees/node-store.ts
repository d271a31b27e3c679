/**
 * The nodes of a paged tree: node-pages.ts stores them, and this caches them.
 *
 * Every change stores a stamp that was never used before, and nodes are kept only while the stored
 * stamp is the one that they were read under. That one rule covers rollbacks, savepoints, nested
 * statements and other connections.
 */
import { ByteReader, ByteWriter } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { IndexBinding } from '../index-binding.ts';
import { NodePages } from './node-pages.ts';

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

/** A node whose entries are decoded only if somebody asks for them. */
export class StoredNode<Entry> implements Node<Entry> {
  readonly level: number;
  readonly count: number;
  /** Where the first entry begins in `bytes`. */
  readonly start: number;

  constructor(
    readonly bytes: Buffer,
    private readonly codec: EntryCodec<Entry>,
    private decoded?: readonly Entry[],
  ) {
    const input = new ByteReader(bytes);
    this.level = input.uint8();
    this.count = input.varint();
    this.start = input.position;
  }

  get entries(): readonly Entry[] {
    if (this.decoded) return this.decoded;
    const input = new ByteReader(this.bytes, this.start);
    const entries: Entry[] = [];
    while (entries.length < this.count) entries.push(this.codec.read(input, this.level));
    return (this.decoded = entries);
  }
}

/** In stored bytes, for each of the cache's two generations. */
const CACHE_SIZE = 4 << 20;
const MAX_HELD_NODES = 2048;

export class NodeStore<Entry> {
  private readonly writer = new ByteWriter();
  private known: NodePages | undefined;
  /** The database's count of changes when the header was last read or written. */
  private checkedAt: number | undefined;
  private changing = false;
  private holding = false;
  /** Changes not stored yet; `undefined` frees the page. */
  private readonly pending = new Map<number, Node<Entry> | undefined>();
  private recent = new Map<number, StoredNode<Entry>>();
  private older = new Map<number, StoredNode<Entry>>();
  private recentSize = 0;

  constructor(
    private readonly binding: IndexBinding,
    private readonly codec: EntryCodec<Entry>,
  ) {}

  /** Catches up with storage, as every reader must first. The result tells the tree's states apart. */
  refresh(): string {
    const { database, index } = this.binding;
    if (this.changing) {
      const message = `A function of its operator class used index ${index.name} while it was being changed.`;
      throw new SqlError(Errors.routineFailed, message);
    }
    if (this.checkedAt !== database.changes && !this.holding) {
      const pages = new NodePages(this.binding);
      if (pages.stamp !== this.known?.stamp) this.forget();
      this.known = pages;
      this.checkedAt = database.changes;
    }
    return this.pages.stamp;
  }

  get pages(): NodePages {
    return (this.known ??= new NodePages(this.binding));
  }

  get root(): number {
    return this.pages.root;
  }

  set root(page: number) {
    this.pages.root = page;
  }

  read(page: number): Node<Entry> {
    const known = this.pending.get(page) ?? this.recent.get(page);
    if (known) return known;
    this.binding.checkCancelled();
    const node =
      this.older.get(page) ??
      this.pages.lend(page, (bytes) => new StoredNode(Buffer.from(bytes), this.codec));
    this.remember(page, node);
    return node;
  }

  /** Like `read`, for a look that keeps nothing of the node and reads no other meanwhile. */
  glance<T extends object>(page: number, look: (node: Node<Entry>) => T): T {
    const known = this.pending.get(page) ?? this.recent.get(page);
    if (known) return look(known);
    return this.pages.lend(page, (bytes) => look(new StoredNode(bytes, this.codec)));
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
    const page = this.pages.allocate();
    this.pending.set(page, node);
    return page;
  }

  /** Stores a new node at once and keeps nothing of it, for a build that will not come back to it. */
  addFinished(node: Node<Entry>): number {
    const page = this.pages.allocate();
    this.pages.write(page, this.encode(node));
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
    if (this.known && this.root !== 0) this.flush();
  }

  /** Drops all that is in memory, so that the next reads go to storage. */
  forget(): void {
    this.known = undefined;
    this.checkedAt = undefined;
    this.pending.clear();
    this.recent.clear();
    this.older.clear();
    this.recentSize = 0;
  }

  private flush(): void {
    const { codec, pages } = this;
    if (pages.root === 0) {
      pages.erase();
      return this.forget();
    }
    for (const [page, node] of this.pending) {
      this.older.delete(page);
      if (!node) {
        this.recent.delete(page);
        pages.free(page);
        continue;
      }
      const stored = new StoredNode(Buffer.from(this.encode(node)), codec, node.entries);
      pages.write(page, stored.bytes);
      this.remember(page, stored);
    }
    this.pending.clear();
    pages.save(codec.label);
    this.checkedAt = this.binding.database.changes;
  }

  /** In bytes that the next call overwrites. */
  private encode({ level, entries }: Node<Entry>): Buffer {
    const { codec, writer } = this;
    writer.length = 0;
    writer.uint8(level);
    writer.varint(entries.length);
    for (const entry of entries) codec.write(entry, level, writer);
    return writer.view();
  }

  private remember(page: number, node: StoredNode<Entry>): void {
    this.recentSize += node.bytes.length - (this.recent.get(page)?.bytes.length ?? 0);
    this.recent.set(page, node);
    if (this.recentSize < CACHE_SIZE) return;
    this.older = this.recent;
    this.recent = new Map();
    this.recentSize = 0;
  }
}
