/**
 * The driver: every index, btree too, is created, changed and read through this class, which calls
 * the method's purpose functions in the order that Informix documents.
 */
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import type { Value } from '../types/value.ts';
import type { Qualification } from '../udr-api/internal/descriptors.ts';
import { indexDescriptor, keyRow, rowidDescriptor, type IndexDescriptor } from './descriptors.ts';
import type { IndexBinding } from './index-binding.ts';
import { IndexScan } from './index-scan.ts';
import { PurposeCaller } from './purpose-caller.ts';

type Key = readonly Value[];

export class OpenIndex {
  readonly descriptor: IndexDescriptor;
  private readonly purposes: PurposeCaller;

  private constructor(readonly binding: IndexBinding) {
    this.descriptor = indexDescriptor(binding);
    this.purposes = new PurposeCaller(binding.method, `index ${binding.index.name}`, binding.load);
  }

  static create(binding: IndexBinding): OpenIndex {
    const index = new OpenIndex(binding);
    index.purposes.run('am_create', index.descriptor);
    index.purposes.run('am_open', index.descriptor);
    return index;
  }

  static open(binding: IndexBinding): OpenIndex {
    const index = new OpenIndex(binding);
    index.purposes.run('am_open', index.descriptor);
    return index;
  }

  /** What the method says that a scan would cost, or `undefined` if it has no am_scancost. */
  static scanCost(binding: IndexBinding, qualification: Qualification | null): number | undefined {
    const { purposes, descriptor } = new OpenIndex(binding);
    if (!purposes.has('am_scancost')) return undefined;
    try {
      const cost = purposes.call('am_scancost', descriptor, qualification);
      if (typeof cost === 'number' && cost >= 0) return cost * binding.method.costFactor;
      throw purposes.badResult('am_scancost', cost, 'a cost of 0 or more');
    } finally {
      descriptor.storage.close();
    }
  }

  /** Adds a row that the table had before the index. A read-only method may have no am_insert. */
  load(key: Key, rowid: number): void {
    const { descriptor } = this;
    this.purposes.run('am_insert', descriptor, keyRow(descriptor, key), rowidDescriptor(rowid));
  }

  insert(key: Key, rowid: number): void {
    this.purposes.require('am_insert');
    this.load(key, rowid);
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

  scan(reverse: boolean): IndexScan {
    return new IndexScan(this.descriptor, this.purposes, reverse);
  }

  close(): void {
    this.finish('am_close');
  }

  /** Takes the place of `close`. */
  drop(): void {
    this.finish('am_drop');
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
