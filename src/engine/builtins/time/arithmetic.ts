/** The four operations where a DATE, DATETIME or INTERVAL takes part. */
import { momentFromTicks, shiftMonth } from '../../../types/calendar.ts';
import { asDatetime } from '../../../types/common-type.ts';
import { Errors } from '../../../types/conditions.ts';
import { fitDate } from '../../../types/families/time/dates.ts';
import { datetimeFromMoment } from '../../../types/families/time/datetimes.ts';
import { intervalFitter, intervalType } from '../../../types/families/time/intervals.ts';
import {
  isCoarser,
  isYearMonth,
  spanningQualifier,
} from '../../../types/families/time/qualifiers.ts';
import { SqlError } from '../../../types/sql-error.ts';
import {
  DATE,
  DECIMAL,
  INTEGER,
  isNumeric,
  isString,
  type DatetimeType,
  type IntervalType,
  type Qualifier,
  type SqlType,
} from '../../../types/sql-type.ts';
import { typeName } from '../../../types/type-names.ts';
import { Decimal } from '../../../types/value.ts';
import type { Argument, Signature } from '../builtin.ts';
import { divideDecimals, type ArithmeticOperator } from '../numbers/arithmetic.ts';
import { divisionByZero, isUndecided } from '../numbers/operands.ts';

/** Enough for the days between any two dates. */
const DIFFERENCE_DIGITS = 8;

const SYMBOLS = { plus: '+', minus: '-', times: '*', divide: '/' } as const;

export function isTime(type: SqlType): boolean {
  return type.kind === 'date' || type.kind === 'datetime' || type.kind === 'interval';
}

/** At least one operand is of a time type. Throws if the other is an unsuitable number or time. */
export function timeArithmetic(
  operator: ArithmeticOperator,
  leftArgument: Argument,
  rightArgument: Argument,
): Signature | undefined {
  const left = decidedType(leftArgument, operator, rightArgument.type, 'left');
  const right = decidedType(rightArgument, operator, leftArgument.type, 'right');
  if (![left, right].every((type) => isTime(type) || isNumeric(type))) return undefined;

  const signature = combine(operator, left, right);
  if (signature) return signature;
  throw new SqlError(
    Errors.incompatibleDatetimes,
    `${typeName(left)} ${SYMBOLS[operator]} ${typeName(right)} cannot be worked out. ` +
      'Use UNITS to make an interval of a number, or EXTEND to give a DATETIME more fields.',
  );
}

/** The type that text, a NULL or an untyped parameter takes beside an operand of a time type. */
function decidedType(
  { type, constant }: Argument,
  operator: ArithmeticOperator,
  other: SqlType,
  side: 'left' | 'right',
): SqlType {
  if (!isUndecided(type)) return type;
  if (operator === 'times' || operator === 'divide') {
    return operator === 'divide' && side === 'left' ? other : DECIMAL;
  }
  if (other.kind === 'interval') return roomyInterval(other);
  if (other.kind === 'datetime') return operator === 'plus' ? roomyInterval(spanOf(other)) : other;

  const isDayCount = !isString(type) || /^\s*[+-]?\d{1,5}\s*$/.test(String(constant));
  return operator === 'plus' || (side === 'right' && isDayCount) ? INTEGER : DATE;
}

function combine(
  operator: ArithmeticOperator,
  left: SqlType,
  right: SqlType,
): Signature | undefined {
  switch (operator) {
    case 'plus':
      return shift(left, right, 1) ?? swapped(shift(right, left, 1));
    case 'minus':
      return shift(left, right, -1) ?? difference(left, right);
    case 'times':
      return product(left, right) ?? swapped(product(right, left));
    case 'divide':
      return quotient(left, right);
  }
}

function swapped(signature: Signature | undefined): Signature | undefined {
  if (signature === undefined) return undefined;
  const { parameters, result, apply } = signature;
  return {
    parameters: parameters.toReversed(),
    result,
    apply: (left, right) => apply(right, left),
  };
}

/** An interval with the given fields and all the room there is, even beyond a lone FRACTION. */
export function roomyInterval(qualifier: Qualifier): IntervalType {
  const first = qualifier.first === 'fraction' ? 'second' : qualifier.first;
  return intervalType({ ...qualifier, first });
}

