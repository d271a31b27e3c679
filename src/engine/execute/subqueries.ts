import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { attributesOf, type ScalarOf, type SubqueryUse } from '../bind/scalar.ts';
import { allRows, rowsIn, type Evaluator, type Execution } from './execution.ts';
import { compileQuery } from './operators.ts';
import { compileScalar } from './scalars.ts';
import { buffered } from './spill/row-buffer.ts';
import { ValueSet } from './value-set.ts';

/** Runs the subquery for one row of the query around it. */
type Run = (row: Row, execution: Execution) => Iterable<Row[]>;

export function compileSubquery(
  binder: Binder,
  { relation, outer, use }: ScalarOf<'subquery'>,
  args: readonly Evaluator[],
): Evaluator {
  const query = compileQuery(binder, relation);
  const run: Run = (row, execution) => {
    outer.forEach(({ id }, at) => (execution.outer[id] = args[at]!(row, execution)));
    return query(execution);
  };

  switch (use.kind) {
    case 'value':
      return (row, execution) => onlyValue(run(row, execution));
    case 'exists':
      return (row, execution) => {
        for (const batch of run(row, execution)) if (batch.length > 0) return true;
        return false;
      };
    case 'collect':
      return (row, execution) => use.build(allRows(run(row, execution)));
    case 'any':
    case 'all':
      return compileQuantified(binder, use, args.at(-1)!, run, outer.length > 0);
  }
}

function onlyValue(batches: Iterable<Row[]>): Value {
  let found: Row | undefined;
  for (const batch of batches) {
    for (const row of batch) {
      if (found) {
        throw new SqlError(
          Errors.subqueryRows,
          'A subquery that stands for one value gave several rows.',
        );
      }
      found = row;
    }
  }
  return found ? found[0]! : null;
}

function compileQuantified(
  binder: Binder,
  { kind, test, operand, candidate }: Extract<SubqueryUse, { kind: 'any' | 'all' }>,
  left: Evaluator,
  run: Run,
  isCorrelated: boolean,
): Evaluator {
  const decisive = kind === 'any';
  // A type that has only a compare function is tested as compare(operand, candidate) = 0.
  const isMembership =
    test.kind === 'compare' &&
    test.operator === (decisive ? '=' : '<>') &&
    !attributesOf(test.args[0]!).includes(candidate);
  const hashKey = isMembership ? binder.context.definition(test.args[0]!.type).hashKey : undefined;
  if (hashKey && !isCorrelated) {
    const probe = compileScalar(binder, test.args[0]!, [operand]);
    const member = compileScalar(binder, test.args[1]!, [candidate]);
    const members = function* (row: Row, execution: Execution): Generator<Value> {
      for (const each of rowsIn(run(row, execution))) yield member(each, execution);
    };
    return (row, execution) => {
      const set = execution.memo(run, () => new ValueSet(hashKey, members(row, execution)));
      if (set.isEmpty) return !decisive;
      const found = set.contains(probe([left(row, execution)], execution));
      return found === null ? null : found === decisive;
    };
  }

  const holds = compileScalar(binder, test, [operand, candidate]);
  return (row, execution) => {
    const value = left(row, execution);
    const batches = isCorrelated
      ? run(row, execution)
      : execution.memo(run, () => buffered(run(row, execution), execution));
    let result: boolean | null = !decisive;
    for (const batch of batches) {
      for (const [other] of batch) {
        const outcome = holds([value, other!], execution);
        if (outcome === decisive) return decisive;
        if (outcome === null) result = null;
      }
    }
    return result;
  };
}
