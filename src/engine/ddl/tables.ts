import { POINTER } from '../../catalog/builtins.ts';
import { isTemporary, type Column, type Relation, type Table } from '../../catalog/objects.ts';
import type { ObjectName } from '../../parser/ast/names.ts';
import type {
  ColumnDefinition,
  CreateTable,
  Drop,
  StorageClauses,
} from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { userTypeId } from '../../types/sql-type.ts';
import { Binder } from '../bind/binder.ts';
import { localName, requireDistinctNames, resolveType } from '../bind/lookup.ts';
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
import { removeIndex } from './indexes.ts';
import {
  findToDrop,
  identity,
  mayCreate,
  requireNoUsers,
  today,
  type ObjectKind,
} from './objects.ts';

const RELATIONS: ObjectKind<Relation> = {
  noun: 'table',
  exists: Errors.tableExists,
  missing: Errors.tableNotFound,
  set: ({ catalog }) => catalog.relations,
};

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

/** A temporary table may take the name of a permanent one, which it then hides. */
export function mayCreateRelation(
  context: Context,
  statement: { name: ObjectName; ifNotExists: boolean },
  temporary = false,
): boolean {
  const existing = context.catalog.relations.named(localName(context, statement.name));
  const onlyHides = temporary && existing !== undefined && !isTemporary(existing);
  return onlyHides || mayCreate(context, RELATIONS, statement);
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

export function dropRelation(
  statement: Drop<'dropTable' | 'dropView'> & { restrict: boolean },
  context: Context,
): void {
  const noun = statement.kind === 'dropTable' ? 'table' : 'view';
  const relation = findToDrop(context, { ...RELATIONS, noun }, statement);
  if (!relation) return;
  if (relation.kind !== noun) {
    const message = `${relation.name} is a ${relation.kind}. Use DROP ${relation.kind.toUpperCase()}.`;
    throw new SqlError(Errors.wrongKindOfObject, message, statement.name);
  }
  context.beginWrite(relation);
  if (statement.restrict) {
    const views = viewsOn(context, relation).map(({ name }) => `view ${name}`);
    requireNoUsers(Errors.relationInUse, `The ${noun} ${relation.name}`, views);
  }
  removeRelation(context, relation);
}

function viewsOn({ catalog }: Context, relation: Relation): Relation[] {
  return catalog.relations
    .all()
    .filter((each) => each.kind === 'view' && each.reads.includes(relation.id));
}

/** Removes a relation with all that depends on it. */
function removeRelation(context: Context, relation: Relation): void {
  const { catalog } = context;
  context.runner.requireUnused(relation);
  for (const view of viewsOn(context, relation)) {
    if (catalog.relations.find(view.id)) removeRelation(context, view);
  }
  if (relation.kind === 'table') {
    const database = catalog.databaseOf(relation);
    for (const constraint of catalog.constraintsOf(relation))
      catalog.constraints.remove(constraint);
    for (const index of catalog.indexesOf(relation)) removeIndex(context, index);
    for (const { counter } of relation.columns) {
      if (counter !== undefined) database.defineCounter(counter, undefined);
    }
    database.clearSpace(relation.space);
  }
  catalog.relations.remove(relation);
}
