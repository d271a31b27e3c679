/** Compiles plans into closures. */
import type { Binder } from '../bind/binder.ts';
import type { Relation } from '../bind/relation.ts';
import type { Scalar } from '../bind/scalar.ts';
import { wholeNumber } from '../builtins/windows.ts';
import type { Plan, PlanOf, RowLimit } from '../plan/plan.ts';
import { evaluateAll, inBatches, NO_ROW, type Execution, type Operator } from './execution.ts';
import { fuseRows } from './fused/rows.ts';
import { compileAggregate } from './grouping.ts';
import { compileHashJoin } from './hash-join.ts';
import { compileNestedLoop } from './nested-loop.ts';
import { compileRecursion } from './recursion.ts';
import { compileOnce, compileScalar, compileScalars } from './scalars.ts';
import { compileIndexScan, compileMethodScan, compileTableScan } from './scans.ts';
import { compileDistinct, compileSet } from './sets.ts';
import { compileSort } from './sorting.ts';
import { compileWindow } from './windows.ts';

export function compileQuery(binder: Binder, relation: Relation): Operator {
  return compilePlan(binder, binder.planner.planWhole(relation));
}

export function compilePlan(binder: Binder, plan: Plan): Operator {
  binder.context.checkCancelled();
  const operator = compileStep(binder, plan);
  const fused = fuseRows(binder, plan);
  return fused ? (execution) => fused(execution) ?? operator(execution) : operator;
}

function compileStep(binder: Binder, plan: Plan): Operator {
  switch (plan.kind) {
    case 'tableScan':
      return compileTableScan(binder, plan);
    case 'methodScan':
      return compileMethodScan(binder, plan);
    case 'indexScan':
      return compileIndexScan(binder, plan);
    case 'values': {
      const tuples = plan.tuples.map((tuple) => tuple.map((value) => compileOnce(binder, value)));
      return (execution) => [tuples.map((tuple) => evaluateAll(tuple, NO_ROW, execution))];
    }
    case 'producer': {
      const args = compileScalars(binder, plan.args, []);
      return (execution) =>
        inBatches(plan.produce(evaluateAll(args, NO_ROW, execution)), execution);
    }
    case 'filter':
      return compileFilter(binder, plan);
    case 'project':
      return compileProject(binder, plan);
    case 'nestedLoop':
      return compileNestedLoop(binder, plan);
    case 'hashJoin':
      return compileHashJoin(binder, plan);
    case 'aggregate':
      return compileAggregate(binder, plan);
    case 'distinct':
      return compileDistinct(binder, plan);
    case 'set':
      return compileSet(binder, plan);
    case 'recursion':
      return compileRecursion(binder, plan);
    case 'window':
      return compileWindow(binder, plan);
    case 'sort':
      return compileSort(binder, plan);
    case 'limit':
      return compileLimit(binder, plan);
  }
}

function compileFilter(binder: Binder, plan: PlanOf<'filter'>): Operator {
  const input = compilePlan(binder, plan.input);
  const condition = compileScalar(binder, plan.condition, plan.input.columns);
  return function* (execution) {
    for (const batch of input(execution)) {
      const kept = batch.filter((row) => condition(row, execution) === true);
      if (kept.length > 0) yield kept;
    }
  };
}

function compileProject(binder: Binder, plan: PlanOf<'project'>): Operator {
  const input = compilePlan(binder, plan.input);
  const { columns } = plan.input;
  const onlyRenames =
    plan.expressions.length === columns.length &&
    plan.expressions.every((each, at) => each.kind === 'column' && each.attribute === columns[at]);
  if (onlyRenames) return input;

  const expressions = compileScalars(binder, plan.expressions, columns);
  return function* (execution) {
    for (const batch of input(execution)) {
      yield batch.map((row) => evaluateAll(expressions, row, execution));
    }
  };
}

function compileLimit(binder: Binder, plan: PlanOf<'limit'>): Operator {
  const input = compilePlan(binder, plan.input);
  const bounds = compileRowLimit(binder, plan);
  return function* (execution) {
    const { start, end } = bounds(execution);
    if (start === end) return;
    let seen = 0;
    for (const batch of input(execution)) {
      const kept = batch.slice(Math.max(start - seen, 0), end - seen);
      if (kept.length > 0) yield kept;
      seen += batch.length;
      if (seen >= end) return;
    }
  };
}

/** Gives the positions, from 0, of the first row wanted and of the first after those. */
export function compileRowLimit(
  binder: Binder,
  { skip, first }: RowLimit,
): (execution: Execution) => { start: number; end: number } {
  const count = (
    scalar: Scalar | undefined,
    keyword: string,
    absent: number,
  ): ((e: Execution) => number) => {
    if (!scalar) return () => absent;
    const evaluate = compileScalar(binder, scalar, []);
    return (execution) => wholeNumber(evaluate(NO_ROW, execution), 0, `The count after ${keyword}`);
  };
  const [skipped, taken] = [count(skip, 'SKIP', 0), count(first, 'FIRST', Infinity)];
  return (execution) => {
    const start = skipped(execution);
    return { start, end: start + taken(execution) };
  };
}
