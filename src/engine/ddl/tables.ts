import { POINTER } from '../../catalog/builtins.ts';
import { type Column, type Table } from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type { ColumnDefinition, CreateTable, StorageClauses } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { userTypeId } from '../../types/sql-type.ts';
import { Binder } from '../bind/binder.ts';
import { requireDistinctNames, resolveType } from '../bind/lookup.ts';
import { bindQuery } from '../bind/query.ts';
import { isLiteral } from '../bind/scalar.ts';
import { rootScope } from '../bind/scope.ts';
import { aliased } from '../bind/sources.ts';
import { defaultOf } from '../dml/assignments.ts';
import { compileSelectInto } from '../dml/select-into.ts';
import { Execution, NO_ROW } from '../execute/execution.ts';
import { compileOnce } from '../execute/scalars.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { addConstraint } from './constraints.ts';
import { identity, today } from './objects.ts';
import { mayCreateRelation } from './relations.ts';

export function compileCreateTable(statement: CreateTable, binder: Binder): CompiledStatement {
  const command = 'CREATE TABLE';
  const { asQuery, name, using } = statement;
  if (using) throw notSupported('A table with a primary access method', using.name.offset);
  if (statement.ofType) throw notSupported('A typed table');
  if (!asQuery) return { command, run: () => createTable(statement, binder.context) };
  const query = bindQuery(rootScope(binder), asQuery.query);
  const { relation } = aliased(binder, query, { name: name.name, columns: asQuery.columns });
  return compileSelectInto(binder, command, relation, statement);
}

function createTable(statement: CreateTable, context: Context): void {
  const { name, temporary, storage } = statement;
  context.runner.beginWrite(temporary);
  if (!mayCreateRelation(context, statement, temporary)) return;
  const columns = statement.columns.map((column) => defineColumn(context, column, temporary));
  const { id } = addTable(context, name, columns, storage, temporary);
  for (const constraint of statement.constraints) {
    addConstraint(context, context.catalog.table(id), constraint);
  }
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
  const start = written.kind === 'builtin' ? written.serialStart : undefined;
  if (start !== undefined) {
    if (definition.default)
      throw new SqlError(Errors.badDefault, `Serial column ${name} cannot have a default.`);
    return { name, type, counter: context.catalog.newCounter(temporary, start) };
  }
  if (!definition.default) return { name, type };
  const column = { name, type, default: definition.default.text };
  requireValidDefault(context, column);
  return column;
}

function requireValidDefault(context: Context, column: Column): void {
  const binder = new Binder(context);
  try {
    const value = defaultOf(binder, column);
    if (binder.hasSubqueries) throw notSupported('A subquery');
    if (isLiteral(value))
      Execution.run(context, [], (run) => compileOnce(binder, value)(NO_ROW, run));
  } catch (cause) {
    if (!(cause instanceof SqlError)) throw cause;
    const message = `The default of column ${column.name} is not valid. ${cause.message}`;
    throw new SqlError(Errors.badDefault, message, { cause });
  }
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
