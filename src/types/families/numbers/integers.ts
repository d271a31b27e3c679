/** SMALLINT, INTEGER, BIGINT and INT8. Informix keeps the lowest value of each width for NULL. */
import { Errors, type Condition } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import type { Decimal } from '../../value.ts';
import { compareScalars, writeBigintKey, writeNumberKey } from '../ordering.ts';
import { INT16_STORAGE, INT32_STORAGE, INT64_STORAGE, type Storage } from '../storage.ts';
import { readNumber, shortNumber } from './number-text.ts';

export const MAX_SMALLINT = 32_767;
export const MAX_INTEGER = 2_147_483_647;
export const MAX_BIGINT = 9_223_372_036_854_775_807n;

/** How many decimal digits the values of each type can have. */
export const INTEGER_DIGITS = { smallint: 5, integer: 10, bigint: 19, int8: 19 } as const;

/** Digits that a double holds exactly, so that the usual input needs no decimal arithmetic. */
const SHORT_INTEGER = /^-?\d{1,15}$/;

/** Drops any fraction and checks the range. */
export function fitSmallint(value: number): number {
  if (Math.abs(value) < MAX_SMALLINT + 1) return value | 0;
  throw overflow(Errors.smallintOverflow, value, 'SMALLINT', MAX_SMALLINT, 'INTEGER');
}

/** Drops any fraction and checks the range. */
export function fitInteger(value: number): number {
  if (Math.abs(value) < MAX_INTEGER + 1) return value | 0;
  throw overflow(Errors.integerOverflow, value, 'INTEGER', MAX_INTEGER, 'BIGINT or DECIMAL');
}

export function fitBigint(value: bigint): bigint {
  if (value >= -MAX_BIGINT && value <= MAX_BIGINT) return value;
  throw bigintOverflow(value);
}

/** Drops any fraction and checks the range. */
export function bigintFromDecimal(value: Decimal): bigint {
  // Checked first so that 1e999999999 is never written out in full.
  if (!(value.e < INTEGER_DIGITS.bigint)) throw bigintOverflow(value);
  return fitBigint(BigInt(value.trunc().toFixed()));
}

function bigintOverflow(value: bigint | Decimal): SqlError {
  return overflow(Errors.bigintOverflow, value, 'a 64-bit integer', MAX_BIGINT, 'DECIMAL');
}

function overflow(
  condition: Condition,
  value: number | bigint | Decimal,
  target: string,
  limit: number | bigint,
  wider: string,
): SqlError {
  return new SqlError(
    condition,
    `${value} does not fit in ${target}, which spans -${limit} to ${limit}. Use ${wider}.`,
  );
}

function narrowInteger(
  fit: (value: number) => number,
  storage: Storage<number>,
): TypeDefinition<number> {
  return {
    parse: (text) => fit(Math.trunc(shortNumber(text) ?? readNumber(text).trunc().toNumber())),
    print: String,
    compare: (left, right) => left - right,
    hashKey: (value) => value,
    sortKey: writeNumberKey,
    ...storage,
  };
}

export const SMALLINT_DEFINITION = narrowInteger(fitSmallint, INT16_STORAGE);
export const INTEGER_DEFINITION = narrowInteger(fitInteger, INT32_STORAGE);

export const BIGINT_DEFINITION: TypeDefinition<bigint> = {
  parse: (text) => (SHORT_INTEGER.test(text) ? BigInt(text) : bigintFromDecimal(readNumber(text))),
  print: String,
  compare: compareScalars,
  hashKey: (value) => value,
  sortKey: writeBigintKey,
  ...INT64_STORAGE,
};
