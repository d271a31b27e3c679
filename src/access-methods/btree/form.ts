import type { Key, Tree } from '../trees/purposes.ts';
import type { Range } from './ranges.ts';

/** One of the two ways in which a btree is stored. Entries with equal keys are in rowid order. */
export interface BtreeForm extends Tree {
  /** Each step gives the next entry as things then stand, so the index may change under a scan. */
  rowids(range: Range, reverse: boolean): Iterable<number>;
  /** Inserts, and returns false if another row has the key. Absent where `count` is as quick. */
  insertUnique?(key: Key, rowid: number): boolean;
  /** Counts the entries of the range, but no more than `limit`. */
  count(range: Range, limit: number): number;
}
