import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { Plan, PlanOf } from '../plan/plan.ts';
import { inBatches, joined, type Execution, type Operator } from './execution.ts';
import { compilePlan } from './operators.ts';

export function nullsFor({ columns }: Plan): Row {
  return columns.map(() => null);
}

export function compileNestedLoop(binder: Binder, plan: PlanOf<'nestedLoop'>): Operator {
  const left = compilePlan(binder, plan.left);
  const right = compilePlan(binder, plan.right);
  const ids = plan.left.columns.map(({ id }) => id);
  const padding = plan.type === 'left' ? nullsFor(plan.right) : undefined;

  function publish(row: Row, { outer }: Execution): void {
    for (let at = 0; at < ids.length; at++) outer[ids[at]!] = row[at]!;
  }

  function* rows(execution: Execution): Generator<Row> {
    for (const batch of left(execution)) {
      for (const row of batch) {
        publish(row, execution);
        let isMatched = false;
        for (const matches of right(execution)) {
          for (const match of matches) yield joined(row, match);
          isMatched ||= matches.length > 0;
          // Meanwhile the steps above have put the values of earlier rows in the same places.
          publish(row, execution);
        }
        if (padding && !isMatched) yield joined(row, padding);
      }
    }
  }
  return (execution) => inBatches(rows(execution), execution);
}
