import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import { Decimal } from '../../value.ts';
import { excerpt } from '../quoting.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** Returns the text without its blanks, having checked that it is a number as SQL writes them. */
export function numberText(text: string): string {
  const trimmed = text.trim();
  if (NUMBER.test(trimmed)) return trimmed;
  throw new SqlError(
    Errors.notANumber,
    `${excerpt(text)} is not a number. Write digits with an optional sign, point and exponent.`,
  );
}

/** A double holds any whole number of this many digits, and any power of ten up to there. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const [MINUS, POINT, ZERO] = [0x2d, 0x2e, 0x30];

/**
 * The double nearest to the usual kind of number: up to 15 digits, perhaps with a minus and a point.
 * One division of two exact doubles rounds correctly. Any other text gives `undefined`.
 */
export function shortNumber(text: string, start = 0, end = text.length): number | undefined {
  const isNegative = start < end && text.charCodeAt(start) === MINUS;
  const first = isNegative ? start + 1 : start;
  let whole = 0;
  let point = -1;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
    else if (digit === POINT - ZERO && point < 0) point = at;
    else return undefined;
  }
  const digits = end - first - (point < 0 ? 0 : 1);
  if (digits === 0 || digits > EXACT_DIGITS) return undefined;
  const size = point < 0 ? whole : whole / POWERS_OF_TEN[end - point - 1]!;
  return isNegative ? -size : size;
}

/** The exact value of a number's text, not yet fitted to any type. */
export function readNumber(text: string): Decimal {
  return new Decimal(numberText(text));
}
