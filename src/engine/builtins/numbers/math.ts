/** Functions of numbers, other than the operators and rounding. */
import { decimalDefinition, fitDecimal } from '../../../types/families/numbers/decimals.ts';
import { fitFloat } from '../../../types/families/numbers/floats.ts';
import { fitBigint, fitInteger } from '../../../types/families/numbers/integers.ts';
import { isWideInteger } from '../../../types/families/numbers/number-conversion.ts';
import {
  BIGINT,
  DECIMAL,
  FLOAT,
  INTEGER,
  isDecimal,
  isInteger,
  isNumeric,
  STRING,
  type SqlType,
} from '../../../types/sql-type.ts';
import type { Decimal } from '../../../types/value.ts';
import type { Argument, Builtin, Signature } from '../builtin.ts';
import { badArgument, byFirstType, fixed, type BuiltinTable } from '../signatures.ts';
import { divisionByZero, numericType } from './operands.ts';
import { ceiling, floor } from './rounding.ts';

/** A function of a number or an INTERVAL that keeps its type. */
function keepingType(
  ofScalar: (value: number | bigint) => number | bigint,
  ofDecimal: (value: Decimal) => Decimal,
): Builtin {
  return ([arg]) => {
    const type = arg?.type.kind === 'interval' ? arg.type : arg && numericType(arg);
    if (type === undefined) return undefined;
    return { parameters: [type], result: type, apply: isDecimal(type) ? ofDecimal : ofScalar };
  };
}

function negated(value: number | bigint): number | bigint {
  return value === 0 ? 0 : -value;
}

function sign([arg]: readonly Argument[]): Signature | undefined {
  const type = arg && numericType(arg);
  if (type === undefined) return undefined;
  const apply = isDecimal(type)
    ? (value: Decimal): number => value.comparedTo(0)
    : (value: number | bigint): number => Math.sign(Number(value));
  return { parameters: [type], result: INTEGER, apply };
}

/** The remainder of the whole parts, with the sign of the dividend. */
function mod(args: readonly Argument[]): Signature | undefined {
  const types = args.map(numericType);
  if (!types.every((type) => type !== undefined)) return undefined;
  if (!types.every(isInteger)) {
    return { parameters: [DECIMAL, DECIMAL], result: DECIMAL, apply: decimalRemainder };
  }
  return types.some(isWideInteger)
    ? { parameters: [BIGINT, BIGINT], result: BIGINT, apply: bigintRemainder }
    : { parameters: [INTEGER, INTEGER], result: INTEGER, apply: integerRemainder };
}

function integerRemainder(dividend: number, divisor: number): number {
  if (divisor === 0) throw divisionByZero();
  return (dividend % divisor) | 0;
}

function bigintRemainder(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw divisionByZero();
  return dividend % divisor;
}

function decimalRemainder(dividend: Decimal, divisor: Decimal): Decimal {
  if (divisor.trunc().isZero()) throw divisionByZero();
  return fitDecimal(dividend.trunc().mod(divisor.trunc()), DECIMAL);
}

/** A function of FLOATs, whose NaN becomes an error that says what `domain` it needs. */
function real(
  name: string,
  compute: (...values: number[]) => number,
  { domain = 'another number', arity = 1, optional = 0 } = {},
): Builtin {
  const apply = (...values: number[]): number => {
    const result = compute(...values);
    if (!Number.isNaN(result)) return fitFloat(result);
    throw badArgument(`${name}(${values.join(', ')}) has no real value. Give it ${domain}.`);
  };
  return fixed(Array<SqlType>(arity).fill(FLOAT), FLOAT, apply, optional);
}

function logarithm(name: string, compute: (value: number) => number): Builtin {
  return real(name, (value) => (value > 0 ? compute(value) : NaN), { domain: 'a number above 0' });
}

function power(base: number, exponent: number): number {
  if (base === 0 && exponent < 0) throw divisionByZero();
  return base ** exponent;
}

function root(radicand: number, index = 2): number {
  if (index === 0) throw divisionByZero();
  if (radicand < 0 && Math.abs(index % 2) === 1) return -root(-radicand, index);
  const estimate = power(radicand, 1 / index);
  // 1 / index is seldom exact, which would make ROOT(1000, 3) fall just short of 10.
  const whole = Math.round(estimate);
  return whole ** index === radicand ? whole : estimate;
}

