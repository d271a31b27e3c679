import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { Heap } from './heap.ts';
import { KeySpace } from './key-space.ts';
import { LeafStore } from './leaf-store.ts';
import { PackedKeys } from './packed-keys.ts';
import { dropSpareSnapshots, noteSpareSnapshot, type SnapshotKeeper } from './spare-snapshots.ts';
import type { Store } from './store.ts';

/** What a session may carry from one transaction to the next. Past either limit, it all goes. */
const MAX_CARRIED_BYTES = 16 * 2 ** 20;
const MAX_CARRIED_CACHES = 64;
/**
 * Pages that outgrow the limit are seldom read twice, and would only fill the old generation with
 * garbage. So the session then makes do with far less, until that has overflowed this many times.
 */
const FRUGAL_BYTES = 256 * 1024;
const FRUGAL_OVERFLOWS = 256;

/**
 * Holds pages of one space, until a rollback or another session's commit. It must call `reading`
 * before it answers from memory, as that is when such a commit is noticed.
 */
export interface Cache {
  /** Hands the changed pages to the store. */
  flush(): void;
  /** For a savepoint: flushes, or returns what brings the unwritten changes back after `discard`. */
  keepChanges(): (() => void) | undefined;
  /** Forgets all pages, changed or not. */
  discard(): void;
  /** The transaction has ended with nothing left to write. Returns how many bytes the cache holds. */
  carryOver(): number;
}

/**
 * One session's view of a database: heaps, key spaces and counters within a transaction.
 * The first read starts the transaction; `beginWrite` must come before the first write.
 */
export class Database implements SnapshotKeeper {
  /** Cleared by a check, which has to see what the store holds. */
  usesPageCache = true;

  private mode: 'idle' | 'read' | 'write' = 'idle';
  private changeCount = 0;
  private overflows = 0;
  /** What `Store.begin` last returned. */
  private storeVersion: number | undefined;
  /** Whether the store is still in the last transaction, which only read, for the next to go on with. */
  private hasSpareSnapshot = false;
  private readonly heaps = new Map<number, Heap>();
  private readonly leaves = new Map<number, LeafStore>();
  private readonly caches = new Set<Cache>();
  /** Counters that the transaction has moved. They are saved even if it rolls back. */
  private readonly counters = new Map<number, bigint>();
  /** Those of the store, each with the changes that the heaps had not yet written to it. */
  private readonly savepoints: { level: number; restorers: (() => void)[] }[] = [];

  constructor(private readonly store: Store) {}

  /** Stays the same for as long as the data does, so a reader can tell that what it has is stale. */
  get changes(): number {
    this.reading();
    return this.changeCount;
  }

  get isWriting(): boolean {
    return this.mode === 'write';
  }

  /** Whether a storage failure has undone the whole transaction. */
  get isBroken(): boolean {
    return this.mode !== 'idle' && !this.store.active;
  }

  heap(space: number): Heap {
    let heap = this.heaps.get(space);
    if (!heap) {
      heap = new Heap(this, space);
      this.heaps.set(space, heap);
    }
    return heap;
  }

  keys(space: number): KeySpace {
    return new KeySpace(this, space);
  }

  /** A space is used either like this or as a heap, never both. */
  packedKeys(space: number): PackedKeys {
    let leaves = this.leaves.get(space);
    if (!leaves) this.leaves.set(space, (leaves = new LeafStore(this, space)));
    return new PackedKeys(leaves);
  }

  clearSpace(space: number): void {
    this.leaves.get(space)?.discard();
    this.heaps.get(space)?.discard();
    this.writing().clearSpace(space);
  }

  /** Creates a counter, or with `undefined` removes it. Unlike moving one, this can be undone. */
  defineCounter(id: number, value: bigint | undefined): void {
    if (value !== undefined) this.counters.delete(id);
    this.writing().writeCounter(id, value);
  }

  counter(id: number): bigint {
    const value = this.counters.get(id) ?? this.reading().readCounter(id);
    if (value === undefined) throw new SqlError(Errors.corruptData, `Counter ${id} is missing.`);
    return value;
  }

  moveCounter(id: number, value: bigint): void {
    this.writing();
    this.counters.set(id, value);
  }

  /**
   * The caller holds the writer lock. Returns false if others have committed since this transaction
   * first read; it can then be rolled back and begun anew.
   */
  beginWrite(): boolean {
    if (this.mode !== 'write' && !this.reading().upgrade()) return false;
    this.mode = 'write';
    return true;
  }

