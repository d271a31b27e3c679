/** WHERE CURRENT OF, which becomes a condition on the rowid that the loop has reached. */
import type { Expression } from '../../parser/ast/expressions.ts';
import type { Select } from '../../parser/ast/queries.ts';
import type { Delete, SelectStatement, Update } from '../../parser/ast/statements.ts';
import { SqlError } from '../../types/sql-error.ts';
import { INTEGER } from '../../types/sql-type.ts';
import { bindQuery } from '../bind/query.ts';
import { allRows } from '../execute/execution.ts';
import { prepareQuery, whenBound, type Computation } from './binding.ts';
import { SplErrors } from './conditions.ts';
import type { Emitter } from './emitter.ts';
import type { Foreach } from './foreach.ts';
import type { RowSource } from './frame.ts';
import { openQuery, prepareRows } from './row-sources.ts';
import { compileNested } from './sql-statements.ts';
import { walk } from './syntax.ts';
import { VariableScope, type Variable } from './variables.ts';

export interface UpdateCursor {
  readonly open: Computation<RowSource>;
  /** Says where the cursor stands. NULL once that row has been deleted. */
  readonly current: Variable;
  /** For the loop's body, which sees `current`. */
  readonly emitter: Emitter;
}

export function isUpdatedThrough({ cursor, body }: Foreach): boolean {
  let found = false;
  walk(body, (node) => void (found ||= 'currentOf' in node && node.currentOf === cursor));
  return cursor !== undefined && found;
}

/**
 * The loop lists the rowids first and reads each row, under the writer lock, as it comes to it. So
 * it never acts on values that it, or after a COMMIT another session, has since changed.
 */
export function compileUpdateCursor(outer: Emitter, loop: Foreach): UpdateCursor {
  const { statement, select, alias } = updatableSource(loop);
  const emitter = outer.with({ variables: new VariableScope(outer.variables) });
  const name = `CURRENT OF ${loop.cursor}`;
  const current = emitter.variables.declare({ name, resolve: () => INTEGER });

  const rowid = { kind: 'expression', expression: nameOf(alias, 'rowid') } as const;
  const listing = { ...statement.query, body: { ...select, items: [...select.items, rowid] } };
  const operands = [isCurrentRow(alias, current), ...(select.where ? [select.where] : [])];
  // A hint could only keep the row from being fetched by its rowid.
  const body: Select = { ...select, directives: [], where: { kind: 'and', operands } };
  const reading = { with: statement.query.with, orderBy: [], body };
  const queries = whenBound(emitter.variables, (variables) => ({
    list: prepareRows({ ...statement, query: listing, forUpdate: true }, { variables }),
    // Listing the rows has fired their SELECT triggers already.
    read: prepareQuery({ ...statement, forUpdate: true }, { variables }, (scope) =>
      bindQuery(scope, reading),
    ),
  }));

  const open: Computation<RowSource> = (frame) => {
    const { context } = frame;
    const { list, read } = queries(frame);
    const parameters = [...frame.parameters];
    const listed = openQuery(context, list, () => parameters, loop.hold);
    const next: RowSource['next'] = () => {
      for (let entry = listed.next(); entry; entry = listed.next()) {
        frame.values[current.slot] = parameters[current.slot] = entry.at(-1)!;
        const [row] = context.runner.query(read, parameters, allRows);
        if (row) return row;
      }
      return undefined;
    };
    return { types: listed.types.slice(0, -1), next, close: listed.close };
  };
  return { open, current, emitter };
}

export function enclosingCursor(
  emitter: Emitter,
  cursor: string,
): { loop: Foreach; current: Variable } {
  for (const { syntax, current } of emitter.site.loops) {
    if (syntax.kind === 'foreach' && syntax.cursor === cursor)
      return { loop: syntax, current: current! };
  }
  const message = `WHERE CURRENT OF ${cursor} must stand inside FOREACH ${cursor} FOR SELECT.`;
  throw new SqlError(SplErrors.cursorNotFound, message);
}

export function rowDeleted(cursor: string): SqlError {
  const message = `The row that cursor ${cursor} stands on has been deleted.`;
  return new SqlError(SplErrors.noCurrentRow, message);
}

export function compileCurrentOf(emitter: Emitter, change: Update | Delete, text: string): void {
  const { table } = change;
  const cursor = change.currentOf!;
  const { loop, current } = enclosingCursor(emitter, cursor);
  const read = updatableSource(loop).table;
  if (read !== table.name) {
    const message = `Cursor ${cursor} reads table ${read}, so it has no current row in ${table.name}.`;
    throw new SqlError(SplErrors.cursorNotUpdatable, message);
  }
  const where = isCurrentRow(change.alias ?? table.name, current);
  const run = compileNested(
    emitter,
    { ...change, directives: [], currentOf: undefined, where },
    text,
  );
  emitter.emit((frame) => {
    if (frame.values[current.slot] === null || run(frame).rowCount === 0) throw rowDeleted(cursor);
    // An INSERT may give the rowid to another row.
    if (change.kind === 'delete') frame.values[current.slot] = null;
  });
}

function updatableSource({ source, cursor }: Foreach): {
  statement: SelectStatement;
  select: Select;
  table: string;
  alias: string;
} {
  if (source.kind === 'select' && source.query.body.kind === 'select') {
    const select = source.query.body;
    const [from, another] = select.from;
    const isPlain = !another && !select.distinct && select.groupBy.length === 0 && !select.having;
    if (isPlain && from?.kind === 'table') {
      const table = from.name.name;
      return { statement: source, select, table, alias: from.alias?.name ?? table };
    }
  }
  const message = `WHERE CURRENT OF ${cursor} needs a cursor over one table, without DISTINCT, GROUP BY or UNION.`;
  throw new SqlError(SplErrors.cursorNotUpdatable, message);
}

function isCurrentRow(alias: string, current: Variable): Expression {
  const [left, right] = [nameOf(alias, 'rowid'), nameOf(current.name)];
  return { kind: 'comparison', operator: '=', left, right };
}

function nameOf(...path: string[]): Expression {
  return { kind: 'name', path, offset: 0 };
}
