import {
  isTemporary,
  type Relation,
  type Table,
  type View,
  type ViewSource,
} from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type { CreateView } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { STRING } from '../../types/sql-type.ts';
import { Binder } from '../bind/binder.ts';
import { findRelation, OtherDatabaseError, requireDistinctNames } from '../bind/lookup.ts';
import { bindQuery } from '../bind/query.ts';
import { isolatedScope } from '../bind/scope.ts';
import { requireNoSequence } from '../bind/sequences.ts';
import { aliased } from '../bind/sources.ts';
import { scalarsWithin, storedText } from '../bind/stored-text.ts';
import { bindView, bindViewQuery } from '../bind/views.ts';
import { requireNames } from '../dml/select-into.ts';
import type { Context } from '../session/context.ts';
import { identity, requireNoUsers, today } from './objects.ts';
import { mayCreateRelation, viewsOn } from './relations.ts';

export function createView(statement: CreateView, context: Context): void {
  const { name, checkOption } = statement;
  const { relations } = context.catalog;
  if (!mayCreateRelation(context, statement)) return;

  relations.put({
    ...definitionOf(statement, context),
    ...identity(context, relations, name),
    kind: 'view',
    checkOption,
    created: today(context),
    version: 1,
  });
}

type ViewDefinition = Pick<View, 'columns' | 'query' | 'sources'>;

/** Dumps have views of other databases. Like such a synonym, one is kept but cannot be read. */
function definitionOf(statement: CreateView, context: Context): ViewDefinition {
  try {
    return boundDefinition(statement, context);
  } catch (error) {
    if (!(error instanceof OtherDatabaseError) || !statement.columns) throw error;
    requireDistinctNames(statement.columns);
    context.warn('01000', `View ${statement.name.name} cannot be read. ${error.message}`);
    const columns = statement.columns.map((name) => ({ name, type: STRING }));
    return {
      columns,
      query: storedText(new Binder(context), statement.query.text, []),
      sources: [],
    };
  }
}

function boundDefinition(statement: CreateView, context: Context): ViewDefinition {
  const { name } = statement;
  const binder = new Binder(context);
  const bound = bindQuery(isolatedScope(binder), statement.query.node);
  requireNoSequence(binder, 'A view');
  const alias = { name: name.name, columns: statement.columns };
  const { columns } = aliased(binder, bound, alias).relation;
  requireNames(columns);
  requireDistinctNames(columns.map((column) => column.name));
  const query = storedText(binder, statement.query.text, scalarsWithin(bound));
  return {
    columns: columns.map(({ name, type }) => ({ name, type })),
    query,
    sources: sourcesOf(context, query),
  };
}

function sourcesOf(context: Context, query: string): ViewSource[] {
  const sources = new Map<string, ViewSource>();
  bindViewQuery(new Binder(context), query, (name) => {
    sources.set(`${name.owner}.${name.name}`, describeSource(name, findRelation(context, name)));
    return undefined;
  });
  return [...sources.values()];
}

function describeSource({ name, owner }: ObjectName, relation: Relation): ViewSource {
  if (isTemporary(relation)) {
    throw new SqlError(Errors.wrongKindOfObject, `A view cannot read the temporary table ${name}.`);
  }
  const columns = relation.columns.map(({ name }, position) => ({ name, position }));
  return { name, owner, id: relation.id, columns };
}

export function requireNoViewReads(context: Context, table: Table, position: number): void {
  // With the column listed twice, any mention of it is ambiguous and any `*` is too wide.
  const doubled = (view: View): View =>
    withColumns(view, table, (columns) => [
      ...columns,
      ...columns.filter((column) => column.position === position),
    ]);
  const readers = viewsOn(context, table).filter((view) => {
    try {
      bindView(new Binder(context), doubled(view));
      return false;
    } catch (error) {
      if (error instanceof SqlError) return true;
      throw error;
    }
  });
  requireNoUsers(
    Errors.relationInUse,
    `Column ${table.name}.${table.columns[position]!.name}`,
    readers.map(({ name }) => `view ${name}`),
  );
}

/** `moves` has the new position of each old column, or -1 if it is gone. */
export function moveViewColumns(context: Context, table: Table, moves: readonly number[]): void {
  const move = (columns: ViewSource['columns']): ViewSource['columns'] =>
    columns
      .map(({ name, position }) => ({ name, position: moves[position]! }))
      .filter(({ position }) => position >= 0);
  for (const view of viewsOn(context, table)) {
    context.catalog.relations.put(withColumns(view, table, move));
  }
}

/** Gives the views on a relation, and those on them, the column types that they have now. */
export function retypeViews(context: Context, relation: Relation): void {
  for (const view of viewsOn(context, relation)) {
    try {
      const columns = bindView(new Binder(context), view).columns.map(({ name, type }) => ({
        name,
        type,
      }));
      context.catalog.relations.put({ ...view, columns, version: view.version + 1 });
    } catch (cause) {
      if (!(cause instanceof SqlError)) throw cause;
      const message = `The change would break view ${view.name}. Drop that first. ${cause.message}`;
      throw new SqlError(Errors.relationInUse, message, { cause });
    }
    retypeViews(context, view);
  }
}

function withColumns(
  view: View,
  table: Table,
  change: (columns: ViewSource['columns']) => ViewSource['columns'],
): View {
  const sources = view.sources.map((source) =>
    source.id === table.id ? { ...source, columns: change(source.columns) } : source,
  );
  return { ...view, sources };
}
