/** Short ways to write a `Builtin`. */
import { Errors } from '../../types/conditions.ts';
import { conversion } from '../../types/conversion.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Argument, Builtin, BuiltinEnvironment, Signature } from './builtin.ts';

export type BuiltinTable = Readonly<Record<string, Builtin>>;

/** A function of any values. Its parameter types are those that its signature promises it. */
export type Apply = (...values: never[]) => Value;

export function signature(
  parameters: readonly SqlType[],
  result: SqlType,
  apply: Apply,
): Signature {
  return { parameters, result, apply: apply as Signature['apply'] };
}

/** A function whose types do not depend on its arguments. The last `optional` may be left out. */
export function fixed(parameters: SqlType[], result: SqlType, apply: Apply, optional = 0): Builtin {
  return (args) => signature(leading(parameters, args, optional), result, apply);
}

/** The parameters that a call uses, if the last `optional` may be left out. */
export function leading(
  parameters: SqlType[],
  args: readonly Argument[],
  optional: number,
): SqlType[] {
  return parameters.slice(0, Math.max(args.length, parameters.length - optional));
}

/** A function whose signature follows from the type of its first argument. */
export function byFirstType(
  choose: (
    type: SqlType,
    args: readonly Argument[],
    env: BuiltinEnvironment,
  ) => Signature | undefined,
): Builtin {
  return (args, env) => args[0] && choose(args[0].type, args, env);
}

/**
 * Turns away the calls that a signature does not suit, so that no function has to count or check
 * its arguments. Opaque and distinct types are left to the routines in the catalog.
 */
export function checked(builtin: Builtin): Builtin {
  return (args, env) => {
    if (args.some(({ type }) => type.kind === 'opaque' || type.kind === 'distinct')) {
      return undefined;
    }
    const found = builtin(args, env);
    if (found?.parameters.length !== args.length) return undefined;
    const suits = (parameter: SqlType, index: number): boolean =>
      conversion(args[index]!.type, parameter, env)?.implicit === true;
    return found.parameters.every(suits) ? found : undefined;
  };
}

/** Keeps the result for the latest arguments: a pattern or format seldom changes between rows. */
export function rememberLast<A extends unknown[], R>(
  compute: (...args: A) => R,
): (...args: A) => R {
  let last: { args: A; result: R } | undefined;
  return (...args) => {
    if (!last?.args.every((arg, index) => arg === args[index])) {
      last = { args, result: compute(...args) };
    }
    return last.result;
  };
}

export function badArgument(message: string): SqlError {
  return new SqlError(Errors.badArgument, message);
}
