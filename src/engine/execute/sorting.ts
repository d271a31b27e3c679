import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { SortKey } from '../bind/relation.ts';
import type { PlanOf } from '../plan/plan.ts';
import { evaluateAll, inBatches, type Operator } from './execution.ts';
import { compilePlan, compileRowLimit } from './operators.ts';
import { compileScalars } from './scalars.ts';

/** When only the first rows are wanted, the rest are dropped whenever this many have piled up. */
const MAX_SURPLUS = 4096;
const COMPARISONS_BETWEEN_CHECKS = 0xffff;

interface Entry {
  readonly key: Row;
  readonly row: Row;
}

export function compileSort(binder: Binder, plan: PlanOf<'sort'>): Operator {
  const input = compilePlan(binder, plan.input);
  const values = plan.keys.map(({ value }) => value);
  const keys = compileScalars(binder, values, plan.columns);
  const compare = keyComparator(binder, plan.keys);
  const bounds = plan.limit && compileRowLimit(binder, plan.limit);

  return function* (execution) {
    const wanted = bounds?.(execution).end ?? Infinity;
    let comparisons = 0;
    const byKey = (a: Entry, b: Entry): number => {
      if ((++comparisons & COMPARISONS_BETWEEN_CHECKS) === 0) execution.context.checkCancelled();
      return compare(a.key, b.key);
    };

    const entries: Entry[] = [];
    let last: Entry | undefined;
    for (const batch of input(execution)) {
      for (const row of batch) {
        const entry = { key: evaluateAll(keys, row, execution), row };
        if (!last || byKey(entry, last) < 0) entries.push(entry);
      }
      if (entries.length > 2 * wanted + MAX_SURPLUS) {
        entries.sort(byKey).length = wanted;
        last = entries.at(-1);
      }
    }
    yield* inBatches(
      entries.sort(byKey).map(({ row }) => row),
      execution,
    );
  };
}

/** Compares rows that hold the values of the keys. */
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
