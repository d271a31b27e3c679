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
  MI_ERROR,
  MI_OK,
} from '../udr-api/constants.ts';
import type {
  BatchEntry,
  Finding,
  Qualification,
  StatisticsDescriptor,
} from '../udr-api/internal/descriptors.ts';
import { indexDescriptor, keyRow, rowidDescriptor, type IndexDescriptor } from './descriptors.ts';
import type { IndexBinding } from './index-binding.ts';
import { IndexScan, type ScanOptions } from './index-scan.ts';
import { PurposeCaller } from './purpose-caller.ts';

type Key = readonly Value[];

/** A method may refuse a query by answering Infinity, which the planner could not multiply. */
const MAX_COST = 1e38;
const CHECK_OPTIONS =
  MI_CHECK_IDXKEYS_MASK | MI_CHECK_IDXKEYS_ROWIDS_MASK | MI_CHECK_NO_TO_ALL_MASK;

export class OpenIndex {
  readonly descriptor: IndexDescriptor;
  private readonly purposes: PurposeCaller;
  /** What `load` has gathered for the next batch. */
  private waiting: BatchEntry[] = [];

  private constructor(readonly binding: IndexBinding) {
    this.descriptor = indexDescriptor(binding);
    this.purposes = new PurposeCaller(binding.method, `index ${binding.index.name}`, binding.load);
  }

  static create(binding: IndexBinding): OpenIndex {
    return new OpenIndex(binding).start('am_create', 'am_open');
  }

  static open(binding: IndexBinding): OpenIndex {
    return new OpenIndex(binding).start('am_open');
  }

  /** What the method says that a scan would cost, or `undefined` if it has no am_scancost. */
  static scanCost(binding: IndexBinding, qualification: Qualification | null): number | undefined {
    const { purposes, descriptor } = new OpenIndex(binding);
    if (!purposes.has('am_scancost')) return undefined;
    try {
      const cost = purposes.call('am_scancost', descriptor, qualification);
      if (typeof cost === 'number' && cost >= 0)
        return Math.min(cost, MAX_COST) * binding.method.costFactor;
      throw purposes.badResult('am_scancost', cost, 'a cost of 0 or more');
    } finally {
      descriptor.storage.close();
    }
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
    if (entries.length > 0) this.add(entries);
  }

  /** Never waits for a batch to fill, as a trigger or routine may read the index at any moment. */
  insert(key: Key, rowid: number): void {
    this.purposes.require('am_insert');
    this.add([{ row: keyRow(this.descriptor, key), rowid }]);
  }

  delete(key: Key, rowid: number): void {
    const { descriptor, purposes } = this;
    purposes.require('am_delete');
    purposes.run('am_delete', descriptor, keyRow(descriptor, key), rowidDescriptor(rowid));
  }

  update(oldKey: Key, newKey: Key, rowid: number): void {
    const { descriptor, purposes } = this;
    if (purposes.has('am_update')) {
      const before = [keyRow(descriptor, oldKey), rowidDescriptor(rowid)];
      const after = [keyRow(descriptor, newKey), rowidDescriptor(rowid)];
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
    const index = new OpenIndex(binding);
    if (!index.purposes.has('am_stats')) return undefined;
    const measured = { levels: 0, leaves: 0, distinct: 0, clustering: 0 };
    const target: StatisticsDescriptor = { handle: 'MI_AM_ISTATS_DESC', ...measured };
    index.descriptor.statisticsLevel = level;
    index.start('am_open');
    try {
      index.purposes.run('am_stats', index.descriptor, target);
    } finally {
      index.close();
    }
    const { levels, leaves, distinct, clustering } = target;
    return { levels, leaves, distinct, clustering };
  }

  /** What am_check has to say, or `undefined` if the method has none. */
  check(): Finding[] | undefined {
    const { descriptor, purposes } = this;
    if (!purposes.has('am_check')) return undefined;
    const findings: Finding[] = (descriptor.findings = []);
    try {
      const result = purposes.call('am_check', descriptor, CHECK_OPTIONS);
      if (result === MI_OK) return findings;
      if (result !== MI_ERROR) throw purposes.badResult('am_check', result, 'MI_OK');
      const { message } = purposes.badResult('am_check', result, 'MI_OK');
      return [...findings, { message, isFault: true }];
    } finally {
      descriptor.findings = undefined;
    }
  }

  close(): void {
    this.finish('am_close');
  }

  /** Takes the place of `close`. */
  drop(): void {
    this.finish('am_drop');
    this.clear();
  }

  private start(...purposes: ('am_create' | 'am_open')[]): this {
    try {
      for (const purpose of purposes) this.purposes.run(purpose, this.descriptor);
      return this;
    } catch (error) {
      this.descriptor.storage.close();
      throw error;
    }
  }

  /** A lone entry is given both as arguments and as a batch, so that either way of reading works. */
  private add(entries: BatchEntry[]): void {
    const { descriptor, purposes } = this;
    const lone = entries.length === 1 ? entries[0] : undefined;
    const batch =
      descriptor.batchSize > 0
        ? { direction: 'toMethod' as const, capacity: entries.length, entries, taken: 0 }
        : undefined;
    descriptor.batch = batch;
    try {
      const address = lone ? rowidDescriptor(lone.rowid) : null;
      purposes.run('am_insert', descriptor, lone?.row ?? null, address);
    } finally {
      descriptor.batch = undefined;
    }
    if (batch && !lone && batch.taken < entries.length && purposes.has('am_insert')) {
      throw purposes.invalid(
        'am_insert',
        `took ${batch.taken} of the ${entries.length} entries of its batch`,
      );
    }
  }

  private clear(): void {
    this.binding.database.clearSpace(this.binding.index.space);
  }

  private finish(purpose: 'am_close' | 'am_drop'): void {
    try {
      this.purposes.run(purpose, this.descriptor);
    } finally {
      this.descriptor.storage.close();
    }
  }
}

/** A table cannot change while it has an index that cannot follow. */
export function requireWritable({ method, index, table }: IndexBinding): void {
  if (method.flags.includes('am_readwrite')) return;
  throw new SqlError(
    Errors.purposeUndefined,
    `Table ${table.name} cannot be changed, as its index ${index.name} uses the read-only access ` +
      `method ${method.name}. Allow writes with ALTER ACCESS_METHOD ${method.name} ADD am_readwrite.`,
  );
}
