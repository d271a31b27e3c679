/** The columns of a table, as CREATE TABLE and ALTER TABLE define them. */
import { POINTER } from '../../catalog/builtins.ts';
import type { Column } from '../../catalog/objects.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import type { Sourced } from '../../parser/ast/names.ts';
import type { ColumnDefinition } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { withoutTrailingBlanks } from '../../types/families/strings.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { isCollection, isString, userTypeId } from '../../types/sql-type.ts';
import { typeName } from '../../types/type-names.ts';
import { Binder } from '../bind/binder.ts';
import { representation } from '../bind/casts.ts';
import { bindExpression } from '../bind/expressions.ts';
import { requireDistinctNames, resolveType } from '../bind/lookup.ts';
import { isLiteral } from '../bind/scalar.ts';
import { isolatedScope } from '../bind/scope.ts';
import { requireNoSequence } from '../bind/sequences.ts';
import { storedText } from '../bind/stored-text.ts';
import { requireStorableArgument } from '../bind/type-arguments.ts';
import { assigned } from '../dml/assignments.ts';
import { Execution, NO_ROW } from '../execute/execution.ts';
import { compileOnce } from '../execute/scalars.ts';
import type { Context } from '../session/context.ts';

export function requireValidColumns(columns: readonly Column[]): void {
  requireDistinctNames(columns.map(({ name }) => name));
  const serials = columns.filter(({ counter }) => counter !== undefined);
  const short = serials.filter(({ type }) => type.kind === 'integer').length;
  if (short > 1 || serials.length - short > 1) {
    throw new SqlError(
      Errors.secondSerial,
      'A table can have one SERIAL column and one 64-bit serial.',
    );
  }
}

export function defineColumn(
  context: Context,
  definition: ColumnDefinition,
  temporary: boolean,
): Column {
  const { name, type: written } = definition;
  const type = resolveType(context, written);
  if (userTypeId(type) === POINTER.id) {
    throw new SqlError(Errors.unsuitableValue, `Column ${name} cannot have the type POINTER.`);
  }
  requireStorableArgument(context, name, type);
  const start = written.kind === 'builtin' ? written.serialStart : undefined;
  if (start !== undefined) {
    if (definition.default)
      throw new SqlError(Errors.badDefault, `Serial column ${name} cannot have a default.`);
    return { name, type, counter: context.catalog.newCounter(temporary, start || 1n) };
  }
  if (!definition.default) return { name, type };
  try {
    return { name, type, default: defineDefault(context, { name, type }, definition.default) };
  } catch (cause) {
    if (!(cause instanceof SqlError)) throw cause;
    const message = `The default of column ${name} is not valid. ${cause.message}`;
    throw new SqlError(Errors.badDefault, message, { cause });
  }
}

function defineDefault(
  context: Context,
  column: Column,
  { node, text }: Sourced<Expression>,
): string {
  const type = representation(column.type);
  if (isCollection(type) && node.kind !== 'null') {
    throw new SqlError(Errors.badDefault, 'A collection cannot have one.');
  }
  const bytes = node.kind === 'string' ? Buffer.byteLength(withoutTrailingBlanks(node.value)) : 0;
  if (isString(type) && bytes > (type.length ?? Infinity)) {
    throw new SqlError(Errors.badDefault, `It does not fit in ${typeName(type)}.`);
  }
  const binder = new Binder(context);
  const scope = isolatedScope(binder);
  const value = assigned(scope, bindExpression(scope, node), column);
  requireNoSequence(binder, 'A default');
  if (binder.hasSubqueries) throw notSupported('A subquery');
  if (isLiteral(value))
    Execution.run(context, [], (run) => compileOnce(binder, value)(NO_ROW, run));
  return storedText(binder, text, [value]);
}
