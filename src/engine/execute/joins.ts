import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { Plan, PlanOf } from '../plan/plan.ts';
import { allRows, evaluateAll, inBatches, type Execution, type Operator } from './execution.ts';
import { definitionsOf } from './grouping.ts';
import { compilePlan } from './operators.ts';
import { RowMap } from './row-map.ts';
import { compileScalar, compileScalars } from './scalars.ts';

function nullsFor({ columns }: Plan): Row {
  return columns.map(() => null);
}

function joined(left: Row, right: Row): Row {
  return [...left, ...right];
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

export function compileHashJoin(binder: Binder, plan: PlanOf<'hashJoin'>): Operator {
  const left = compilePlan(binder, plan.left);
  const right = compilePlan(binder, plan.right);
  const leftValues = plan.keys.map((key) => key.left);
  const rightValues = plan.keys.map((key) => key.right);
  const leftKeys = compileScalars(binder, leftValues, plan.left.columns);
  const rightKeys = compileScalars(binder, rightValues, plan.right.columns);
  const definitions = definitionsOf(binder, leftValues);
  const residual = plan.residual && compileScalar(binder, plan.residual, plan.columns);
  const [leftNulls, rightNulls] = [nullsFor(plan.left), nullsFor(plan.right)];

  function build(execution: Execution): { stored: readonly Row[]; positions: RowMap<number[]> } {
    const stored = allRows(right(execution));
    const positions = new RowMap<number[]>(definitions);
    stored.forEach((row, position) => {
      const key = evaluateAll(rightKeys, row, execution);
      // NULL equals nothing, so such a row is never found.
      if (!key.includes(null)) (positions.get(key) ?? positions.add(key, [])).push(position);
    });
    return { stored, positions };
  }

  function* rows(execution: Execution): Generator<Row> {
    const { stored, positions } = plan.keepsRight
      ? execution.memo(build, () => build(execution))
      : build(execution);
    if (stored.length === 0 && plan.type === 'inner') return;
    const matched = plan.type === 'full' ? new Uint8Array(stored.length) : undefined;

    for (const batch of left(execution)) {
      for (const row of batch) {
        execution.context.checkCancelled();
        let isMatched = false;
        for (const position of positions.get(evaluateAll(leftKeys, row, execution)) ?? []) {
          const pair = joined(row, stored[position]!);
          if (residual && residual(pair, execution) !== true) continue;
          isMatched = true;
          if (matched) matched[position] = 1;
          yield pair;
        }
        if (!isMatched && plan.type !== 'inner') yield joined(row, rightNulls);
      }
    }
    if (!matched) return;
    for (const [position, row] of stored.entries())
      if (!matched[position]) yield joined(leftNulls, row);
  }
  return (execution) => inBatches(rows(execution), execution);
}
