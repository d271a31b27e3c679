/** The btree access method. docs/btree.md describes it, and forms.ts picks how an index is stored. */
import { BTREE_OPS_ID, BUILTIN_OPCLASSES } from '../../catalog/builtins.ts';
import type { Routine } from '../../catalog/objects.ts';
import { typeFamily } from '../../types/type-names.ts';
import { MI_NO_MORE_RESULTS, MI_OK, MI_ROWS } from '../../udr-api/constants.ts';
import type { DescribedRow } from '../../udr-api/internal/descriptors.ts';
import type { RowidDescriptor } from '../../udr-api/internal/method-descriptors.ts';
import type { BuiltinMethod, KeyInserter } from '../builtin-methods.ts';
import type { IndexDescriptor, IndexScanDescriptor } from '../descriptors.ts';
import type { IndexBinding } from '../index-binding.ts';
import { treePurposes, type Key } from '../trees/purposes.ts';
import { ByteOrderedForm } from './byte-ordered-form.ts';
import { scanCost } from './cost.ts';
import type { BtreeForm } from './form.ts';
import { formOf } from './forms.ts';
import { operandsOf, ordersOf } from './key-order.ts';
import { prefixedBy, rangesOf, type Range } from './ranges.ts';
import { SortedEntries } from './sorted-entries.ts';

const BTREE_OPS = BUILTIN_OPCLASSES.find(({ id }) => id === BTREE_OPS_ID)!;

/** A comparison can use the index only if it is about the order that the index has. */
function serves(index: IndexBinding, keyPart: number, strategy: Routine | undefined): boolean {
  const compare = ordersOf(index)[keyPart]!.routine;
  if (strategy) return !!compare && parameterTypes(strategy) === parameterTypes(compare);

  // The operators follow the built-in order, or, for a type that has none, its function `compare`.
  const { definition, opclass } = index.keys[keyPart]!;
  if (compare && (definition.sortKey || compare.name !== 'compare')) return false;
  return opclass.strategies.every(({ name }, at) => name === BTREE_OPS.strategies[at]!.name);
}

function parameterTypes({ parameters }: Routine): string {
  return parameters.map(({ type }) => typeFamily(type)).join();
}

function rangeOfKey(index: IndexBinding, key: Key): Range {
  return prefixedBy(operandsOf(ordersOf(index), key));
}

function inserter(index: IndexDescriptor): KeyInserter {
  const form = formOf(index.binding);
  if (!index.unique) return (key, rowid) => form.insert(key, rowid);
  if (form.insertUnique) {
    return (key, rowid) => {
      if (!form.insertUnique!(key, rowid)) index.onDuplicate?.(key);
    };
  }
  return (key, rowid) => {
    if (form.count(rangeOfKey(index.binding, key), 1) > 0) index.onDuplicate?.(key);
    form.insert(key, rowid);
  };
}

function insert(index: IndexDescriptor, key: DescribedRow, address: RowidDescriptor): number {
  inserter(index)(key.values, address.rowid);
  return MI_OK;
}

function beginScan(scan: IndexScanDescriptor): number {
  const { table, reverse } = scan;
  const ranges = rangesOf(scan.qualification, ordersOf(table.binding));
  scan.userData = rowidsIn(formOf(table.binding), reverse ? ranges.reverse() : ranges, reverse);
  return MI_OK;
}

function getNext(scan: IndexScanDescriptor, _key: unknown, address: RowidDescriptor): number {
  const next = (scan.userData as Iterator<number>).next();
  if (next.done) return MI_NO_MORE_RESULTS;
  address.rowid = next.value;
  return MI_ROWS;
}

function* rowidsIn(form: BtreeForm, ranges: readonly Range[], reverse: boolean): Generator<number> {
  for (const range of ranges) yield* form.rowids(range, reverse);
}

export const btree: BuiltinMethod = {
  ordered: true,
  validate: (index) => void ordersOf(index),
  serves,
  inserter,
  lateEntries: (index) =>
    formOf(index) instanceof ByteOrderedForm ? new SortedEntries(index) : undefined,
  lookup: ({ binding }, key) => formOf(binding).rowids(rangeOfKey(binding, key), false),
  purposes: {
    ...treePurposes(formOf),
    am_insert: insert,
    am_scancost: scanCost,
    am_beginscan: beginScan,
    am_getnext: getNext,
  },
};