/** The fields of the interval between two values of a type. */
function spanOf(type: DatetimeType): Qualifier {
  return !isYearMonth(type) && isCoarser(type.first, 'day') ? { ...type, first: 'day' } : type;
}

/** `base + amount` or `base - amount`, where the result is of the same sort as the base. */
function shift(base: SqlType, amount: SqlType, sign: 1 | -1): Signature | undefined {
  if (base.kind === 'date' && isNumeric(amount)) {
    const apply = (date: number, days: number): number => fitDate(date + sign * days);
    return { parameters: [DATE, INTEGER], result: DATE, apply };
  }
  if (amount.kind !== 'interval') return undefined;
  if (base.kind === 'interval') return shiftInterval(base, amount, BigInt(sign));
  const datetime = asDatetime(base);
  return datetime && shiftDatetime(datetime, amount, BigInt(sign));
}

function shiftInterval(
  base: IntervalType,
  amount: IntervalType,
  sign: bigint,
): Signature | undefined {
  if (isYearMonth(base) !== isYearMonth(amount)) return undefined;
  const result = roomyInterval(spanningQualifier(base, amount));
  const fit = intervalFitter(result);
  const apply = (left: bigint, right: bigint): bigint => fit(left + sign * right);
  return { parameters: [base, amount], result, apply };
}

function shiftDatetime(
  base: DatetimeType,
  amount: IntervalType,
  sign: bigint,
): Signature | undefined {
  const isTimeOfDay = isCoarser('day', base.first);
  if (isCoarser(base.last, amount.last) || (isTimeOfDay && isYearMonth(amount))) return undefined;

  const byTicks = (ticks: bigint, change: bigint): bigint =>
    datetimeFromMoment(momentFromTicks(ticks + sign * change), base);
  const byMonths = (ticks: bigint, months: bigint): bigint => {
    const moment = momentFromTicks(ticks);
    return datetimeFromMoment({ ...moment, ...shiftMonth(moment, Number(sign * months)) }, base);
  };
  // How long a month is depends on fields that the operand may lack; the clock supplies them.
  const parameter: DatetimeType = isTimeOfDay ? base : { ...base, first: 'year' };
  return {
    parameters: [parameter, amount],
    result: base,
    apply: isYearMonth(amount) ? byMonths : byTicks,
  };
}

/** The time between two points, in the fields of the first. */
function difference(left: SqlType, right: SqlType): Signature | undefined {
  if (left.kind === 'date' && right.kind === 'date') {
    return { parameters: [DATE, DATE], result: INTEGER, apply: (a: number, b: number) => a - b };
  }
  const type = asDatetime(left);
  if (type === undefined || asDatetime(right) === undefined) return undefined;
  return {
    parameters: [type, type],
    result: intervalType(spanOf(type), DIFFERENCE_DIGITS),
    apply: isYearMonth(type)
      ? (a: bigint, b: bigint) => monthCount(a) - monthCount(b)
      : (a: bigint, b: bigint) => a - b,
  };
}

function monthCount(ticks: bigint): bigint {
  const { year, month } = momentFromTicks(ticks);
  return BigInt(year * 12 + month);
}

function product(interval: SqlType, factor: SqlType): Signature | undefined {
  if (interval.kind !== 'interval' || !isNumeric(factor)) return undefined;
  return scaling(interval, (length, by) => length.times(by));
}

function quotient(dividend: SqlType, divisor: SqlType): Signature | undefined {
  if (dividend.kind !== 'interval') return undefined;
  if (isNumeric(divisor)) {
    return scaling(dividend, (length, by) => {
      if (by.isZero()) throw divisionByZero();
      return length.dividedBy(by);
    });
  }
  if (divisor.kind !== 'interval' || isYearMonth(dividend) !== isYearMonth(divisor)) {
    return undefined;
  }
  return {
    parameters: [dividend, divisor],
    result: DECIMAL,
    apply: (a: bigint, b: bigint) => divideDecimals(new Decimal(a), new Decimal(b)),
  };
}

function scaling(type: IntervalType, scale: (length: Decimal, by: Decimal) => Decimal): Signature {
  const result = roomyInterval(type);
  const fit = intervalFitter(result);
  return {
    parameters: [type, DECIMAL],
    result,
    apply: (length: bigint, by: Decimal) =>
      fit(BigInt(scale(new Decimal(length), by).trunc().toFixed())),
  };
}
