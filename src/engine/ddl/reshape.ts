/** Gives a table other columns. Rows are rewritten in place, so their rowids stay. */
import type { Column, Index, Table, TableStatistics } from '../../catalog/objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { sameType } from '../../types/type-names.ts';
import type { Row } from '../../types/value.ts';
import { Binder } from '../bind/binder.ts';
import { coerce, findCast } from '../bind/casts.ts';
import { column as columnValue } from '../bind/scalar.ts';
import { isolatedScope } from '../bind/scope.ts';
import { defaultOf } from '../dml/assignments.ts';
import { serialAfter } from '../dml/serials.ts';
import { nullViolation } from '../dml/violations.ts';
import { Execution, type Evaluator } from '../execute/execution.ts';
import { compileScalar } from '../execute/scalars.ts';
import { codecOf } from '../rows/heap-rows.ts';
import { scanTable } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { assignAllValues, valuesLeaving } from '../stored-values/whole-tables.ts';
import { enforce } from './enforcement.ts';
import { defineKeys } from './index-keys.ts';
import { disableIndex, enableIndex } from './index-upkeep.ts';
import { removeIndex } from './indexes.ts';
import { requireReshapable } from './primary-methods.ts';
import { alterTableEntry } from './tables.ts';
import { moveTriggerColumns } from './triggers.ts';
import { moveViewColumns, requireNoViewReads, retypeViews } from './views.ts';

export interface PlannedColumn {
  readonly column: Column;
  /** The position of the old column that supplies its values, unless it is new. */
  readonly from: number | undefined;
}

/** No constraint may name a column that is dropped. */
export function reshapeTable(context: Context, old: Table, plan: readonly PlannedColumn[]): void {
  const { catalog } = context;
  const moves = old.columns.map((_, at) => plan.findIndex(({ from }) => from === at));
  const isDropped = (at: number): boolean => moves[at]! < 0;
  const isRetyped = (at: number): boolean =>
    !isDropped(at) && !sameType(old.columns[at]!.type, plan[moves[at]!]!.column.type);
  const reads = ({ keys }: Index, test: (at: number) => boolean): boolean =>
    keys.some(({ columns }) => columns.some(test));
  const isRelaid =
    plan.length !== moves.length || moves.some((to, at) => to !== at || isRetyped(at));

  if (isRelaid) requireReshapable(context, old);
  for (const at of moves.keys()) if (isDropped(at)) requireNoViewReads(context, old, at);
  for (const index of catalog.indexesOf(old)) {
    if (reads(index, isDropped)) removeIndex(context, index);
  }
  const stale = catalog.indexesOf(old).filter((each) => !each.disabled && reads(each, isRetyped));
  const doubtful = catalog
    .constraintsOf(old)
    .filter(({ columns, disabled }) => !disabled && columns.some(isRetyped));
  for (const index of stale) disableIndex(context, index);

  const leaving = valuesLeaving(context, old, (at) => isDropped(at) || isRetyped(at));
  const table = alterTableEntry(context, old, {
    columns: plan.map(({ column }) => column),
    grants: old.grants?.flatMap((grant) => {
      if (grant.column === undefined) return grant;
      return isDropped(grant.column) ? [] : { ...grant, column: moves[grant.column]! };
    }),
    statistics: statisticsOf(old, (at) => !isDropped(at) && !isRetyped(at)),
  });
  moveDependents(context, table, moves);
  if (isRelaid) rewriteRows(context, old, table, plan);
  moveCounters(context, old, table, plan);
  // Support functions may run SQL, so they wait until every row has the new layout.
  assignAllValues(context, table, (at) => !moves.includes(at) || isRetyped(moves.indexOf(at)));
  leaving?.finish();

  for (const { id } of stale) rebuildIndex(context, table, catalog.indexes.get(id));
  for (const { id } of doubtful) enforce(context, catalog.constraints.get(id));
  retypeViews(context, table);
}

function statisticsOf(old: Table, holds: (at: number) => boolean): TableStatistics | undefined {
  if (!old.statistics) return undefined;
  const kept = old.columns.filter((_, at) => holds(at)).map(({ name }) => name);
  const entries = Object.entries(old.statistics.columns).filter(([name]) => kept.includes(name));
  return { ...old.statistics, columns: Object.fromEntries(entries) };
}

