import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { PlanOf } from '../plan/plan.ts';
import type { Operator } from './execution.ts';
import { compilePlan } from './operators.ts';
import { definitionsOf, RowSet } from './row-map.ts';

/** Rows are passed on as they are found, so that FIRST can end a recursion that has no end. */
export function compileRecursion(binder: Binder, plan: PlanOf<'recursion'>): Operator {
  const anchor = compilePlan(binder, plan.left);
  const step = compilePlan(binder, plan.right);
  const definitions = plan.distinct ? definitionsOf(binder, plan.columns) : undefined;

  return function* (execution) {
    const seen = definitions && new RowSet(definitions);
    for (let round = anchor; ; round = step) {
      execution.context.checkCancelled();
      const found: Row[] = [];
      for (const batch of round(execution)) {
        execution.context.checkCancelled();
        const fresh = seen ? batch.filter((row) => seen.insert(row)) : batch;
        for (const row of fresh) found.push(row);
        if (fresh.length > 0) yield fresh;
      }
      if (found.length === 0) return;
      execution.outer[plan.working.id] = found;
    }
  };
}
