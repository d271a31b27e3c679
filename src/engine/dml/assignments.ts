/** The values that go into a table's columns: given, converted, or by default. */
import type { Column, Table, View } from '../../catalog/objects.ts';
import type { Assignment } from '../../parser/ast/statements.ts';
import { parseExpression } from '../../parser/index.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER, isString, STRING } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import type { Binder } from '../bind/binder.ts';
import { coerce } from '../bind/casts.ts';
import { bindExpression } from '../bind/expressions.ts';
import { constant, type Scalar } from '../bind/scalar.ts';
import { isolatedScope, type Scope } from '../bind/scope.ts';
import { STORED } from '../bind/stored-text.ts';
import { substringFunction, withSubstring } from '../builtins/index.ts';
import { hasTrigger } from '../triggers/firing.ts';

export function assigned(scope: Scope, value: Scalar, column: Column): Scalar {
  try {
    return coerce(scope, value, column.type, 'assignment');
  } catch (error) {
    if (error instanceof SqlError) error.context.push(`column ${column.name}`);
    throw error;
  }
}

/** The value of a column after `SET column[first, last] = part`. */
export function spliced(
  scope: Scope,
  whole: Scalar,
  { first, last }: NonNullable<Assignment['substring']>,
  part: Scalar,
): Scalar {
  if (!isString(whole.type)) {
    const message = `Only a part of a string column can be set, and not one of ${typeName(whole.type)}.`;
    throw new SqlError(Errors.badSubscript, message);
  }
  // This refuses a range that the column does not have.
  substringFunction(first, last)([whole], scope.context);
  return {
    kind: 'call',
    name: `set substring[${first},${last}]`,
    style: 'function',
    args: [whole, coerce(scope, part, STRING, 'assignment')],
    type: STRING,
    handlesNulls: true,
    volatility: 'immutable',
    apply: (text: string | null, piece: string | null) => withSubstring(text, first, last, piece),
  };
}

export function defaultOf(binder: Binder, column: Column): Scalar {
  const scope = isolatedScope(binder);
  if (column.counter !== undefined) return assigned(scope, constant(0, INTEGER), column);
  if (column.default === undefined) return constant(null, column.type);
  return assigned(scope, bindExpression(scope, parseExpression(column.default, STORED)), column);
}

/** Makes whole rows from the values for the columns at `positions`. */
export function rowCompleter(
  scope: Scope,
  table: Table | View,
  positions: readonly number[],
): (values: readonly Scalar[]) => Scalar[] {
  const { context } = scope;
  // A trigger may yet supply what is left out.
  const constraints = hasTrigger(context, table, 'insert')
    ? []
    : context.catalog.constraintsOf(table);
  const notNull = constraints.filter(({ kind, disabled }) => kind === 'notNull' && !disabled);
  const defaults = table.columns.map((column, at) => {
    if (positions.includes(at)) return undefined;
    const hasDefault = (column.default ?? column.counter) !== undefined;
    if (hasDefault || !notNull.some(({ columns }) => columns.includes(at))) {
      return defaultOf(scope.binder, column);
    }
    const message = `Column ${table.name}.${column.name} is NOT NULL and has no default, so it needs a value.`;
    throw new SqlError(Errors.missingValue, message);
  });
  return (values) => {
    requireCount(positions.length, values.length);
    return table.columns.map(
      (column, at) => defaults[at] ?? assigned(scope, values[positions.indexOf(at)]!, column),
    );
  };
}

export function requireNoSerial({ name, counter }: Column): void {
  if (counter === undefined) return;
  throw new SqlError(Errors.serialUpdated, `Column ${name} is a serial and cannot be updated.`);
}

export function requireCount(columns: number, values: number): void {
  if (columns === values) return;
  const message = `The number of values (${values}) differs from the number of columns (${columns}).`;
  throw new SqlError(Errors.valueCountMismatch, message);
}
