import {
  isDecimal,
  isFloat,
  type DecimalType,
  type FloatType,
  type IntegerType,
} from '../../sql-type.ts';
import { Decimal, type Value } from '../../value.ts';
import { asDecimalType, decimalHolds, fitDecimal } from './decimals.ts';
import { fitSmallfloat, printSmallfloat } from './floats.ts';
import { bigintFromDecimal, fitInteger, fitSmallint } from './integers.ts';

export type NumericType = IntegerType | FloatType | DecimalType;

type Change = (value: Value) => Value;

/** Whether the values of a type are bigints. */
export function isWideInteger(type: NumericType): boolean {
  return type.kind === 'bigint' || type.kind === 'int8';
}

/** How to turn one kind of number into another; `undefined` if the value can stay as it is. */
export function numberChange(from: NumericType, to: NumericType): Change | undefined {
  switch (to.kind) {
    case 'smallint':
      return from.kind === 'smallint' ? undefined : toNarrowInteger(from, fitSmallint);
    case 'integer':
      if (from.kind === 'smallint' || from.kind === 'integer') return undefined;
      return toNarrowInteger(from, fitInteger);
    case 'bigint':
    case 'int8':
      return toWideInteger(from);
    case 'float':
      return isDecimal(from) || isWideInteger(from) ? Number : undefined;
    case 'smallfloat':
      if (from.kind === 'smallint' || from.kind === 'smallfloat') return undefined;
      return (value) => fitSmallfloat(Number(value));
    case 'decimal':
    case 'money':
      return toDecimal(from, to);
  }
}

function toNarrowInteger(from: NumericType, fit: (value: number) => number): Change {
  if (isDecimal(from)) return (value) => fit((value as Decimal).trunc().toNumber());
  return (value) => fit(Number(value));
}

function toWideInteger(from: NumericType): Change | undefined {
  if (isWideInteger(from)) return undefined;
  if (isDecimal(from)) return (value) => bigintFromDecimal(value as Decimal);
  if (!isFloat(from)) return (value) => BigInt(value as number);
  // toFixed gives the exact digits of a large double, where Decimal would take the shortest ones.
  return (value) => bigintFromDecimal(new Decimal(Math.trunc(value as number).toFixed()));
}

function toDecimal(from: NumericType, to: DecimalType): Change | undefined {
  if (isFloat(from)) {
    const print = from.kind === 'smallfloat' ? printSmallfloat : String;
    return (value) => fitDecimal(new Decimal(print(value as number)), to);
  }
  const alwaysFits = decimalHolds(to, asDecimalType(from));
  if (isDecimal(from)) return alwaysFits ? undefined : (value) => fitDecimal(value as Decimal, to);
  if (alwaysFits) return (value) => new Decimal(value as number | bigint);
  return (value) => fitDecimal(new Decimal(value as number | bigint), to);
}
