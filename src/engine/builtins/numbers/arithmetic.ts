/** The four operations on numbers. Integers stay integers, except that a quotient is a DECIMAL. */
import {
  asDecimalType,
  decimalTypeWith,
  fitDecimal,
  MAX_PRECISION,
} from '../../../types/families/numbers/decimals.ts';
import { fitFloat } from '../../../types/families/numbers/floats.ts';
import { fitBigint, fitInteger } from '../../../types/families/numbers/integers.ts';
import {
  isWideInteger,
  type NumericType,
} from '../../../types/families/numbers/number-conversion.ts';
import {
  BIGINT,
  DECIMAL,
  FLOAT,
  INTEGER,
  isFloat,
  isInteger,
  type DecimalType,
  type SqlType,
} from '../../../types/sql-type.ts';
import { Decimal } from '../../../types/value.ts';
import type { Signature } from '../builtin.ts';
import { signature, type Apply } from '../signatures.ts';
import { divisionByZero } from './operands.ts';

export type ArithmeticOperator = 'plus' | 'minus' | 'times' | 'divide';

/** One function for each representation, so that the common ones compile to a few instructions. */
interface Operation {
  integer?(left: number, right: number): number;
  bigint?(left: bigint, right: bigint): bigint;
  float(left: number, right: number): number;
  decimal(left: Decimal, right: Decimal): Decimal;
  decimalType(left: DecimalType, right: DecimalType): DecimalType;
}

const OPERATIONS: Readonly<Record<ArithmeticOperator, Operation>> = {
  plus: {
    integer: (left, right) => fitInteger(left + right),
    bigint: (left, right) => fitBigint(left + right),
    float: (left, right) => fitFloat(left + right),
    decimal: (left, right) => left.plus(right),
    decimalType: sumType,
  },
  minus: {
    integer: (left, right) => fitInteger(left - right),
    bigint: (left, right) => fitBigint(left - right),
    float: (left, right) => fitFloat(left - right),
    decimal: (left, right) => left.minus(right),
    decimalType: sumType,
  },
  times: {
    integer: (left, right) => fitInteger(left * right),
    bigint: (left, right) => fitBigint(left * right),
    float: (left, right) => fitFloat(left * right),
    decimal: (left, right) => left.times(right),
    decimalType: productType,
  },
  divide: {
    float: divideFloats,
    decimal: divideDecimals,
    decimalType: quotientType,
  },
};

export function numberArithmetic(
  operator: ArithmeticOperator,
  left: NumericType,
  right: NumericType,
): Signature {
  const { integer, bigint, float, decimal, decimalType } = OPERATIONS[operator];
  if (isFloat(left) || isFloat(right)) return within(FLOAT, float);
  if (integer && bigint && isInteger(left) && isInteger(right)) {
    const isWide = isWideInteger(left) || isWideInteger(right);
    return isWide ? within(BIGINT, bigint) : within(INTEGER, integer);
  }
  const parameters = [asDecimalType(left), asDecimalType(right)] as const;
  const result = decimalType(...parameters);
  return {
    parameters,
    result,
    apply: (a: Decimal, b: Decimal) => fitDecimal(decimal(a, b), result),
  };
}

function within(type: SqlType, apply: Apply): Signature {
  return signature([type, type], type, apply);
}

function divideFloats(dividend: number, divisor: number): number {
  if (divisor === 0) throw divisionByZero();
  return fitFloat(dividend / divisor);
}

/** Works out no more digits than a DECIMAL can keep. */
const Quotient = Decimal.clone({ precision: MAX_PRECISION });

export function divideDecimals(dividend: Decimal, divisor: Decimal): Decimal {
  if (divisor.isZero()) throw divisionByZero();
  return new Decimal(Quotient.div(dividend, divisor));
}

function resultKind(left: DecimalType, right: DecimalType): DecimalType['kind'] {
  return left.kind === 'money' ? left.kind : right.kind;
}

function sumType(left: DecimalType, right: DecimalType): DecimalType {
  const kind = resultKind(left, right);
  if (left.scale === null || right.scale === null) return { ...DECIMAL, kind };
  const scale = Math.max(left.scale, right.scale);
  const wholeDigits = Math.max(left.precision - left.scale, right.precision - right.scale);
  // The digit for a carry is not worth the scale: SUM(price) + 1 should still show its cents.
  const carry = wholeDigits + scale < MAX_PRECISION ? 1 : 0;
  return decimalTypeWith(kind, wholeDigits + carry, scale);
}

function productType(left: DecimalType, right: DecimalType): DecimalType {
  const kind = resultKind(left, right);
  if (left.scale === null || right.scale === null) return { ...DECIMAL, kind };
  const scale = left.scale + right.scale;
  return decimalTypeWith(kind, left.precision + right.precision - scale, scale);
}

/** A share of an amount is an amount, but the ratio of two amounts is a plain number. */
function quotientType(dividend: DecimalType, divisor: DecimalType): DecimalType {
  return divisor.kind === 'money' ? DECIMAL : { ...DECIMAL, kind: dividend.kind };
}
