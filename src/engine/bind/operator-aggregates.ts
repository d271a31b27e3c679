/** The built-in aggregates over a user's type, worked out with the operators defined for it. */
import type { ComparisonOperator } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { AggregateSignature } from '../builtins/builtin.ts';
import { describeCall } from '../routines/resolution.ts';
import { compileStep } from './aggregate-steps.ts';
import { bindRoutineCall } from './calls.ts';
import { coerce } from './casts.ts';
import { asCondition, comparison, COMPARISON_NAMES } from './comparisons.ts';
import { constant, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';

/** A running value: `first` makes it of one value, and `merge` of two running values. */
interface Fold {
  first?(value: Scalar): Scalar;
  merge(left: Scalar, right: Scalar): Scalar;
}

interface Recipe {
  readonly folds: readonly Fold[];
  finish(count: Scalar, ...folded: Scalar[]): Scalar;
}

/** Thrown while a recipe is bound. */
class MissingOperator extends SqlError {}

/** Gives `otherwise` if the type lacks one of the operators, or if that is `undefined`, fails. */
export function operatorAggregate(
  scope: Scope,
  name: string,
  type: SqlType,
  otherwise: AggregateSignature | undefined,
): AggregateSignature | undefined {
  const recipe = recipesFor(scope, name)[name];
  try {
    return recipe ? compileRecipe(scope, recipe, type) : otherwise;
  } catch (error) {
    if (error instanceof MissingOperator && otherwise) return otherwise;
    throw error;
  }
}

function recipesFor(scope: Scope, aggregate: string): Partial<Record<string, Recipe>> {
  const missing = (name: string, args: readonly Scalar[]): never => {
    const types = args.map(({ type }) => type);
    const message = `${aggregate.toUpperCase()} needs a function ${describeCall(name, types)}. Create it.`;
    throw new MissingOperator(Errors.routineNotFound, message);
  };
  const call = (name: string, ...args: Scalar[]): Scalar =>
    bindRoutineCall(scope, name, args) ?? missing(name, args);
  const extreme = (operator: ComparisonOperator): Fold => ({
    merge(left, right) {
      const own = bindRoutineCall(scope, COMPARISON_NAMES[operator], [left, right]);
      const keeps = own
        ? asCondition(scope, own)
        : comparison(scope, operator, call('compare', left, right), constant(0, INTEGER));
      return { kind: 'case', type: left.type, args: [keeps, left, right] };
    },
  });

  const [min, max] = [extreme('<='), extreme('>=')];
  const sum: Fold = { merge: (left, right) => call('plus', left, right) };
  const squares: Fold = { ...sum, first: (value) => call('times', value, value) };
  const variance: Recipe['finish'] = (count, total, squared) => {
    const correction = call('divide', call('times', total, total), count);
    return call('divide', call('minus', squared, correction), count);
  };
  return {
    min: { folds: [min], finish: (_, lowest) => lowest },
    max: { folds: [max], finish: (_, highest) => highest },
    range: { folds: [min, max], finish: (_, lowest, highest) => call('minus', highest, lowest) },
    sum: { folds: [sum], finish: (_, total) => total },
    avg: { folds: [sum], finish: (count, total) => call('divide', total, count) },
    variance: { folds: [sum, squares], finish: variance },
    stdev: { folds: [sum, squares], finish: (...folded) => call('sqrt', variance(...folded)) },
  };
}

function compileRecipe(scope: Scope, recipe: Recipe, parameter: SqlType): AggregateSignature {
  const folds = recipe.folds.map((fold) => {
    const first = compileStep(scope, [parameter], (value) => fold.first?.(value) ?? value);
    const { type } = first;
    const merge = compileStep(scope, [type, type], (left, right) =>
      coerce(scope, fold.merge(left, right), type, 'explicit'),
    );
    return { first, merge };
  });
  const finish = compileStep(
    scope,
    [INTEGER, ...folds.map(({ first }) => first.type)],
    recipe.finish,
  );
  return {
    parameter,
    result: finish.type,
    start() {
      const folded: Value[] = [];
      let count = 0;
      return {
        add(value) {
          folds.forEach(({ first, merge }, at) => {
            const own = first.run(value);
            folded[at] = count === 0 ? own : merge.run(folded[at]!, own);
          });
          count++;
        },
        result: () => (count === 0 ? null : finish.run(count, ...folded)),
      };
    },
  };
}
