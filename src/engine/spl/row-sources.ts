/** The rows that FOREACH, FETCH and INTO take: those of a query, or of a routine call. */
import type { ExecuteRoutine, SelectStatement } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import { Binder, type BindOptions, type Variables } from '../bind/binder.ts';
import { bindCallTarget, isBuiltinProcedure, type RoutineCall } from '../bind/calls.ts';
import { bindRow } from '../bind/composites.ts';
import { bindQuery } from '../bind/query.ts';
import type { Relation } from '../bind/relation.ts';
import type { Scalar } from '../bind/scalar.ts';
import { rootScope, type Scope } from '../bind/scope.ts';
import { bindExecute } from '../dml/select.ts';
import { routineRows } from '../routines/routine-instance.ts';
import type { Context } from '../session/context.ts';
import type { Prepared } from '../session/prepared-statement.ts';
import type { CompiledQuery, ParameterSource } from '../session/runner.ts';
import { compileFiringQuery } from '../triggers/select-triggers.ts';
import { compileScalar, prepareQuery, type Computation } from './binding.ts';
import type { Frame, RowSource } from './frame.ts';
import { referencesOutsideTrigger } from './trigger-routines.ts';

export function prepareRows(
  statement: SelectStatement | ExecuteRoutine,
  options: BindOptions,
): Prepared<CompiledQuery> {
  if (statement.kind === 'select' && statement.intoTable) {
    const message = 'A query cannot give its rows both to a table and to variables.';
    throw new SqlError(Errors.syntax, message);
  }
  const bind = (scope: Scope): Relation =>
    statement.kind === 'select'
      ? bindQuery(scope, statement.query)
      : bindExecute(scope, statement.call, statement.routineKind);
  return prepareQuery(statement, options, bind, compileFiringQuery);
}

export function openQuery(
  context: Context,
  prepared: Prepared<CompiledQuery>,
  parameters: ParameterSource,
  hold: boolean,
): RowSource {
  const { cursor, types } = context.runner.open(prepared, parameters);
  let count = 0;
  return {
    types,
    next() {
      const row = cursor.next();
      if (row && cursor.hasOutlivedTransaction && !hold) {
        const message = 'The end of the transaction has closed this cursor. Declare it WITH HOLD.';
        throw new SqlError(Errors.cursorNotOpen, message);
      }
      context.diagnostics.rowCount = row ? ++count : count;
      return row;
    },
    close: () => cursor.close(),
  };
}

export interface CompiledCall {
  readonly name: string;
  readonly types: readonly SqlType[];
  readonly rows: Computation<Iterable<Row>>;
}

/** A call is no statement of its own: what the routine did before it failed stays done. */
export function compileCall(
  frame: Frame,
  variables: Variables,
  statement: ExecuteRoutine,
): CompiledCall {
  if (statement.withTriggerReferences) throw referencesOutsideTrigger();
  const { context } = frame;
  const { name } = statement.call.name;
  const { target, evaluate } = compileArguments(frame, variables, statement);
  if ('kind' in target) {
    const types = isBuiltinProcedure(target) ? [] : [target.type];
    return { name, types, rows: (frame) => [evaluate(frame)] };
  }
  const { routine, outputs } = target;
  return {
    name,
    types: routine.results.map(({ type }) => type),
    rows: (frame) => routineRows(context, routine, evaluate(frame), outputs),
  };
}

/** `evaluate` gives the arguments of a routine, or the result of a built-in function. */
export function compileArguments(
  frame: Frame,
  variables: Variables,
  { call, routineKind }: ExecuteRoutine,
): { target: RoutineCall | Scalar; evaluate: Computation<Row> } {
  const bind = (scope: Scope): RoutineCall | Scalar => bindCallTarget(scope, call, routineKind);
  const { evaluate } = compileScalar(frame, variables, (scope) => {
    const target = bind(scope);
    return bindRow('kind' in target ? [target] : target.args);
  });
  const target = bind(rootScope(new Binder(frame.context, { variables })));
  return { target, evaluate: evaluate as Computation<Row> };
}

export function openCall(frame: Frame, { types, rows }: CompiledCall): RowSource {
  const iterator = rows(frame)[Symbol.iterator]();
  return {
    types,
    next() {
      const step = iterator.next();
      return step.done ? undefined : step.value;
    },
    close: () => void iterator.return?.(),
  };
}
