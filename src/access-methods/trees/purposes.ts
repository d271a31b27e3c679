/** The purpose functions that are the same for btree and rtree. */
import type { Value } from '../../types/value.ts';
import {
  mi_istats_setclust,
  mi_istats_setnleaves,
  mi_istats_setnlevels,
  mi_istats_setnunique,
  mi_tab_check_msg,
} from '../../udr-api/access-methods/maintenance.ts';
import { MI_EXCEPTION, MI_OK } from '../../udr-api/constants.ts';
import type { MI_AM_ISTATS_DESC } from '../../udr-api/handles.ts';
import type { DescribedRow } from '../../udr-api/internal/descriptors.ts';
import type { RowidDescriptor } from '../../udr-api/internal/method-descriptors.ts';
import type { BuiltinMethod } from '../builtin-methods.ts';
import type { IndexDescriptor } from '../descriptors.ts';
import type { IndexBinding } from '../index-binding.ts';
import { damaged } from './damage.ts';
import type { Report, Shape } from './survey.ts';

const MAX_FAULTS_TOLD = 5;

export type Key = readonly Value[];

export interface TreeStatistics extends Shape {
  readonly distinctKeys: number;
  /** How often a scan of the whole index moves on to another page of the table. */
  readonly pageChanges: number;
}

/** The entries of one index. It lasts as long as the index's binding, over many statements. */
export interface Tree {
  insert(key: Key, rowid: number): void;
  /** Returns whether the entry was there. */
  delete(key: Key, rowid: number): boolean;
  has(key: Key, rowid: number): boolean;
  /** Until `finishLoad`, the inserts are those of CREATE INDEX. */
  startLoad(): void;
  /** A tree that has put its inserts off tells of the keys that several rows have. */
  finishLoad(onDuplicate?: (key: Key) => void): void;
  /** Checks the structure and returns the number of entries. */
  audit(report: Report): number;
  statistics(): TreeStatistics;
}

/** Makes something once for each binding, which is until the catalog changes. */
export function perBinding<T extends object>(
  make: (binding: IndexBinding) => T,
): (binding: IndexBinding) => T {
  const made = new WeakMap<IndexBinding, T>();
  return (binding) => {
    let known = made.get(binding);
    if (!known) made.set(binding, (known = make(binding)));
    return known;
  };
}

export function treePurposes(treeOf: (binding: IndexBinding) => Tree): BuiltinMethod['purposes'] {
  return {
    am_create(index: IndexDescriptor): number {
      const loading = treeOf(index.binding);
      loading.startLoad();
      index.userData = loading;
      return MI_OK;
    },

    am_close(index: IndexDescriptor): number {
      (index.userData as Tree | null)?.finishLoad(index.unique ? index.onDuplicate : undefined);
      return MI_OK;
    },

    am_insert({ binding }: IndexDescriptor, key: DescribedRow, { rowid }: RowidDescriptor): number {
      treeOf(binding).insert(key.values, rowid);
      return MI_OK;
    },

    am_delete({ binding }: IndexDescriptor, key: DescribedRow, { rowid }: RowidDescriptor): number {
      if (treeOf(binding).delete(key.values, rowid)) return MI_OK;
      throw damaged(binding, `it has no entry for rowid ${rowid}`);
    },

    am_stats({ binding }: IndexDescriptor, target: MI_AM_ISTATS_DESC): number {
      const { levels, leaves, distinctKeys, pageChanges } = treeOf(binding).statistics();
      mi_istats_setnlevels(target, levels);
      mi_istats_setnleaves(target, leaves);
      mi_istats_setnunique(target, distinctKeys);
      mi_istats_setclust(target, pageChanges);
      return MI_OK;
    },

    am_check(index: IndexDescriptor): number {
      let faults = 0;
      const tell: Report = (fault) => void mi_tab_check_msg(index, MI_EXCEPTION, '%s', fault);
      check(index.binding, treeOf(index.binding), (fault) => {
        if (++faults <= MAX_FAULTS_TOLD) tell(fault);
      });
      if (faults > MAX_FAULTS_TOLD) tell(`there are ${faults - MAX_FAULTS_TOLD} more faults`);
      return MI_OK;
    },
  };
}

/** If every row has its entry and the numbers agree, no entry is left over. */
function check(binding: IndexBinding, tree: Tree, report: Report): void {
  const entries = tree.audit(report);
  let rows = 0;
  for (const { key, rowid } of binding.keysOfRows()) {
    rows++;
    if (!tree.has(key, rowid)) report(`rowid ${rowid} has no entry under its key`);
  }
  if (entries !== rows) report(`it has ${entries} entries for ${rows} rows`);
}

/** Counts for `TreeStatistics.pageChanges`. */
export class PageChanges {
  count = 0;
  private page = 0;

  note(rowid: number): void {
    if (rowid >> 8 !== this.page) this.count++;
    this.page = rowid >> 8;
  }
}
