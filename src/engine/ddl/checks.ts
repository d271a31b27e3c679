/** The conditions of CHECK constraints. */
import type { ConstraintOf, Table } from '../../catalog/objects.ts';
import type { Expression } from '../../parser/ast/expressions.ts';
import type { Sourced } from '../../parser/ast/names.ts';
import { parseExpression } from '../../parser/index.ts';
import { tokenize } from '../../parser/lexer.ts';
import { Quoted } from '../../parser/tokens.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { Binder } from '../bind/binder.ts';
import { bindCondition } from '../bind/expressions.ts';
import { attributesOf, isVolatile } from '../bind/scalar.ts';
import { childScope, isolatedScope, namespaceOf } from '../bind/scope.ts';
import { requireNoSequence } from '../bind/sequences.ts';
import { replaceTokens, STORED, storedText } from '../bind/stored-text.ts';
import { namesIn } from '../bind/syntax-tree.ts';
import type { Context } from '../session/context.ts';

export function defineCheck(
  context: Context,
  table: Table,
  { node, text }: Sourced<Expression>,
): Pick<ConstraintOf<'check'>, 'columns' | 'condition'> {
  const binder = new Binder(context);
  const columns = table.columns.map(({ name, type }) => binder.attribute(name, type));
  const scope = childScope(isolatedScope(binder), namespaceOf({ alias: table.name, columns }));
  const condition = bindCondition(scope, node);
  requireNoSequence(binder, 'A CHECK constraint');
  if (binder.hasSubqueries || isVolatile(condition)) {
    const message = 'A CHECK constraint cannot hold a subquery or call a VARIANT function.';
    throw new SqlError(Errors.badCheck, message);
  }
  const read = attributesOf(condition);
  return {
    columns: columns.flatMap((attribute, position) => (read.includes(attribute) ? position : [])),
    condition: storedText(binder, text, [condition]),
  };
}

/** A stored condition with the names that the table and its columns have in `after`. */
export function renamedCondition(condition: string, before: Table, after: Table): string {
  const { tokens } = tokenize(condition, STORED);
  const positionOf = (name: string | undefined): number =>
    before.columns.findIndex((column) => column.name === name);
  const renamed = new Map<number, string>();

  for (const { path, offset } of namesIn(parseExpression(condition, STORED))) {
    const parts = tokens
      .filter((token) => token.startOffset >= offset)
      .filter((token) => token.image !== '.' && token.tokenType !== Quoted);
    const rename = (part: number, name: string): void => {
      if (name !== path[part]) renamed.set(parts[part]!.startOffset, spelling(name));
    };
    // table.column, then owner.table.column, then column.field
    const tablePart = [0, 1].find(
      (at) => path[at] === before.name && positionOf(path[at + 1]) >= 0,
    );
    const columnPart = tablePart === undefined ? 0 : tablePart + 1;
    if (tablePart !== undefined) rename(tablePart, after.name);
    rename(columnPart, after.columns[positionOf(path[columnPart])]!.name);
  }
  return replaceTokens(condition, tokens, ({ startOffset }) => renamed.get(startOffset));
}

/** In quotes if the bare word would be read as something else, as `Total` and `today` would. */
function spelling(name: string): string {
  try {
    const read = parseExpression(name, STORED);
    if (read.kind === 'name' && read.path[0] === name) return name;
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
  }
  return `"${name.replaceAll('"', '""')}"`;
}
