import type { SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { Argument, Signature } from '../../builtins/builtin.ts';
import { leading } from '../../builtins/signatures.ts';
import type { Context } from '../../session/context.ts';

/** A built-in function that sees the whole session. */
export type PostgresFunction = (
  args: readonly Argument[],
  context: Context,
) => Signature | undefined;

export type FunctionTable = Readonly<Record<string, PostgresFunction>>;

/** A function of fixed types that may read the session. The last `optional` may be left out. */
export function reading(
  parameters: SqlType[],
  result: SqlType,
  read: (context: Context, ...values: never[]) => Value | undefined,
  optional = 0,
): PostgresFunction {
  return (args, context) => ({
    parameters: leading(parameters, args, optional),
    result,
    variant: true,
    apply: (...values) => read(context, ...(values as never[])) ?? null,
  });
}
