/**
 * Expressions and statements are bound when they first run, and again once the catalog has changed.
 * That lets a routine use the tables that it creates, and routines that were defined after it.
 */
import type { Statement } from '../../parser/ast/statements.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { sameType } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { Binder, type BindOptions, type Variables } from '../bind/binder.ts';
import { ONE_EMPTY_ROW, type Relation } from '../bind/relation.ts';
import { someScalar, type Scalar } from '../bind/scalar.ts';
import { rootScope, type Scope } from '../bind/scope.ts';
import { allRows } from '../execute/execution.ts';
import { generateOnce } from '../execute/fused/expressions.ts';
import { compileQuery } from '../execute/operators.ts';
import { compileOnce } from '../execute/scalars.ts';
import type { Context, Generation } from '../session/context.ts';
import { Prepared } from '../session/prepared-statement.ts';
import type { CompiledQuery } from '../session/runner.ts';
import type { Frame } from './frame.ts';
import { converter, destination } from './targets.ts';
import { variableScalar, type VariableScope } from './variables.ts';

export type Computation<T = Value> = (frame: Frame) => T;

/** How the runner sees an expression that it has to run. */
const EXPRESSION_STATEMENT: Statement = {
  kind: 'select',
  query: {
    with: [],
    orderBy: [],
    body: { kind: 'select', directives: [], distinct: false, items: [], from: [], groupBy: [] },
  },
};

/** Calls `make` at first use, and whenever the catalog or the type of a variable has changed. */
export function whenBound<T>(
  names: VariableScope,
  make: (variables: Variables, frame: Frame) => T,
): Computation<T> {
  const { generics } = names;
  let cached: { generation: Generation; types: Frame['types']; made: T } | undefined;
  const hasSameTypes = (frame: Frame): boolean =>
    generics.every((variable) => sameType(variable.type(cached!), variable.type(frame)));

  return (frame) => {
    const { generation } = frame.context;
    if (cached?.generation === generation && (generics.length === 0 || hasSameTypes(frame))) {
      return cached.made;
    }
    const types = [...frame.types];
    const made = make(variablesOf(frame.context, names, types), frame);
    cached = { generation, types, made };
    return made;
  };
}

export function variablesOf(
  context: Context,
  names: VariableScope,
  types: Frame['types'],
): Variables {
  return {
    lookup([name]) {
      const variable = names.find(name!);
      return variable && { value: variableScalar(variable, { types }), length: 1 };
    },
    output([name, ...fields], type) {
      const place = destination({ variable: names.require(name!), fields }, { types }, type);
      const convert = converter(context, type, place.type);
      return (value) => place.store(context.spl.frames.at(-1)!, convert(value));
    },
  };
}

export function computation(
  names: VariableScope,
  bind: (scope: Scope, shape: Pick<Frame, 'types'>) => Scalar,
): Computation {
  const bound = whenBound(names, (variables, frame) => {
    const shape = { types: [...frame.types] };
    return compileScalar(frame, variables, (scope) => bind(scope, shape));
  });
  return (frame) => bound(frame).evaluate(frame);
}

export interface CompiledScalar {
  readonly type: SqlType;
  readonly evaluate: Computation;
}

/** Only an expression that reads tables or has effects of its own pays for being a statement. */
export function compileScalar(
  { context }: Frame,
  variables: Variables,
  bind: (scope: Scope) => Scalar,
): CompiledScalar {
  const binder = new Binder(context, { variables });
  const scalar = bind(rootScope(binder));
  const { type } = scalar;
  if (!someScalar(scalar, needsStatement)) {
    let evaluator = compileOnce(binder, scalar);
    let runsLeft = context.settings.environment.fuse_rows;
    const evaluate: Computation = (frame) => {
      if (runsLeft >= 0 && runsLeft-- === 0) evaluator = generateOnce(binder, scalar);
      return frame.evaluate(evaluator);
    };
    return { type, evaluate };
  }
  const prepared = prepareQuery(EXPRESSION_STATEMENT, { variables }, (scope) =>
    scope.binder.project(ONE_EMPTY_ROW, [{ name: 'value', value: bind(scope) }]),
  );
  return {
    type,
    evaluate: (frame) =>
      context.runner.query(prepared, frame.parameters, (batches) => allRows(batches)[0]![0]!),
  };
}

function needsStatement(part: Scalar): boolean {
  if (part.kind === 'subquery') return true;
  return part.kind === 'call' && part.volatility === 'volatile' && !('routine' in part);
}

export function prepareQuery(
  statement: Statement,
  options: BindOptions,
  bind: (scope: Scope) => Relation,
  compile = compileQuery,
): Prepared<CompiledQuery> {
  return new Prepared(statement, options, (binder) => {
    const relation = bind(rootScope(binder));
    return {
      types: relation.columns.map(({ type }) => type),
      rows: compile(binder, relation),
    };
  });
}
