/** DECIMAL and MONEY. A value carries no scale: the type says how many places to show. */
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import { DECIMAL, isInteger, type DecimalType, type IntegerType } from '../../sql-type.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import { typeName } from '../../type-names.ts';
import { Decimal } from '../../value.ts';
import { DECIMAL_STORAGE, MAX_EXPONENT, MIN_EXPONENT, writeDecimalKey } from './decimal-bytes.ts';
import { INTEGER_DIGITS } from './integers.ts';
import { readNumber } from './number-text.ts';

export const MAX_PRECISION = DECIMAL.precision;

const ZERO = new Decimal(0);
const CENT_PLACES = 2;

/** Rounds half away from zero to the digits of the type, and checks the range. */
export function fitDecimal(value: Decimal, type: DecimalType): Decimal {
  if (!value.isFinite()) throw overflow(value, type);
  const rounded = round(value, type);
  if (rounded.isZero() || rounded.e < MIN_EXPONENT) return ZERO;
  const highestExponent = type.scale === null ? MAX_EXPONENT : type.precision - type.scale - 1;
  if (rounded.e > highestExponent) throw overflow(value, type);
  return rounded;
}

function round(value: Decimal, { precision, scale }: DecimalType): Decimal {
  if (scale === null) return value.sd() > precision ? value.toSignificantDigits(precision) : value;
  return value.decimalPlaces() > scale ? value.toDecimalPlaces(scale) : value;
}

function overflow(value: Decimal, type: DecimalType): SqlError {
  const remedy =
    type.scale === null
      ? `which ends below 1e${MAX_EXPONENT + 1}. Use FLOAT`
      : `which has ${type.precision - type.scale} digits before the point. Use a larger precision`;
  return new SqlError(
    Errors.decimalOverflow,
    `${value} does not fit in ${typeName(type)}, ${remedy}.`,
  );
}

/** The narrowest decimal type that holds every value of an exact type. */
export function asDecimalType(type: IntegerType | DecimalType): DecimalType {
  if (!isInteger(type)) return type;
  return { kind: 'decimal', precision: INTEGER_DIGITS[type.kind], scale: 0 };
}

/** A fixed-point type with the given digits, or the widest floating one if they are too many. */
export function decimalTypeWith(
  kind: DecimalType['kind'],
  wholeDigits: number,
  scale: number,
): DecimalType {
  const precision = Math.max(wholeDigits + scale, 1);
  return precision > MAX_PRECISION ? { ...DECIMAL, kind } : { kind, precision, scale };
}

/** Whether every value of `inner` is a value of `outer`. */
export function decimalHolds(outer: DecimalType, inner: DecimalType): boolean {
  if (outer.scale === null) return outer.precision >= inner.precision;
  if (inner.scale === null || outer.scale < inner.scale) return false;
  return outer.precision - outer.scale >= inner.precision - inner.scale;
}

function printDecimal(value: Decimal, scale: number | null): string {
  if (scale !== null) return value.toFixed(scale);
  return Math.abs(value.e) <= MAX_PRECISION ? value.toFixed() : value.toExponential();
}

/** Only a computed amount, such as an average, has no scale. It is shown to the cent. */
function printMoney(value: Decimal, scale: number | null): string {
  const places = scale ?? CENT_PLACES;
  const shown = value.toDecimalPlaces(places);
  return `${shown.lessThan(0) ? '-' : ''}$${shown.abs().toFixed(places)}`;
}

/** Takes off a leading `$` and the commas that group digits. */
function withoutCurrencyMarks(text: string): string {
  return text.replace(/^(\s*[+-]?)\$/, '$1').replace(/(?<=\d),(?=\d{3}(?!\d))/g, '');
}

export function decimalDefinition(type: DecimalType): TypeDefinition<Decimal> {
  const isMoney = type.kind === 'money';
  const print = isMoney ? printMoney : printDecimal;
  return {
    parse: (text) => fitDecimal(readNumber(isMoney ? withoutCurrencyMarks(text) : text), type),
    print: (value) => print(value, type.scale),
    compare: (left, right) => left.comparedTo(right),
    hashKey: (value) => value.toString(),
    sortKey: writeDecimalKey,
    ...DECIMAL_STORAGE,
  };
}
