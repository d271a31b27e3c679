import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { Execution } from '../execute/execution.ts';
import { compileScalar } from '../execute/scalars.ts';
import { column, type Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';

/** An expression as a plain function, for an accumulator to call. */
export interface Step {
  readonly type: SqlType;
  run(...values: Value[]): Value;
}

/** `bind` is given one operand for each of `types`. */
export function compileStep(
  { binder, context }: Scope,
  types: readonly SqlType[],
  bind: (...operands: Scalar[]) => Scalar,
): Step {
  const operands = types.map((type) => binder.attribute('operand', type));
  const scalar = bind(...operands.map(column));
  const evaluate = compileScalar(binder, scalar, operands);
  // One execution for each statement, so that a module's function keeps its MI_FPARAM.
  const executions = new WeakMap<object, Execution>();
  return {
    type: scalar.type,
    run(...values) {
      let execution = executions.get(context.request);
      if (!execution) executions.set(context.request, (execution = Execution.detached(context)));
      return evaluate(values, execution);
    },
  };
}
