/** The functions that mean one thing for numbers and another for dates and times. */
import type { Builtin } from './builtin.ts';
import { numberArithmetic, type ArithmeticOperator } from './numbers/arithmetic.ts';
import { numericType } from './numbers/operands.ts';
import { roundNumber, truncateNumber } from './numbers/rounding.ts';
import { byFirstType, type BuiltinTable } from './signatures.ts';
import { isTime, timeArithmetic } from './time/arithmetic.ts';
import { roundTime, truncateTime } from './time/rounding.ts';

export function arithmetic(operator: ArithmeticOperator): Builtin {
  return ([left, right]) => {
    if (left === undefined || right === undefined) return undefined;
    if (isTime(left.type) || isTime(right.type)) return timeArithmetic(operator, left, right);
    const [leftType, rightType] = [numericType(left), numericType(right)];
    return leftType && rightType && numberArithmetic(operator, leftType, rightType);
  };
}

function rounding(ofNumber: Builtin, ofTime: Builtin): Builtin {
  return byFirstType((type, args, env) => (isTime(type) ? ofTime : ofNumber)(args, env));
}

export const OPERATORS: BuiltinTable = {
  plus: arithmetic('plus'),
  minus: arithmetic('minus'),
  times: arithmetic('times'),
  divide: arithmetic('divide'),
  round: rounding(roundNumber, roundTime),
  trunc: rounding(truncateNumber, truncateTime),
};
