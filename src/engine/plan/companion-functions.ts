/** Asks the functions that a routine's COSTFUNC and SELFUNC name about one of its calls. */
import { SELFUNCARGS } from '../../types/carriers.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { isNumeric } from '../../types/sql-type.ts';
import type { FunctionArgument } from '../../udr-api/internal/function-argument.ts';
import { valueOfHandle } from '../../udr-api/internal/handle-values.ts';
import type { Binder } from '../bind/binder.ts';
import type { Scalar } from '../bind/scalar.ts';
import { literalValue } from '../execute/scalars.ts';
import { describeCall, findExactRoutine, signatureOf } from '../routines/resolution.ts';
import { routineFunction } from '../routines/routine-instance.ts';

const COMPANIONS = {
  costFunction: { modifier: 'COSTFUNC', most: 2 ** 31 - 1 },
  selectivityFunction: { modifier: 'SELFUNC', most: 1 },
};

/** `undefined` if the routine has no such function, or that answers NULL. */
export function askCompanion(
  binder: Binder,
  { routine, args }: Extract<Scalar, { kind: 'routine' }>,
  role: keyof typeof COMPANIONS,
  columnOf: (argument: Scalar) => FunctionArgument['column'],
): number | undefined {
  const name = routine.modifiers[role];
  if (name === undefined) return undefined;
  const { modifier, most } = COMPANIONS[role];
  const subject = `The ${modifier} of ${signatureOf(routine)}`;
  const types = args.map(() => SELFUNCARGS);
  const companion = findExactRoutine(binder.context, name, types);
  if (!companion || !isNumeric(companion.results[0]!.type)) {
    const message = `${subject} needs a function ${describeCall(name, types)} that returns a number. Create it.`;
    throw new SqlError(Errors.routineNotFound, message);
  }

  const described = args.map((argument): FunctionArgument => ({
    handle: 'MI_FUNCARG',
    routineId: routine.id,
    type: argument.type,
    column: columnOf(argument),
    constant: literalValue(binder, argument),
  }));
  const answer = routineFunction(binder.context, companion)(...described.map(valueOfHandle));
  if (answer === null) return undefined;
  const estimate = Number(answer);
  if (estimate >= 0 && estimate <= most) return estimate;
  const message = `${subject} returned ${estimate}. It must return 0 to ${most}.`;
  throw new SqlError(Errors.routineFailed, message);
}
