import type { MI_AM_TABLE_DESC } from '../handles.ts';
import { unwrap } from '../internal/descriptors.ts';

/**
 * An index's own map from bytes to bytes, ordered by key. It is part of the transaction: it
 * commits, rolls back and survives a crash with the table, and goes when the index is dropped.
 */
export interface IndexStorage {
  get(key: Uint8Array): Uint8Array | undefined;
  /** Adds an entry or replaces its value. Without a value, the entry has no bytes. */
  put(key: Uint8Array, value?: Uint8Array): void;
  /** Returns whether the key was there. */
  delete(key: Uint8Array): boolean;
  /** Reads lazily, and may be changed meanwhile: each step gives the next entry as it then is. */
  scan(range?: StorageRange): IterableIterator<StorageEntry>;
}

/** All limits that are given apply together. */
export interface StorageRange {
  /** The lowest key, included. */
  readonly from?: Uint8Array;
  /** The end of the range, not included. */
  readonly to?: Uint8Array;
  /** Only keys that start with these bytes. */
  readonly prefix?: Uint8Array;
  /** From the highest key down. */
  readonly reverse?: boolean;
  /** The most entries to give. It spares reading ahead, which matters if values are large. */
  readonly limit?: number;
}

/** What a scan of a storage gives. */
export interface StorageEntry {
  readonly key: Uint8Array;
  readonly value: Uint8Array;
}

/** The storage of an index. It may be used until the index is closed, and read in am_scancost. */
export function indexStorage(index: MI_AM_TABLE_DESC): IndexStorage {
  return unwrap('MI_AM_TABLE_DESC', index).storage;
}

/** The same for a table of a primary method. */
export function tableStorage(table: MI_AM_TABLE_DESC): IndexStorage {
  return indexStorage(table);
}

/** How many rows the table has, for am_scancost. A primary method's has what was last measured. */
export function tableRowCount(index: MI_AM_TABLE_DESC): number {
  return unwrap('MI_AM_TABLE_DESC', index).rowCount();
}
