import { Errors } from '../../../types/conditions.ts';
import type { NumericType } from '../../../types/families/numbers/number-conversion.ts';
import { SqlError } from '../../../types/sql-error.ts';
import { DECIMAL, INTEGER, isNumeric, isString, type SqlType } from '../../../types/sql-type.ts';
import type { Argument } from '../builtin.ts';

/** Whether a type has yet to be read as something else: text, a NULL or an untyped parameter. */
export function isUndecided(type: SqlType): boolean {
  return type.kind === 'null' || isString(type);
}

/**
 * The kind of number that an argument is taken as. Text and untyped parameters may hold any number
 * and become DECIMAL. A bare NULL holds none, so it widens nothing.
 */
export function numericType({ type, constant }: Argument): NumericType | undefined {
  if (isNumeric(type)) return type.kind === 'smallint' ? INTEGER : type;
  if (type.kind === 'null' && constant === null) return INTEGER;
  return isUndecided(type) ? DECIMAL : undefined;
}

export function divisionByZero(): SqlError {
  return new SqlError(
    Errors.divisionByZero,
    'The divisor is zero. Write NULLIF(divisor, 0) to get NULL in place of this error.',
  );
}
