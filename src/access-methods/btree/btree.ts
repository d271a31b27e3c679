/** The btree access method. Its entries are the keys of an ordered key space: see entry-key.ts. */
import { BTREE_OPS_ID } from '../../catalog/builtins.ts';
import { prefixRange } from '../../storage/key-space.ts';
import type { KeyRange } from '../../storage/store.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { typeName } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { MI_NO_MORE_RESULTS, MI_OK, MI_ROWS } from '../../udr-api/constants.ts';
import type { DescribedRow, RowidDescriptor } from '../../udr-api/internal/descriptors.ts';
import type { BuiltinMethod } from '../builtin-methods.ts';
import type { IndexDescriptor, IndexScanDescriptor } from '../descriptors.ts';
import type { IndexBinding } from '../index-binding.ts';
import { scanCost } from './cost.ts';
import { entryKey, keyPrefix, rowidOf } from './entry-key.ts';
import { rangesOf } from './ranges.ts';

function validate({ keys }: IndexBinding): void {
  for (const { type, definition, opclass } of keys) {
    if (!definition.sortKey) throw notSupported(`A btree index on type ${typeName(type)}`);
    if (opclass.id !== BTREE_OPS_ID)
      throw notSupported("A btree index with a user's operator class");
  }
}

function insert(index: IndexDescriptor, key: DescribedRow, address: RowidDescriptor): number {
  const entry = entryKey(index.binding.keys, key.values, address.rowid);
  if (index.unique && index.entries.count(prefixRange(entry.subarray(0, -4)), 1) > 0) {
    index.onDuplicate?.(key.values);
  }
  index.entries.put(entry);
  return MI_OK;
}

function remove(index: IndexDescriptor, key: DescribedRow, address: RowidDescriptor): number {
  if (index.entries.delete(entryKey(index.binding.keys, key.values, address.rowid))) return MI_OK;
  throw new SqlError(
    Errors.corruptData,
    `Index ${index.name} has no entry for rowid ${address.rowid}. Drop it and create it again.`,
  );
}

function beginScan(scan: IndexScanDescriptor): number {
  const { table, reverse } = scan;
  const ranges = rangesOf(scan.qualification, table.binding.keys);
  const directed = reverse ? ranges.reverse().map((range) => ({ ...range, reverse })) : ranges;
  scan.userData = rowidsIn(table, directed);
  return MI_OK;
}

function getNext(scan: IndexScanDescriptor, _key: unknown, address: RowidDescriptor): number {
  const next = (scan.userData as Iterator<number>).next();
  if (next.done) return MI_NO_MORE_RESULTS;
  address.rowid = next.value;
  return MI_ROWS;
}

function lookup(index: IndexDescriptor, key: readonly Value[]): Iterable<number> {
  return rowidsIn(index, [prefixRange(keyPrefix(index.binding.keys, key))]);
}

function* rowidsIn(index: IndexDescriptor, ranges: readonly KeyRange[]): Generator<number> {
  for (const range of ranges) {
    for (const { key } of index.entries.scan(range)) yield rowidOf(key);
  }
}

export const btree: BuiltinMethod = {
  ordered: true,
  validate,
  serves: (_index, _keyPart, routine) => routine === undefined,
  lookup,
  purposes: {
    am_insert: insert,
    am_delete: remove,
    am_scancost: scanCost,
    am_beginscan: beginScan,
    am_getnext: getNext,
  },
};
