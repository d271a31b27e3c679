/** LET and RETURN. */
import type { Expression } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { STRING } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import type { Row } from '../../types/value.ts';
import { coerce } from '../bind/casts.ts';
import { bindExpression } from '../bind/expressions.ts';
import type { Variables } from '../bind/binder.ts';
import { compileScalar } from './binding.ts';
import type { Emitter } from './emitter.ts';
import type { Frame } from './frame.ts';
import { END, type Step } from './program.ts';
import { destination, requireValueCount, type Target } from './targets.ts';
import { traceAssignment } from './trace.ts';
import { bindValues, fieldTypes, hasFixedCount } from './values.ts';

export function compileLet(
  emitter: Emitter,
  targets: readonly Target[],
  values: readonly Expression[],
): void {
  emitter.requireDeclared(values);
  if (values.length > targets.length || hasFixedCount(values)) {
    requireValueCount(values.length, targets.length);
  }
  const { spl } = emitter.unit.context;
  emitter.step((variables, frame) => {
    const { operand, use: assign } =
      targets.length === 1
        ? assignOne(frame, variables, targets[0]!, values[0]!)
        : assignSeveral(frame, variables, targets, values);
    return {
      operand,
      use(frame, value) {
        assign(frame, value);
        if (spl.tracing === 'on') traceAssignment(frame, targets);
      },
    };
  });
}

function assignOne(
  frame: Frame,
  variables: Variables,
  target: Target,
  expression: Expression,
): Step {
  const shape = { types: [...frame.types] };
  const operand = compileScalar(frame, variables, (scope) => {
    const value = bindExpression(scope, expression);
    return coerce(scope, value, destination(target, shape, value.type).type, 'assignment');
  });
  return { operand, use: destination(target, shape, operand.type).store };
}

function assignSeveral(
  frame: Frame,
  variables: Variables,
  targets: readonly Target[],
  values: readonly Expression[],
): Step {
  const shape = { types: [...frame.types] };
  const operand = compileScalar(frame, variables, (scope) =>
    bindValues(
      scope,
      values,
      targets.length,
      (at, given) => destination(targets[at]!, shape, given).type,
    ),
  );
  const places = fieldTypes(operand.type).map((given, at) =>
    destination(targets[at]!, shape, given),
  );
  return {
    operand,
    use: (frame, row) => places.forEach(({ store }, at) => store(frame, (row as Row)[at]!)),
  };
}

export function compileReturn(
  emitter: Emitter,
  values: readonly Expression[],
  resume: boolean,
): void {
  if (values.length === 0 && !resume) return emitter.emit(() => END);
  const { name, results } = emitter.unit.routine;
  const isShort = values.length < results.length && hasFixedCount(values);
  if (isShort || values.length > results.length) {
    const message = `${name} is declared to return ${results.length} ${results.length === 1 ? 'value' : 'values'}, but this RETURN has ${values.length}.`;
    throw new SqlError(isShort ? Errors.tooFewResults : Errors.tooManyResults, message);
  }
  emitter.requireDeclared(values);
  emitter.unit.returns.push({ variables: emitter.variables, values });
  // Only a bare ROW or COLLECTION that is returned as its literal has a result of no set length.
  const fitted = values.map((operand, at): Expression => {
    const { type } = results[at]!;
    const isLiteral = values.length === results.length && sameType(type, STRING);
    return isLiteral ? { kind: 'cast', operand, type: { kind: 'builtin', type } } : operand;
  });
  emitter.step((variables, frame) => ({
    operand: compileScalar(frame, variables, (scope) =>
      bindValues(scope, fitted, results.length, (at) => results[at]!.type),
    ),
    use(frame, row) {
      frame.returned = row as Row;
      return resume ? undefined : END;
    },
  }));
}
