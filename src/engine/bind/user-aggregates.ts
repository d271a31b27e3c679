/** Calls of the aggregates that CREATE AGGREGATE defines. */
import type { Aggregate } from '../../catalog/objects.ts';
import type { Call } from '../../parser/ast/expressions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import { typeFamily } from '../../types/type-names.ts';
import type { Row, Value } from '../../types/value.ts';
import type { Accumulator } from '../builtins/builtin.ts';
import { AggregateErrors } from '../routines/aggregate-conditions.ts';
import { describeCall } from '../routines/resolution.ts';
import { isStrict } from '../routines/routine-instance.ts';
import { compileStep, type Step } from './aggregate-steps.ts';
import { bindRoutineCall } from './calls.ts';
import { coerce } from './casts.ts';
import { bindRow } from './composites.ts';
import { bindValue } from './expressions.ts';
import type { AggregateCall } from './relation.ts';
import type { Scalar } from './scalar.ts';
import type { Scope } from './scope.ts';

type Role = 'init' | 'iter' | 'combine' | 'final';

export interface UserAggregateCall extends AggregateCall {
  /** The second argument, which INIT is given. It must be the same for all rows of a group. */
  readonly setup?: Scalar;
}

export function bindUserAggregate(
  scope: Scope,
  aggregate: Aggregate,
  call: Call,
): UserAggregateCall {
  requireArgumentCount(aggregate, call);
  const args = call.args.map((arg) => bindValue(scope, arg));
  const [value, setup] = args as [Scalar, Scalar?];
  const support = (role: Role, types: SqlType[], result?: SqlType): Step | undefined =>
    aggregate[role] === undefined ? undefined : bindSupport(scope, aggregate, role, types, result);

  const init = support('init', setup ? [value.type, setup.type] : [value.type]);
  const stateType = init?.type ?? stateWithoutInit(scope, aggregate, value.type);
  const iter = support('iter', [stateType, value.type], stateType)!;
  // Nothing runs in parallel yet, but an aggregate that is accepted now must be ready for that.
  support('combine', [stateType, stateType], stateType);
  const final = support('final', [stateType]);

  function start(): Accumulator {
    let state: Value | undefined;
    return {
      add(argument) {
        const [item = null, given = null] = setup ? (argument as Row) : [argument];
        if (item === null && !aggregate.handlesNulls) return;
        if (state === undefined) state = init ? init.run(null, given) : null;
        state = iter.run(state, item);
      },
      result: () =>
        state === undefined || state === null ? null : final ? final.run(state) : state,
    };
  }
  const argument = setup ? bindRow(args) : value;
  return {
    name: aggregate.name,
    signature: {
      parameter: argument.type,
      result: final?.type ?? stateType,
      handlesNulls: true,
      start,
    },
    argument,
    distinct: call.distinct ?? false,
    setup,
  };
}

function requireArgumentCount({ name, init }: Aggregate, call: Call): void {
  const count = call.args.length;
  if (count === 0 || count > 2) {
    const condition = count === 0 ? AggregateErrors.noArgument : AggregateErrors.tooManyArguments;
    const message = `Aggregate ${name} takes one expression, and perhaps a setup value.`;
    throw new SqlError(condition, message, call.name);
  }
  if (count === 2 && init === undefined) {
    const message = `Aggregate ${name} has no INIT function, and so takes no setup value.`;
    throw new SqlError(AggregateErrors.setupWithoutInit, message, call.name);
  }
}

/** The argument's type, in the size that ITER gives it: a sum outgrows its column. */
function stateWithoutInit(scope: Scope, aggregate: Aggregate, argument: SqlType): SqlType {
  return bindSupport(scope, aggregate, 'iter', [argument, argument]).type;
}

function bindSupport(
  scope: Scope,
  aggregate: Aggregate,
  role: Role,
  types: readonly SqlType[],
  stateType?: SqlType,
): Step {
  const name = aggregate[role]!;
  const purpose = `${role.toUpperCase()} function of aggregate ${aggregate.name}`;
  return compileStep(scope, types, (...operands) => {
    const call = bindRoutineCall(scope, name, operands);
    if (
      call?.kind !== 'routine' ||
      (stateType && typeFamily(call.type) !== typeFamily(stateType))
    ) {
      const result = stateType ? ` that returns ${typeFamily(stateType)}` : '';
      const message = `There is no ${describeCall(name, types)}${result} to be the ${purpose}. Create it.`;
      throw new SqlError(AggregateErrors.supportNotFound, message);
    }
    const getsNulls = aggregate.handlesNulls || role === (aggregate.init ? 'init' : 'iter');
    if (getsNulls && isStrict(call.routine)) {
      const message = `${name} is given NULLs as the ${purpose}. Create it WITH (HANDLESNULLS).`;
      throw new SqlError(AggregateErrors.mustHandleNulls, message);
    }
    return stateType ? coerce(scope, call, stateType, 'assignment') : call;
  });
}
