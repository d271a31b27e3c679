/** Statements that read or change rows. */
import { notSupported } from '../../types/sql-error.ts';
import type { Expression } from '../ast/expressions.ts';
import type { ObjectName } from '../ast/names.ts';
import type { CommonTable } from '../ast/queries.ts';
import type {
  Assignment,
  DataStatement,
  Delete,
  ExecuteRoutine,
  Insert,
  Merge,
  SelectStatement,
  Update,
} from '../ast/statements.ts';
import {
  choice,
  labelled,
  list,
  maybe,
  means,
  optional,
  orElse,
  parens,
  pick,
  refuse,
  refuseIfPresent,
  repeated,
  seq,
  unlisted,
  when,
  type Lookahead,
  type Syntax,
} from '../notation/syntax.ts';
import type { Span } from '../source.ts';
import { routineCall } from './calls.ts';
import { enclosesQuery, trailingList } from './context.ts';
import { hinted } from './directives.ts';
import { expression, expressionList } from './expressions.ts';
import { aliasName, tablePrimary } from './from-clause.ts';
import { columnList, count, dottedName, identifier, objectName, path } from './names.ts';
import { query, selectStatement, subquery, withClause, withCommonTables } from './queries.ts';

type RowStatement = SelectStatement | Insert | Update | Delete;

/** The table that a statement changes. */
interface Target {
  readonly table: ObjectName;
  readonly alias?: string;
}

/** A column before `=`, with whatever qualifies it. */
interface AssignedColumn {
  readonly path: readonly string[];
  readonly span: Span;
}

interface WrittenAssignment {
  readonly columns: readonly AssignedColumn[] | '*';
  readonly values: readonly Expression[];
  readonly substring?: Assignment['substring'];
  /** The `t.*` that stands for `*`. */
  readonly star?: AssignedColumn;
}

export function dataStatement(): Syntax<DataStatement> {
  const rowStatement = choice<RowStatement>(selectStatement, insert, update, deleteFrom);
  return choice<DataStatement>(
    seq(orElse(withClause, []), rowStatement).map(attachCommonTables),
    merge,
    execute,
    callRoutine,
  );
}

function attachCommonTables(
  tables: CommonTable[],
  statement: RowStatement,
  { offset }: Span,
): RowStatement {
  if (tables.length === 0) return statement;
  switch (statement.kind) {
    case 'select':
      return { ...statement, query: withCommonTables(tables, statement.query) };
    case 'insert': {
      if (statement.source.kind !== 'query') {
        throw notSupported('WITH before an INSERT that has no query', offset);
      }
      const query = withCommonTables(tables, statement.source.query);
      return { ...statement, source: { kind: 'query', query } };
    }
    default:
      return { ...statement, with: tables };
  }
}

function changedTable(): Syntax<ObjectName> {
  return choice(refuse('TABLE (', 'Changing a collection variable through TABLE(...)'), objectName);
}

function target(): Syntax<Target> {
  const table = choice(refuse('ONLY (', 'ONLY (table)'), changedTable);
  return seq(table, optional(aliasName)).map((table, alias) => ({ table, alias }));
}

export function insert(): Syntax<Insert> {
  const columns = optional(when((ahead) => !enclosesQuery(ahead), columnList));
  const source = choice<Insert['source']>(
    seq('VALUES', trailingList(parens(expressionList))).map((rows) => ({ kind: 'values', rows })),
    seq('EXECUTE FUNCTION|PROCEDURE', routineCall).map((call) => ({ kind: 'execute', call })),
    seq(query).map((query) => ({ kind: 'query', query })),
  );
  return seq(
    'INSERT',
    refuseIfPresent('AT', 'INSERT AT'),
    'INTO',
    changedTable,
    columns,
    source,
  ).map((table, columns, source) => ({ kind: 'insert', table, columns, source }));
}

export function update(): Syntax<Update> {
  return seq(hinted('UPDATE'), target, setClause, rowFilter).map(
    (directives, target, written, filter) => ({
      kind: 'update',
      with: [],
      directives,
      ...target,
      assignments: assignmentsTo(target, written),
      ...filter,
    }),
  );
}

export function deleteFrom(): Syntax<Delete> {
  return seq(hinted('DELETE'), '[FROM]', target, rowFilter).map((directives, target, filter) => ({
    kind: 'delete',
    with: [],
    directives,
    ...target,
    ...filter,
  }));
}

function rowFilter(): Syntax<Pick<Delete, 'where' | 'currentOf'>> {
  return choice<Pick<Delete, 'where' | 'currentOf'>>(
    seq('WHERE CURRENT OF', identifier).map((currentOf) => ({ currentOf })),
    seq(optional('WHERE', expression)).map((where) => ({ where })),
  );
}

