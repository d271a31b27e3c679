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
import { allRows, NO_ROW } from '../execute/execution.ts';
import { compileQuery } from '../execute/operators.ts';
import { compileOnce } from '../execute/scalars.ts';
import type { Context, Generation } from '../session/context.ts';
import { Prepared } from '../session/prepared-statement.ts';
import type { CompiledQuery } from '../session/runner.ts';
import type { Frame } from './frame.ts';
import { converter, destination } from './targets.ts';
import { variableScalar, type Variable, type VariableScope } from './variables.ts';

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

export type Bind<T> = (variables: Variables, frame: Frame) => T;

/** What `bind` gave, with what that depends on. */
export class Bound<T> {
  private readonly context: Context;
  private readonly generation: Generation;
  readonly generics: readonly Variable[];
  readonly types: Frame['types'];
  readonly made: T;

  constructor(names: VariableScope, bind: Bind<T>, frame: Frame) {
    this.context = frame.context;
    this.generation = frame.context.generation;
    this.generics = names.generics;
    this.types = [...frame.types];
    this.made = bind(variablesOf(frame.context, names, this.types), frame);
  }

  /** False once the catalog or the type of a variable has changed. */
  holdsFor(frame: Frame): boolean {
    if (this.context.generation !== this.generation) return false;
    return this.generics.length === 0 || this.hasSameTypes(frame);
  }

  private hasSameTypes(frame: Frame): boolean {
    return this.generics.every((variable) => sameType(variable.type(this), variable.type(frame)));
  }
}

/** Binds at first use, and again whenever the result no longer holds. */
export class Binding<T> {
  latest: Bound<T> | undefined;

  constructor(
    private readonly names: VariableScope,
    private readonly bind: Bind<T>,
  ) {}

  get(frame: Frame): T {
    if (!this.latest?.holdsFor(frame)) this.latest = new Bound(this.names, this.bind, frame);
    return this.latest.made;
  }
}

export function whenBound<T>(names: VariableScope, bind: Bind<T>): Computation<T> {
  const binding = new Binding(names, bind);
  return (frame) => binding.get(frame);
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
  /** What to generate code from. An expression that runs as a statement has none. */
  readonly tree?: { readonly binder: Binder; readonly scalar: Scalar };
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
    const evaluator = compileOnce(binder, scalar);
    const evaluate: Computation = (frame) => evaluator(NO_ROW, frame.startExpression());
    return { type, evaluate, tree: { binder, scalar } };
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
