/** The operators that bring equal rows together. */
import type { SqlType } from '../../types/sql-type.ts';
import type { TypeDefinition } from '../../types/type-definition.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import type { AggregateCall } from '../bind/relation.ts';
import type { Attribute } from '../bind/scalar.ts';
import type { Accumulator } from '../builtins/builtin.ts';
import type { PlanOf } from '../plan/plan.ts';
import { evaluateAll, inBatches, type Evaluator, type Operator } from './execution.ts';
import { compilePlan } from './operators.ts';
import { RowMap, RowSet } from './row-map.ts';
import { compileScalar, compileScalars } from './scalars.ts';

export interface CompiledAggregate {
  readonly argument: Evaluator;
  readonly handlesNulls: boolean;
  start(): Accumulator;
}

interface Group {
  readonly key: Row;
  readonly accumulators: readonly Accumulator[];
}

export function definitionsOf(
  { context }: Binder,
  typed: readonly { type: SqlType }[],
): TypeDefinition[] {
  return typed.map(({ type }) => context.definition(type));
}

export function compileAggregate(binder: Binder, plan: PlanOf<'aggregate'>): Operator {
  const input = compilePlan(binder, plan.input);
  const keys = compileScalars(binder, plan.keys, plan.input.columns);
  const definitions = definitionsOf(binder, plan.keys);
  const aggregates = plan.aggregates.map((call) =>
    compileAggregateCall(binder, call, plan.input.columns),
  );

  return function* (execution) {
    const byKey = new RowMap<Group>(definitions);
    const groups: Group[] = [];
    const newGroup = (key: Row): Group => {
      const group = { key, accumulators: aggregates.map(({ start }) => start()) };
      groups.push(group);
      return byKey.add(key, group);
    };
    // Without GROUP BY there is one group, even if there are no rows.
    const whole = keys.length === 0 ? newGroup([]) : undefined;

    for (const batch of input(execution)) {
      for (const row of batch) {
        let group = whole;
        if (!group) {
          const key = evaluateAll(keys, row, execution);
          group = byKey.get(key) ?? newGroup(key);
        }
        for (let at = 0; at < aggregates.length; at++) {
          const { argument, handlesNulls } = aggregates[at]!;
          const value = argument(row, execution);
          if (value !== null || handlesNulls) group.accumulators[at]!.add(value);
        }
      }
    }
    const results = groups.map(({ key, accumulators }) => [
      ...key,
      ...accumulators.map((a) => a.result()),
    ]);
    yield* inBatches(results, execution);
  };
}

export function compileAggregateCall(
  binder: Binder,
  { argument, signature, distinct }: AggregateCall,
  columns: readonly Attribute[],
): CompiledAggregate {
  const definitions = distinct && argument ? definitionsOf(binder, [argument]) : undefined;
  return {
    argument: argument ? compileScalar(binder, argument, columns) : (): number => 1,
    handlesNulls: signature.handlesNulls ?? false,
    start: () =>
      definitions ? onceEach(signature.start(), new RowSet(definitions)) : signature.start(),
  };
}

function onceEach(accumulator: Accumulator, seen: RowSet): Accumulator {
  return {
    add(value) {
      if (seen.insert([value])) accumulator.add(value);
    },
    result: () => accumulator.result(),
  };
}

export function compileDistinct(binder: Binder, plan: PlanOf<'distinct'>): Operator {
  const input = compilePlan(binder, plan.input);
  const definitions = definitionsOf(binder, plan.columns);
  return function* (execution) {
    const seen = new RowSet(definitions);
    for (const batch of input(execution)) yield batch.filter((row) => seen.insert(row));
  };
}

export function compileSet(binder: Binder, plan: PlanOf<'set'>): Operator {
  const left = compilePlan(binder, plan.left);
  const right = compilePlan(binder, plan.right);
  if (plan.operator === 'unionAll') {
    return function* (execution) {
      yield* left(execution);
      yield* right(execution);
    };
  }
  const definitions = definitionsOf(binder, plan.columns);
  const keepsShared = plan.operator === 'intersect';
  return function* (execution) {
    const others = new RowSet(definitions);
    for (const batch of right(execution)) for (const row of batch) others.insert(row);
    for (const batch of left(execution)) {
      yield batch.filter((row) => (others.get(row) !== undefined) === keepsShared);
    }
  };
}
