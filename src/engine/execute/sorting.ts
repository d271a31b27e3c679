import type { Row, Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { SortKey } from '../bind/relation.ts';
import type { PlanOf } from '../plan/plan.ts';
import { evaluateInto, inBatches, joined, type Execution, type Operator } from './execution.ts';
import { fuseRows, type Cutoff } from './fused/rows.ts';
import { compilePlan, compileRowLimit } from './operators.ts';
import { compileScalars } from './scalars.ts';
import { mergeRuns } from './spill/merge.ts';
import { footprint } from './spill/values.ts';
import { spilling, type RowFile, type Workspace } from './spill/workspace.ts';

/** When only the first rows are wanted, the rest are dropped whenever this many have piled up. */
const MAX_SURPLUS = 512;
const COMPARISONS_BETWEEN_CHECKS = 0xffff;

export function compileSort(binder: Binder, plan: PlanOf<'sort'>): Operator {
  const input = compilePlan(binder, plan.input);
  const values = plan.keys.map(({ value }) => value);
  const keys = compileScalars(binder, values, plan.columns);
  const compare = keyComparator(binder, plan.keys);
  const bounds = plan.limit && compileRowLimit(binder, plan.limit);
  const screened = plan.limit && fuseRows(binder, plan.input, plan.keys[0]);

  function* sort(execution: Execution, workspace: Workspace): Generator<Row> {
    const wanted = bounds?.(execution).end ?? Infinity;
    let comparisons = 0;
    const byKey = (a: Row, b: Row): number => {
      if ((++comparisons & COMPARISONS_BETWEEN_CHECKS) === 0) execution.context.checkCancelled();
      return compare(a, b);
    };

    // An entry is a row's key followed by the row.
    let entries: Row[] = [];
    const runs: RowFile[] = [];
    const key = new Array<Value>(keys.length);
    const cutoff: Cutoff = { last: undefined };
    for (const batch of screened?.(execution, cutoff) ?? input(execution)) {
      for (const row of batch) {
        evaluateInto(key, keys, row, execution);
        if (cutoff.last && compare(key, cutoff.last) >= 0) continue;
        const entry = joined(key, row);
        entries.push(entry);
        workspace.charge(entry);
      }
      if (
        entries.length > wanted &&
        (workspace.isFull || entries.length > 2 * wanted + MAX_SURPLUS)
      ) {
        entries.sort(byKey).length = wanted;
        cutoff.last = entries.at(-1);
        workspace.reset();
        // Counted twice, so that rows which nearly fill the memory are not sorted again and again.
        for (const entry of entries) workspace.charge(entry, footprint(entry));
      }
      if (workspace.isFull) {
        runs.push(workspace.fileOf(entries.sort(byKey)));
        entries = [];
        workspace.reset();
      }
    }

    entries.sort(byKey);
    if (runs.length > 0) runs.push(workspace.fileOf(entries.splice(0)));
    for (const entry of runs.length > 0 ? mergeRuns(runs, compare, workspace) : entries) {
      yield entry.slice(keys.length);
    }
  }
  return spilling((execution, workspace) => inBatches(sort(execution, workspace), execution));
}

/** Compares rows that begin with the values of the keys. */
export function keyComparator(
  { context }: Binder,
  keys: readonly SortKey[],
): (a: Row, b: Row) => number {
  const parts = keys.map(({ value, descending, nullsFirst }) => ({
    compare: context.definition(value.type).compare,
    sign: descending ? -1 : 1,
    nullOrder: nullsFirst ? -1 : 1,
  }));
  return (left, right) => {
    for (let at = 0; at < parts.length; at++) {
      const a = left[at]!;
      const b = right[at]!;
      if (a === b) continue;
      const { compare, sign, nullOrder } = parts[at]!;
      if (a === null) return nullOrder;
      if (b === null) return -nullOrder;
      const order = compare(a, b);
      if (order !== 0) return sign * order;
    }
    return 0;
  };
}
