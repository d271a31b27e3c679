/** The routines and casts that modules call without a statement. */
import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import type { Routine } from '../../catalog/objects.ts';
import type { Call } from '../../parser/ast/expressions.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { userTypeId, type SqlType } from '../../types/sql-type.ts';
import { typeFamily, unbounded } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import { newParameters } from '../../udr-api/internal/calls.ts';
import type {
  Callee,
  FoundCast,
  RoutineRequest,
  RoutinesHost,
} from '../../udr-api/internal/routines-host.ts';
import { Binder } from '../bind/binder.ts';
import { bindCallTarget } from '../bind/calls.ts';
import { findCast } from '../bind/casts.ts';
import type { Scalar } from '../bind/scalar.ts';
import { rootScope } from '../bind/scope.ts';
import { evaluateAll, Execution, NO_ROW } from '../execute/execution.ts';
import { compileScalars } from '../execute/scalars.ts';
import type { Context } from '../session/context.ts';
import { ExternalRoutine } from './external-routine.ts';
import { findExactRoutine } from './resolution.ts';
import { instantiate, isStrict, onlyRow } from './routine-instance.ts';

export class ModuleRoutines implements RoutinesHost {
  private latest: { readonly generation: unknown; readonly request: unknown } | undefined;

  constructor(private readonly context: Context) {}

  get epoch(): unknown {
    const { generation, request } = this.context;
    const isCurrent = this.latest?.generation === generation && this.latest.request === request;
    if (!isCurrent) this.latest = { generation, request };
    return this.latest;
  }

  typesNamed(list: string): SqlType[] | undefined {
    return this.context.sql.typesNamed(list);
  }

  find({ kind, name, owner, types }: RoutineRequest): Callee | undefined {
    const exact = findExactRoutine(this.context, name, types, kind);
    const needsNoBinding =
      exact?.modifiers.internal || exact?.parameters.some(({ mode }) => mode !== 'in');
    // A signature names no sizes, so the default ones must not cut an argument.
    const widened = types.map((type, at) =>
      type.kind === 'datetime' || type.kind === 'interval'
        ? (exact?.parameters[at]!.type ?? type)
        : unbounded(type),
    );
    const callee = exact && needsNoBinding ? this.direct(exact) : this.bound(kind, name, widened);
    const actual = callee && this.context.catalog.routines.find(callee.fparam.routineId);
    return owner === undefined || owner === (actual?.owner ?? SYSTEM_OWNER) ? callee : undefined;
  }

  withId(id: number): Callee | undefined {
    const routine = this.context.catalog.routines.find(id);
    return routine && this.direct(routine);
  }

  cast(from: SqlType, to: SqlType): FoundCast {
    const { context } = this;
    const source = unbounded(from);
    const found = findCast(context, source, to, 'explicit');
    if (!found) return { kind: 'none' };
    const { apply, implicit, variant = false } = found;
    if (!apply) return { kind: 'needless' };
    const name = context.catalog.cast(from, to)?.routineName;
    const routine = name === undefined ? undefined : findExactRoutine(context, name, [from]);
    const parameters = [{ type: source }];
    const shape = { name: name ?? `cast to ${typeFamily(to)}`, id: routine?.id ?? 0, parameters };
    const callee: Callee = {
      fparam: newParameters({ ...shape, results: [{ type: to }] }),
      parameters,
      result: to,
      traits: routine?.modifiers ?? { variant },
      call: ([value = null]) => (value === null ? null : context.sql.attempt(() => apply(value))),
    };
    const isBuiltin = !routine && (userTypeId(from) ?? userTypeId(to)) === undefined;
    return { kind: isBuiltin ? 'builtin' : implicit ? 'implicit' : 'explicit', callee };
  }

  /** As a call in a statement would be: with casts, defaults and the built-in functions. */
  private bound(kind: RoutineRequest['kind'], name: string, types: SqlType[]): Callee | undefined {
    const { context } = this;
    const binder = new Binder(context, { parameters: types });
    const call: Call = {
      kind: 'call',
      name: { name, offset: 0 },
      args: types.map((_, index) => ({ kind: 'parameter', index })),
    };
    let target: ReturnType<typeof bindCallTarget>;
    try {
      target = bindCallTarget(rootScope(binder), call, kind);
    } catch (error) {
      if (error instanceof SqlError && error.is(Errors.routineNotFound)) return undefined;
      throw context.sql.noted(error);
    }
    const evaluators = compileScalars(binder, 'kind' in target ? [target] : target.args, []);
    const evaluate = (args: readonly Value[]): Row =>
      context.sql.attempt(() => evaluateAll(evaluators, NO_ROW, Execution.detached(context, args)));
    const parameters = types.map((type) => ({ type }));
    if ('kind' in target) return builtinCallee(name, parameters, target, evaluate);
    const direct = this.direct(target.routine);
    return { ...direct, parameters, call: (args) => direct.call(evaluate(args)) };
  }

  private direct(routine: Routine): Callee {
    const { context } = this;
    const { name, parameters, results, modifiers } = routine;
    const instance = instantiate(context, routine);
    const strict = isStrict(routine);
    return {
      fparam: instance instanceof ExternalRoutine ? instance.fparam : newParameters(routine),
      parameters,
      result: results[0]?.type,
      traits: { ...modifiers, handlesNulls: !strict },
      call(args, outputs) {
        if (modifiers.iterator || results.length > 1) {
          throw notSupported(`Calling ${name}, which gives several values, without a query`);
        }
        const hasNull = args.some((arg, at) => arg === null && parameters[at]!.mode !== 'out');
        if (strict && hasNull) return null;
        return context.sql.attempt(() => onlyRow(name, instance.rows(args, outputs))?.[0] ?? null);
      },
    };
  }
}

function builtinCallee(
  name: string,
  parameters: Callee['parameters'],
  scalar: Scalar,
  evaluate: (args: readonly Value[]) => Row,
): Callee {
  const isCall = scalar.kind === 'call';
  return {
    fparam: newParameters({ name, id: 0, parameters, results: [{ type: scalar.type }] }),
    parameters,
    result: scalar.type,
    traits: {
      variant: isCall && scalar.volatility !== 'immutable',
      handlesNulls: isCall && scalar.handlesNulls,
    },
    call: (args) => evaluate(args)[0]!,
  };
}