function moveDependents(context: Context, table: Table, moves: readonly number[]): void {
  const { catalog } = context;
  const moved = <T extends { readonly columns: readonly number[] }>(each: T): T => ({
    ...each,
    columns: each.columns.map((at) => moves[at]!),
  });
  for (const constraint of catalog.constraintsOf(table)) catalog.constraints.put(moved(constraint));
  for (const index of catalog.indexesOf(table)) {
    catalog.indexes.put({ ...index, keys: index.keys.map(moved) });
  }
  moveTriggerColumns(context, table, moves);
  moveViewColumns(context, table, moves);
}

function rewriteRows(
  context: Context,
  old: Table,
  table: Table,
  plan: readonly PlannedColumn[],
): void {
  const heap = context.catalog.heapOf(table);
  const decode = codecOf(context, old).decoder([...old.columns.keys()], true);
  const codec = codecOf(context, table);
  const values = plan.map((planned) => newValue(context, old, planned));
  Execution.run(context, [], (execution) => {
    for (const rows of heap.scan(decode)) {
      context.checkCancelled();
      for (const row of rows) {
        const rewritten = values.map((value) => value(row, execution));
        heap.update(row.at(-1) as number, codec.encode(rewritten));
      }
    }
  });
}

/** Computes a column's value from the old row. */
function newValue(context: Context, old: Table, { column, from }: PlannedColumn): Evaluator {
  const binder = new Binder(context);
  if (from === undefined) {
    if (column.counter === undefined) return compileScalar(binder, defaultOf(binder, column), []);
    let next = context.catalog.databaseOf(old).counter(column.counter);
    return () => {
      const value = next;
      next = serialAfter(value, column.type);
      return column.type.kind === 'integer' ? Number(value) : value;
    };
  }
  const attributes = old.columns.map(({ name, type }) => binder.attribute(name, type));
  const source = columnValue(attributes[from]!);
  const mode = findCast(context, source.type, column.type, 'assignment')
    ? 'assignment'
    : 'explicit';
  const converted = coerce(isolatedScope(binder), source, column.type, mode);
  const convert = compileScalar(binder, converted, attributes);
  return (row, execution) => {
    try {
      return convert(row, execution);
    } catch (error) {
      if (error instanceof SqlError) error.context.push(`column ${column.name}`);
      throw error;
    }
  };
}

/** A serial never goes back: it goes on from its start, its old counter or its highest value. */
function moveCounters(
  context: Context,
  old: Table,
  table: Table,
  plan: readonly PlannedColumn[],
): void {
  const database = context.catalog.databaseOf(table);
  plan.forEach(({ column: { counter, type }, from }, position) => {
    const inherited = from === undefined ? undefined : old.columns[from]!.counter;
    if (counter === undefined || counter === inherited) return;
    let highest = database.counter(counter) - 1n;
    const raise = (value: bigint): void => void (highest = value > highest ? value : highest);
    if (inherited !== undefined) raise(database.counter(inherited) - 1n);
    for (const [value] of columnValues(context, table, position)) {
      if (value === null) throw nullViolation(context, table, position);
      raise(BigInt(value as number | bigint));
    }
    database.defineCounter(counter, serialAfter(highest, type));
  });
  for (const { counter } of old.columns) {
    if (counter === undefined || table.columns.some((each) => each.counter === counter)) continue;
    database.defineCounter(counter, undefined);
  }
}

function* columnValues(context: Context, table: Table, position: number): Generator<Row> {
  for (const rows of scanTable(context, table, [position])) yield* rows;
}

function rebuildIndex(context: Context, table: Table, index: Index): void {
  const { methods, opclasses } = context.catalog;
  const columnKeys = index.keys
    .filter(({ routineId }) => routineId === undefined)
    .map(({ columns, opclassId }) => ({
      expression: { kind: 'name' as const, path: [table.columns[columns[0]!]!.name], offset: 0 },
      opclass: { name: opclasses.get(opclassId).name, offset: 0 },
    }));
  try {
    // Throws if an operator class cannot take its key's new type.
    defineKeys(context, table, methods.get(index.methodId), columnKeys);
    enableIndex(context, index);
  } catch (error) {
    if (error instanceof SqlError) error.context.push(`rebuilding index ${index.name.trim()}`);
    throw error;
  }
}
