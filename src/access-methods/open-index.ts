/**
 * The driver: every index, btree too, is created, changed and read through this class, which calls
 * the method's purpose functions in the order that Informix documents.
 */
import type { IndexStatistics } from '../catalog/objects.ts';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Value } from '../types/value.ts';
import {
  MI_CHECK_IDXKEYS_MASK,
  MI_CHECK_IDXKEYS_ROWIDS_MASK,
  MI_CHECK_NO_TO_ALL_MASK,
} from '../udr-api/constants.ts';
import type {
  BatchEntry,
  Qualification,
  StatisticsDescriptor,
} from '../udr-api/internal/method-descriptors.ts';
import { builtinMethod, type KeyInserter } from './builtin-methods.ts';
import { MAX_COST } from './cost-units.ts';
import { indexDescriptor, keyRow, rowidDescriptor, type IndexDescriptor } from './descriptors.ts';
import type { IndexBinding } from './index-binding.ts';
import { IndexScan, type ScanOptions } from './index-scan.ts';
import { OpenObject } from './open-object.ts';

type Key = readonly Value[];

const CHECK_OPTIONS =
  MI_CHECK_IDXKEYS_MASK | MI_CHECK_IDXKEYS_ROWIDS_MASK | MI_CHECK_NO_TO_ALL_MASK;

export class OpenIndex extends OpenObject<IndexDescriptor> {
  /** What `load` has gathered for the next batch. */
  private waiting: BatchEntry[] = [];

  private constructor(readonly binding: IndexBinding) {
    super(indexDescriptor(binding), 'index', CHECK_OPTIONS);
  }

  static create(binding: IndexBinding, onCreated: () => void): OpenIndex {
    return new OpenIndex(binding).startNew(onCreated);
  }

  static discard(binding: IndexBinding): void {
    new OpenIndex(binding).discard();
  }

  static open(binding: IndexBinding): OpenIndex {
    return new OpenIndex(binding).start('am_open');
  }

  /** What the method says that a scan would cost, or `undefined` if it has no am_scancost. */
  static scanCost(binding: IndexBinding, qualification: Qualification | null): number | undefined {
    const cost = new OpenIndex(binding).askCost(qualification);
    return cost && Math.min(cost, MAX_COST) * binding.method.costFactor;
  }

  /**
   * Adds a row that the table had before the index; `finishLoad` must follow the last one.
   * A read-only method may have no am_insert.
   */
  load(key: Key, rowid: number): void {
    const { descriptor } = this;
    const waiting = this.waiting.push({ row: keyRow(descriptor, key), rowid });
    if (waiting >= descriptor.batchSize) this.finishLoad();
  }

  finishLoad(): void {
    const entries = this.waiting;
    this.waiting = [];
    if (entries.length === 0) return;
    this.descriptor.hasUnsettledChanges = true;
    if (!this.purposes.has('am_insert')) return;
    const { row, rowid } = entries[0]!;
    if (entries.length === 1) this.insertOne(row!, rowid, rowidDescriptor(rowid));
    else this.insertBatch(entries);
  }

  /** Never waits for a batch to fill, as a trigger or routine may read the index at any moment. */
  insert(key: Key, rowid: number): void {
    this.insertOne(keyRow(this.descriptor, key), rowid, rowidDescriptor(rowid));
  }

  /** `insert`, for many rows. */
  inserter(): KeyInserter {
    const { binding, descriptor } = this;
    descriptor.hasUnsettledChanges = true;
    const own = builtinMethod(binding.method)?.inserter?.(descriptor);
    return own ?? ((key, rowid) => this.insert(key, rowid));
  }

  delete(key: Key, rowid: number): void {
    const { descriptor, purposes } = this;
    purposes.require('am_delete');
    descriptor.hasUnsettledChanges = true;
    purposes.run('am_delete', descriptor, keyRow(descriptor, key), rowidDescriptor(rowid));
  }

  update(oldKey: Key, newKey: Key, rowid: number): void {
    const { descriptor, purposes } = this;
    if (purposes.has('am_update')) {
      const before = [keyRow(descriptor, oldKey), rowidDescriptor(rowid)];
      const after = [keyRow(descriptor, newKey), rowidDescriptor(rowid)];
      descriptor.hasUnsettledChanges = true;
      purposes.run('am_update', descriptor, ...before, ...after);
    } else {
      this.delete(oldKey, rowid);
      this.insert(newKey, rowid);
    }
  }

  scan(options: ScanOptions = {}): IndexScan {
    return new IndexScan(this.descriptor, this.purposes, options);
  }

  /** Empties the index, which stays open. am_truncate finds the storage cleared already. */
  truncate(): void {
    const { descriptor, purposes } = this;
    descriptor.hasUnsettledChanges = true;
    if (purposes.has('am_truncate')) {
      this.clear();
      purposes.run('am_truncate', descriptor);
    } else {
      purposes.run('am_drop', descriptor);
      this.clear();
      descriptor.userData = null;
      descriptor.batchSize = 0;
      this.start('am_create', 'am_open');
    }
  }

  /** Opens the index for UPDATE STATISTICS at an `MI_US_*` level, if it has am_stats. */
  static statistics(binding: IndexBinding, level: number): IndexStatistics | undefined {
    const measured = { levels: 0, leaves: 0, distinct: 0, clustering: 0 };
    const target: StatisticsDescriptor = { handle: 'MI_AM_ISTATS_DESC', ...measured };
    if (!new OpenIndex(binding).measure(level, target)) return undefined;
    const { levels, leaves, distinct, clustering } = target;
    return { levels, leaves, distinct, clustering };
  }
}

/** A table cannot change while it has an index that cannot follow. */
export function requireWritable({ method, index, table, obstacle }: IndexBinding): void {
  if (obstacle) throw obstacle();
  if (method.flags.includes('am_readwrite')) return;
  throw new SqlError(
    Errors.purposeUndefined,
    `Table ${table.name} cannot be changed, as its index ${index.name} uses the read-only access ` +
      `method ${method.name}. Allow writes with ALTER ACCESS_METHOD ${method.name} ADD am_readwrite.`,
  );
}
