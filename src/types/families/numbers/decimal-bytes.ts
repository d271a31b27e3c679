/**
 * A decimal as bytes. Its digits are cut into limbs of seven, counted from the decimal point, and
 * zero limbs at either end are dropped: 12.5 has the limbs 12 and 5000000.
 *
 * Stored form, the same for every precision and scale:
 *
 *     1 byte    the number of limbs, plus 0x80 if negative; zero is a lone 0
 *     1 byte    130 + the power of ten of the first digit
 *     3 bytes   for each limb
 *
 * decimal.js holds a number the same way (`s`, `e` and `d`), so no digit passes through a string.
 */
import type { ByteWriter } from '../../bytes.ts';
import { Decimal } from '../../value.ts';
import type { Storage } from '../storage.ts';

export const MIN_EXPONENT = -130;
export const MAX_EXPONENT = 125;

const NEGATIVE = 0x80;
const LIMB_SIZE = 3;

type DecimalParts = { -readonly [Part in 's' | 'e' | 'd']: Decimal[Part] };

export const DECIMAL_STORAGE: Storage<Decimal> = {
  encode(value, out) {
    if (value.isZero()) return out.uint8(0);
    out.uint8(value.d.length | (value.isNegative() ? NEGATIVE : 0));
    out.uint8(value.e - MIN_EXPONENT);
    for (const limb of value.d) writeLimb(limb, out);
  },

  decode(input) {
    const value = new Decimal(0);
    const header = input.uint8();
    if (header === 0) return value;

    const parts: DecimalParts = value;
    parts.s = header & NEGATIVE ? -1 : 1;
    parts.e = input.uint8() + MIN_EXPONENT;
    parts.d = new Array<number>(header & ~NEGATIVE);
    for (let index = 0; index < parts.d.length; index++) {
      parts.d[index] = (input.uint8() << 16) | (input.uint8() << 8) | input.uint8();
    }
    return value;
  },

  skip(input) {
    const header = input.uint8();
    if (header !== 0) input.skip(1 + (header & ~NEGATIVE) * LIMB_SIZE);
  },
};

const SignKey = { negative: 0, zero: 1, positive: 2 } as const;

/** Lifts the first byte of every limb above the 0 that ends a key. */
const LIMB_BIAS = 0x10000;

/** Sign, exponent, limbs and an end mark; all but the sign inverted for a negative number. */
export function writeDecimalKey(value: Decimal, out: ByteWriter): void {
  if (value.isZero()) return out.uint8(SignKey.zero);
  const inversion = value.isNegative() ? ~0 : 0;
  out.uint8(value.isNegative() ? SignKey.negative : SignKey.positive);
  out.uint8(((value.e - MIN_EXPONENT) ^ inversion) & 0xff);
  for (const limb of value.d) writeLimb((limb + LIMB_BIAS) ^ inversion, out);
  out.uint8(inversion & 0xff);
}

function writeLimb(limb: number, out: ByteWriter): void {
  out.uint8((limb >> 16) & 0xff);
  out.uint8((limb >> 8) & 0xff);
  out.uint8(limb & 0xff);
}