function setClause(): Syntax<WrittenAssignment[]> {
  const values = choice<Expression[]>(
    seq(when(enclosesQuery, subquery)).map((query) => [{ kind: 'subquery', query }]),
    parens(expressionList),
  );
  const columns = choice<AssignedColumn[] | '*'>(parens(list(assignedColumn)), means('*', '*'));
  const assignment = choice<WrittenAssignment>(
    seq(when(atQualifiedStar, qualifiedStar), '=', values).map((star, values) => ({
      columns: '*',
      star,
      values,
    })),
    seq(columnName, unlisted(optional(subscripts)), '=', expression).map(
      (column, substring, value) => ({
        columns: [column],
        values: [value],
        substring,
      }),
    ),
    seq(columns, '=', values).map((columns, values) => ({ columns, values })),
  );
  return pick('SET', trailingList(labelled('a column', assignment)));
}

function atQualifiedStar(ahead: Lookahead): boolean {
  return ahead.peek(2) === '.' && ahead.peek(3) === '*';
}

function qualifiedStar(): Syntax<AssignedColumn> {
  return seq(identifier, '. *').map((table, span) => ({ path: [table, '*'], span }));
}

function subscripts(): Syntax<NonNullable<Assignment['substring']>> {
  return seq('[', count, optional(',', count), ']').map((first, last) => ({
    first,
    last: last ?? first,
  }));
}

function columnName(): Syntax<AssignedColumn> {
  return seq(unlisted(maybe('@')), path).map((path, span) => ({ path, span }));
}

function assignedColumn(): Syntax<AssignedColumn> {
  return pick(columnName, refuseIfPresent('[', 'A substring in a list of columns'));
}

function assignmentsTo(target: Target, written: readonly WrittenAssignment[]): Assignment[] {
  for (const { star } of written) if (star) columnOf(target, star);
  return written.map(({ columns, values, substring }) => ({
    substring,
    columns: columns === '*' ? columns : columns.map((column) => columnOf(target, column)),
    values,
  }));
}

function columnOf({ table, alias }: Target, { path, span }: AssignedColumn): string {
  const qualifier = path.at(-2);
  if (qualifier !== undefined && qualifier !== table.name && qualifier !== alias) {
    throw span.error(`only whole columns of ${table.name} can be set, and ${span.text} is not one`);
  }
  return path.at(-1)!;
}

type MergeBranch =
  | { readonly kind: 'update'; readonly written: WrittenAssignment[] }
  | { readonly kind: 'delete' }
  | { readonly kind: 'insert'; readonly columns?: AssignedColumn[]; readonly values: Expression[] };

function merge(): Syntax<Merge> {
  return seq(
    hinted('MERGE'),
    'INTO',
    target,
    'USING',
    tablePrimary,
    'ON',
    expression,
    repeated(mergeBranch),
  ).map((directives, target, source, on, branches, span) => {
    const [matched, ...moreMatched] = branches.filter((branch) => branch.kind !== 'insert');
    const [inserted, ...moreInserted] = branches.filter((branch) => branch.kind === 'insert');
    if (moreMatched.length > 0 || moreInserted.length > 0) {
      throw span.error('MERGE takes at most one WHEN MATCHED and one WHEN NOT MATCHED');
    }
    return {
      kind: 'merge',
      directives,
      ...target,
      source,
      on,
      matched:
        matched?.kind === 'update'
          ? { kind: 'update', assignments: assignmentsTo(target, matched.written) }
          : matched,
      notMatched: inserted && {
        columns: inserted.columns?.map((column) => columnOf(target, column)),
        values: inserted.values,
      },
    };
  });
}

function mergeBranch(): Syntax<MergeBranch> {
  const change = choice<MergeBranch>(
    seq('UPDATE', setClause).map((written) => ({ kind: 'update', written })),
    means('DELETE', { kind: 'delete' }),
  );
  const columns = optional(parens(list(assignedColumn)));
  return choice<MergeBranch>(
    refuse('WHEN [NOT] MATCHED AND', 'A condition on a branch of MERGE'),
    pick('WHEN MATCHED THEN', change),
    seq('WHEN NOT MATCHED THEN INSERT', columns, 'VALUES', parens(expressionList)).map(
      (columns, values) => ({ kind: 'insert', columns, values }),
    ),
  );
}

export function execute(): Syntax<ExecuteRoutine> {
  const routineKind = choice<'function' | 'procedure'>(
    means('EXECUTE FUNCTION', 'function'),
    means('EXECUTE PROCEDURE', 'procedure'),
  );
  const references = unlisted(optional(means('WITH TRIGGER REFERENCES', true)));
  return seq(
    routineKind,
    routineCall,
    references,
    unlisted(optional('INTO', trailingList(path))),
    references,
  ).map((routineKind, call, before, into, after) => ({
    kind: 'execute',
    routineKind,
    call,
    into,
    withTriggerReferences: before ?? after,
  }));
}

function callRoutine(): Syntax<ExecuteRoutine> {
  return seq('CALL', routineCall, optional('RETURNING', list(dottedName))).map((call, into) => ({
    kind: 'execute',
    call,
    into,
  }));
}