function fitsInInteger({ type }: Argument): boolean {
  return type.kind === 'smallint' || type.kind === 'integer';
}

/** Works in 32 bits if every argument has no more, and otherwise in 64. */
function bitwise(arity: number, compute: (...values: bigint[]) => bigint): Builtin {
  return (args) => {
    const type = args.every(fitsInInteger) ? INTEGER : BIGINT;
    const apply =
      type === INTEGER
        ? (...values: number[]): number => fitInteger(Number(compute(...values.map(BigInt))))
        : (...values: bigint[]): bigint => fitBigint(compute(...values));
    return { parameters: Array<SqlType>(arity).fill(type), result: type, apply };
  };
}

/** Two's complement, in 32 bits unless the type or the value needs 64. */
const hex = byFirstType((type) => ({
  parameters: [BIGINT],
  result: STRING,
  apply(value: bigint) {
    const isWide = (isNumeric(type) && isWideInteger(type)) || BigInt.asIntN(32, value) !== value;
    const bits = isWide ? 64 : 32;
    const digits = BigInt.asUintN(bits, value).toString(16).toUpperCase();
    return `0x${digits.padStart(bits / 4, '0')}`;
  },
}));

const toNumber = byFirstType((type) =>
  isNumeric(type)
    ? { parameters: [DECIMAL], result: DECIMAL, apply: (value) => value }
    : {
        parameters: [STRING],
        result: DECIMAL,
        apply: decimalDefinition({ ...DECIMAL, kind: 'money' }).parse,
      },
);

const pow = real('POW', power, { arity: 2, domain: 'a whole exponent for a negative base' });
const UNIT_RANGE = { domain: 'a number from -1 to 1' };

const unchanged = <T>(value: T): T => value;

/** A string after a plus sign is read as a number, but TEXT stays what it is. */
const positive = byFirstType((type, args, env) =>
  type.kind === 'text'
    ? { parameters: [type], result: type, apply: unchanged }
    : keepingType(unchanged, unchanged)(args, env),
);

export const MATH_FUNCTIONS: BuiltinTable = {
  negate: keepingType(negated, (value) => (value.isZero() ? value : value.negated())),
  positive,
  abs: keepingType(
    (value) => (value < 0 ? -value : value),
    (value) => value.abs(),
  ),
  sign,
  mod,
  ceil: ceiling,
  floor,
  hex,
  to_number: toNumber,

  pow,
  power: pow,
  root: real('ROOT', root, { arity: 2, optional: 1, domain: 'an odd index for a negative number' }),
  sqrt: real('SQRT', Math.sqrt, { domain: 'a number that is not negative' }),
  exp: real('EXP', Math.exp),
  ln: logarithm('LN', Math.log),
  logn: logarithm('LOGN', Math.log),
  log10: logarithm('LOG10', Math.log10),

  sin: real('SIN', Math.sin),
  cos: real('COS', Math.cos),
  tan: real('TAN', Math.tan),
  asin: real('ASIN', Math.asin, UNIT_RANGE),
  acos: real('ACOS', Math.acos, UNIT_RANGE),
  atan: real('ATAN', Math.atan),
  atan2: real('ATAN2', Math.atan2, { arity: 2 }),
  sinh: real('SINH', Math.sinh),
  cosh: real('COSH', Math.cosh),
  tanh: real('TANH', Math.tanh),
  asinh: real('ASINH', Math.asinh),
  acosh: real('ACOSH', Math.acosh, { domain: 'a number of at least 1' }),
  atanh: real('ATANH', Math.atanh, UNIT_RANGE),
  degrees: real('DEGREES', (radians) => (radians / Math.PI) * 180),
  radians: real('RADIANS', (degrees) => (degrees / 180) * Math.PI),

  bitand: bitwise(2, (left, right) => left & right),
  bitor: bitwise(2, (left, right) => left | right),
  bitxor: bitwise(2, (left, right) => left ^ right),
  bitandnot: bitwise(2, (left, right) => left & ~right),
  bitnot: bitwise(1, (value) => ~value),
};
