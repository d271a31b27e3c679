/** The rtree access method. docs/rtree.md describes it, and tree.ts gives its stored form. */
import { MI_NO_MORE_RESULTS, MI_OK, MI_ROWS } from '../../udr-api/constants.ts';
import type { Qualification } from '../../udr-api/internal/method-descriptors.ts';
import type { BuiltinMethod } from '../builtin-methods.ts';
import type { IndexDescriptor, IndexScanDescriptor } from '../descriptors.ts';
import type { IndexBinding } from '../index-binding.ts';
import { perBinding, treePurposes } from '../trees/purposes.ts';
import { BoxSpace } from './box-space.ts';
import { buildOptions } from './build-options.ts';
import { scanCost } from './cost.ts';
import { admitsNull, filterOf } from './filters.ts';
import { GenericSpace } from './generic-space.ts';
import { OperatorClass } from './operator-class.ts';
import { despiteChanges, nearestPass, windowPass } from './search.ts';
import { Rtree } from './tree.ts';

const classOf = perBinding((binding) => new OperatorClass(binding));

const treeOf = perBinding((binding): Rtree<unknown> => {
  const opclass = classOf(binding);
  const space = opclass.hasBoxes ? new BoxSpace(opclass) : new GenericSpace(opclass);
  return new Rtree<unknown>(binding, space);
});

function validate(index: IndexBinding): void {
  treeOf(index);
  buildOptions(index.index);
}

function* rowids(scan: IndexScanDescriptor): Generator<readonly number[]> {
  const { table, qualification, nearest } = scan;
  const tree = treeOf(table.binding);
  const opclass = classOf(table.binding);
  const filter = filterOf(tree, opclass, qualification);
  const listsNulls = admitsNull(qualification);
  // The rows that are listed beside the tree have no box to decide by.
  const listsAny = listsNulls || (filter.unbounded && tree.countListed('unbounded', 1) > 0);
  scan.exact = filter.isExact === true && !listsAny;
  if (listsNulls) for (const rowid of tree.listed('nulls')) yield [rowid];
  // From a NULL origin every distance is NULL, and any order will do.
  if (!nearest || nearest.origin === null) {
    return yield* despiteChanges(tree, () => windowPass(tree, filter));
  }
  const distance = opclass.distance(nearest.routine)!;
  const nearness = { distance, origin: nearest.origin, reached: -Infinity };
  yield* despiteChanges(tree, () => nearestPass(tree, filter, nearness));
}

function getNext({ table, userData }: IndexScanDescriptor): number {
  const { entries } = table.batch!;
  while (entries.length === 0) {
    const next = (userData as Iterator<readonly number[], void>).next();
    if (next.done) return MI_NO_MORE_RESULTS;
    for (const rowid of next.value) entries.push({ row: null, rowid, outputs: undefined });
  }
  return MI_ROWS;
}

export const rtree: BuiltinMethod = {
  ordered: false,
  validate,
  serves: (index, _keyPart, routine) =>
    routine?.parameters.some(({ type }) => classOf(index).isKey(type)) ?? false,
  measures: (index, _keyPart, routine) => classOf(index).distance(routine) !== undefined,
  purposes: {
    ...treePurposes(treeOf),
    am_scancost: (index: IndexDescriptor, qualification: Qualification | null) =>
      scanCost(treeOf(index.binding), classOf(index.binding), qualification, index.rowCount()),
    am_beginscan(scan: IndexScanDescriptor) {
      scan.table.batchSize = Infinity;
      scan.userData = rowids(scan);
      return MI_OK;
    },
    am_getnext: getNext,
  },
};
