import { requireWritable } from '../../access-methods/open-index.ts';
import type { Column, Table } from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type { CreateTable, StorageClauses } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import type { Binder } from '../bind/binder.ts';
import { findTable, resolveType } from '../bind/lookup.ts';
import { bindQuery } from '../bind/query.ts';
import { rootScope } from '../bind/scope.ts';
import { aliased } from '../bind/sources.ts';
import { compileSelectInto } from '../dml/select-into.ts';
import { Execution } from '../execute/execution.ts';
import { indexBindings } from '../routines/index-bindings.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { defineColumn, requireValidColumns } from './columns.ts';
import { addConstraints } from './constraints.ts';
import { settleDeferred } from './modes.ts';
import { identity, today } from './objects.ts';
import { mayCreateRelation } from './relations.ts';

export function compileCreateTable(statement: CreateTable, binder: Binder): CompiledStatement {
  const command = 'CREATE TABLE';
  const { asQuery, name, using } = statement;
  if (using) throw notSupported('A table with a primary access method', using.name.offset);
  if (!asQuery) return { command, run: () => createTable(statement, binder.context) };
  const query = bindQuery(rootScope(binder), asQuery.query);
  const { relation } = aliased(binder, query, { name: name.name, columns: asQuery.columns });
  return compileSelectInto(binder, command, relation, statement);
}

function createTable(statement: CreateTable, context: Context): void {
  const { name, temporary, storage, ofType } = statement;
  context.runner.beginWrite(temporary);
  if (!mayCreateRelation(context, statement, temporary)) return;
  if (ofType) return createTypedTable(statement, ofType, context);
  const columns = statement.columns.map((column) => defineColumn(context, column, temporary));
  const { id } = addTable(context, name, columns, storage, temporary);
  addConstraints(context, id, statement.constraints);
}

function createTypedTable(statement: CreateTable, ofType: ObjectName, context: Context): void {
  const type = resolveType(context, { kind: 'named', name: ofType });
  if (type.kind !== 'row') {
    throw new SqlError(Errors.wrongKindOfObject, `${ofType.name} is not a row type.`, ofType);
  }
  const columns = type.fields.map(({ name, type }) => ({ name, type }));
  const table = addTable(context, statement.name, columns, statement.storage, statement.temporary);
  context.catalog.relations.put({ ...table, rowTypeId: type.id });
  const required = type.fields
    .filter(({ notNull }) => notNull)
    .map(({ name }) => ({ kind: 'notNull' as const, columns: [name], disabled: false }));
  addConstraints(context, table.id, [...required, ...statement.constraints]);
}

export function addTable(
  context: Context,
  name: ObjectName,
  columns: readonly Column[],
  storage: StorageClauses,
  temporary: boolean,
): Table {
  const { catalog } = context;
  requireValidColumns(columns);
  return catalog.relations.put({
    ...identity(context, catalog.relations, name, temporary),
    kind: 'table',
    columns,
    storage,
    space: catalog.newSpace(temporary),
    created: today(context),
    version: 1,
  });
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
    if (disabled || tableId === found.id || catalog.heapOf(child).rowCount === 0) continue;
    const message = `Table ${found.name} cannot be truncated while ${child.name}, which refers to it by constraint ${name}, has rows.`;
    throw new SqlError(Errors.rowStillReferenced, message);
  }
  const table = alterTableEntry(context, found, { statistics: undefined });
  catalog.databaseOf(table).clearSpace(table.space);
  Execution.run(context, [], (execution) => {
    for (const index of indexBindings(context, table)) {
      requireWritable(index);
      execution.open(index).truncate();
    }
  });
}
