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

/** The exact value of a number's text, not yet fitted to any type. */
export function readNumber(text: string): Decimal {
  return new Decimal(numberText(text));
}
