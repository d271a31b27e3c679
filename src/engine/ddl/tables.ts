import { requireWritable } from '../../access-methods/open-index.ts';
import type { Column, Table } from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type { CreateTable } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Binder } from '../bind/binder.ts';
import { findTable, resolveType } from '../bind/lookup.ts';
import { bindQuery } from '../bind/query.ts';
import { rootScope } from '../bind/scope.ts';
import { aliased } from '../bind/sources.ts';
import { compileSelectInto } from '../dml/select-into.ts';
import { Execution } from '../execute/execution.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import { creating } from '../rows/releases.ts';
import { hasRows, rowsOf } from '../rows/table-rows.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { destroyAllValues } from '../stored-values/whole-tables.ts';
import { defineColumn, requireValidColumns } from './columns.ts';
import { declareConstraints } from './constraints.ts';
import { enforce } from './enforcement.ts';
import { settleDeferred } from './modes.ts';
import { identity, today } from './objects.ts';
import { defineUsing } from './primary-methods.ts';
import { mayCreateRelation } from './relations.ts';

export function compileCreateTable(statement: CreateTable, binder: Binder): CompiledStatement {
  const compiled = compileCreation(statement, binder);
  return {
    ...compiled,
    // Its own execution, since the table must be closed before its method is told to drop it.
    run: ({ context, parameters }, client) =>
      creating(context, () =>
        Execution.run(context, parameters, (execution) => compiled.run(execution, client)),
      ),
  };
}

function compileCreation(statement: CreateTable, binder: Binder): CompiledStatement {
  const command = 'CREATE TABLE';
  const { asQuery, name } = statement;
  if (!asQuery) return { command, run: () => createTable(statement, binder.context) };
  const query = bindQuery(rootScope(binder), asQuery.query);
  const { relation } = aliased(binder, query, { name: name.name, columns: asQuery.columns });
  return compileSelectInto(binder, command, relation, statement);
}

function createTable(statement: CreateTable, context: Context): void {
  const { temporary, ofType } = statement;
  context.runner.beginWrite(temporary);
  if (!mayCreateRelation(context, statement, temporary)) return;
  if (ofType) return createTypedTable(statement, ofType, context);
  const columns = statement.columns.map((column) => defineColumn(context, column, temporary));
  addTable(context, statement, columns);
}

function createTypedTable(statement: CreateTable, ofType: ObjectName, context: Context): void {
  const type = resolveType(context, { kind: 'named', name: ofType });
  if (type.kind !== 'row') {
    throw new SqlError(Errors.wrongKindOfObject, `${ofType.name} is not a row type.`, ofType);
  }
  const columns = type.fields.map(({ name, type }) => ({ name, type }));
  const required = type.fields
    .filter(({ notNull }) => notNull)
    .map(({ name }) => ({ kind: 'notNull' as const, columns: [name], disabled: false }));
  const constraints = [...required, ...statement.constraints];
  addTable(context, { ...statement, constraints }, columns, type.id);
}

type TableClauses = Pick<CreateTable, 'name' | 'storage' | 'using' | 'temporary'> &
  Partial<Pick<CreateTable, 'constraints'>>;

export function addTable(
  context: Context,
  { name, storage, using, temporary, constraints = [] }: TableClauses,
  columns: readonly Column[],
  rowTypeId?: number,
): Table {
  const { catalog } = context;
  requireValidColumns(columns);
  const { id } = catalog.relations.put({
    ...identity(context, catalog.relations, name, temporary),
    kind: 'table',
    columns,
    storage,
    using: using && defineUsing(context, using, storage, temporary),
    rowTypeId,
    space: catalog.newSpace(temporary),
    created: today(context),
    version: 1,
  });
  // am_create comes once the definition is known to be valid, and can see which columns are NOT NULL.
  const declared = declareConstraints(context, id, constraints);
  rowsOf(context, catalog.table(id)).create();
  for (const constraint of declared) {
    // A method may have rows already. They are read only where an index needs them.
    if (!constraint.disabled && (!using || 'indexId' in constraint)) enforce(context, constraint);
  }
  return catalog.table(id);
}

/** Saves a change to a table. Its new version tells running statements that their plans are stale. */
export function alterTableEntry(
  context: Context,
  table: Table,
  changes: Partial<Table> = {},
): Table {
  context.runner.requireUnused(table);
  return context.catalog.relations.put({ ...table, ...changes, version: table.version + 1 });
}

/** Serial counters go on from where they are. */
export function truncate({ table: name }: { table: ObjectName }, context: Context): void {
  const { catalog } = context;
  const found = findTable(context, name);
  context.beginWrite(found);
  settleDeferred(context, found.id);
  for (const { name, tableId, disabled } of catalog.foreignKeysTo(found)) {
    const child = catalog.table(tableId);
    if (disabled || tableId === found.id || !hasRows(context, child)) continue;
    const message = `Table ${found.name} cannot be truncated while ${child.name}, which refers to it by constraint ${name}, has rows.`;
    throw new SqlError(Errors.rowStillReferenced, message);
  }
  const table = alterTableEntry(context, found, { statistics: undefined });
  for (const index of catalog.indexesOf(table)) {
    if (index.statistics) catalog.indexes.put({ ...index, statistics: undefined });
  }
  const indexes = indexBindings(context, table);
  indexes.forEach(requireWritable);
  destroyAllValues(context, table);
  Execution.run(context, [], (execution) => {
    const rows = rowsOf(context, table).editor(execution);
    rows.truncate();
    for (const index of indexes) execution.open(index).truncate();
    rows.settle();
  });
}