  savepoint(level: number): void {
    const restorers = [...this.caches].flatMap((cache) => cache.keepChanges() ?? []);
    this.writing().savepoint(level);
    this.savepoints.push({ level, restorers });
  }

  rollbackTo(level: number): void {
    this.discard();
    this.writing().rollbackTo(level);
    this.savepoints.length = this.savepointAt(level) + 1;
    for (const restore of this.savepoints.at(-1)!.restorers) restore();
  }

  release(level: number): void {
    this.writing().release(level);
    this.savepoints.length = this.savepointAt(level);
  }

  commit(): void {
    if (!this.isWriting) return this.stopReading();
    this.flush();
    this.saveCounters();
    dropSpareSnapshots();
    this.store.commit();
    this.end();
  }

  rollback(): void {
    if (!this.isWriting) return this.stopReading();
    this.discard();
    dropSpareSnapshots();
    try {
      this.store.rollback();
      if (this.counters.size > 0) this.saveCountersAlone();
    } finally {
      this.end();
      this.store.rollback();
    }
  }

  close(): void {
    this.hasSpareSnapshot = false;
    this.store.close();
  }

  /** For heaps and key spaces: the store, inside a transaction. */
  reading(): Store {
    if (this.mode === 'idle') this.startReading();
    return this.store;
  }

  /** For caches: must come before a change that reaches the store only later. */
  changing(): void {
    if (this.mode !== 'write') {
      throw new SqlError(
        Errors.readOnlyTable,
        'Storage cannot be changed by a query that only reads.',
      );
    }
    this.changeCount++;
  }

  /** For heaps and key spaces: the store, about to be changed. */
  writing(): Store {
    this.changing();
    if (this.isBroken) {
      throw new SqlError(Errors.storageFailure, 'A storage failure has ended the transaction.');
    }
    return this.store;
  }

  /** Hands the store all that the caches have changed. */
  flush(): void {
    for (const cache of this.caches) cache.flush();
  }

  /** Makes the next reads go to the store. Does nothing in a transaction that has written. */
  forget(): void {
    if (!this.isWriting) this.discard();
  }

  dropSpareSnapshot(): void {
    if (this.hasSpareSnapshot) this.store.rollback();
    this.hasSpareSnapshot = false;
  }

  /** Notes that a cache holds something. */
  cached(cache: Cache): void {
    this.caches.add(cache);
  }

  private startReading(): void {
    if (!this.hasSpareSnapshot || !this.store.isLatest) {
      this.dropSpareSnapshot();
      const version = this.store.begin();
      if (version !== this.storeVersion) this.discard();
      this.storeVersion = version;
    }
    this.hasSpareSnapshot = false;
    this.mode = 'read';
  }

  /** Taking a snapshot costs as much as looking up a row, and most are the same as the last. */
  private stopReading(): void {
    if (this.mode === 'idle') return;
    this.end();
    this.hasSpareSnapshot = this.store.active;
    if (!this.store.isLatest) return this.dropSpareSnapshot();
    noteSpareSnapshot(this);
  }

  private savepointAt(level: number): number {
    return this.savepoints.findLastIndex((savepoint) => savepoint.level === level);
  }

  private saveCounters(): void {
    for (const [id, value] of this.counters) {
      if (this.store.readCounter(id) !== undefined) this.store.writeCounter(id, value);
    }
  }

  private saveCountersAlone(): void {
    try {
      this.store.begin();
      this.saveCounters();
      this.store.commit();
    } catch (error) {
      // A rollback has to work on a full disk. As after a crash, no stored row has those values.
      if (!(error instanceof SqlError && error.is(Errors.diskFull))) throw error;
    }
  }

  private discard(): void {
    for (const cache of this.caches) cache.discard();
    this.caches.clear();
    this.changeCount++;
  }

  private end(): void {
    let bytes = 0;
    for (const cache of this.caches) bytes += cache.carryOver();
    const isFrugal = this.overflows % FRUGAL_OVERFLOWS > 0;
    const overflows = bytes > (isFrugal ? FRUGAL_BYTES : MAX_CARRIED_BYTES);
    if (overflows) this.overflows++;
    if (overflows || this.caches.size > MAX_CARRIED_CACHES) this.discard();
    if (this.counters.size > 0) this.counters.clear();
    this.savepoints.length = 0;
    this.mode = 'idle';
  }
}
