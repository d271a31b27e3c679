/** FLOAT and SMALLFLOAT, stored as big-endian IEEE 754. Neither holds NaN or an infinity. */
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import { compareScalars, withoutNegativeZero, writeNumberKey } from '../ordering.ts';
import { numberText, shortNumber } from './number-text.ts';

/** Nine digits tell any two single-precision numbers apart. */
const SMALLFLOAT_DIGITS = 9;

export function fitFloat(value: number): number {
  if (Number.isFinite(value)) return withoutNegativeZero(value);
  throw new SqlError(
    Errors.decimalOverflow,
    'The value is beyond the range of FLOAT, which ends near 1.8e308. Scale it down.',
  );
}

export function fitSmallfloat(value: number): number {
  const rounded = Math.fround(value);
  if (Number.isFinite(rounded)) return withoutNegativeZero(rounded);
  throw new SqlError(
    Errors.decimalOverflow,
    `${value} is beyond the range of SMALLFLOAT, which ends near 3.4e38. Use FLOAT.`,
  );
}

/** The shortest text that reads back as the same single-precision number. */
export function printSmallfloat(value: number): string {
  for (let digits = 1; digits < SMALLFLOAT_DIGITS; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return String(candidate);
  }
  return String(Number(value.toPrecision(SMALLFLOAT_DIGITS)));
}

export const FLOAT_DEFINITION: TypeDefinition<number> = {
  parse: (text) => fitFloat(shortNumber(text) ?? Number(numberText(text))),
  print: String,
  compare: compareScalars,
  hashKey: withoutNegativeZero,
  sortKey: writeNumberKey,
  encode: (value, out) => out.float64(value),
  decode: (input) => input.float64(),
  skip: (input) => input.skip(8),
  fixed: { size: 8, getter: 'getFloat64' },
};

export const SMALLFLOAT_DEFINITION: TypeDefinition<number> = {
  ...FLOAT_DEFINITION,
  parse: (text) => fitSmallfloat(Number(numberText(text))),
  print: printSmallfloat,
  encode: (value, out) => out.float32(value),
  decode: (input) => input.float32(),
  skip: (input) => input.skip(4),
  fixed: { size: 4, getter: 'getFloat32' },
};
