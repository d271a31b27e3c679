/**
 * The suite expects 7/2 to be 3, where Informix makes it 3.5. To show that a query differs for no
 * other reason, the runner tries it again with this one operator exchanged.
 */
import type { Argument, Builtin } from '../../src/engine/builtins/builtin.ts';
import { divideDecimals } from '../../src/engine/builtins/numbers/arithmetic.ts';
import { OPERATORS } from '../../src/engine/builtins/operators.ts';
import { DECIMAL, isInteger } from '../../src/types/sql-type.ts';
import type { Decimal } from '../../src/types/value.ts';

const WHOLE = { ...DECIMAL, scale: 0 };
const { divide } = OPERATORS;

/** The SUM of integers is a DECIMAL without a fraction here, and an integer in the suite. */
function isWhole({ type }: Argument): boolean {
  return isInteger(type) || type.kind === 'null' || (type.kind === 'decimal' && type.scale === 0);
}

const truncatingDivide: Builtin = (args, environment) => {
  if (!args.every(isWhole)) return divide(args, environment);
  return {
    parameters: [WHOLE, WHOLE],
    result: WHOLE,
    apply: (dividend: Decimal, divisor: Decimal) => divideDecimals(dividend, divisor).trunc(),
  };
};

/** Statements that are bound during `action` divide whole numbers by truncating. */
export function withIntegerDivision<Result>(action: () => Result): Result {
  Object.assign(OPERATORS, { divide: truncatingDivide });
  try {
    return action();
  } finally {
    Object.assign(OPERATORS, { divide });
  }
}
