/** ALTER TABLE: constraints are dropped, then the columns change all at once, then constraints are added. */
import { isTemporary, type Constraint, type Table } from '../../catalog/objects.ts';
import type {
  AlterAction,
  AlterTable,
  ConstraintDefinition,
  StorageClauses,
} from '../../parser/ast/schema.ts';
import { mergeStorage } from '../../parser/grammar/storage.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { tellWatchers } from '../../udr-api/internal/table-watchers.ts';
import { columnPosition, findTable } from '../bind/lookup.ts';
import { hasRows } from '../rows/table-rows.ts';
import { requireNotExternal } from '../files/external-rows.ts';
import { storageAfterRenaming } from '../large-objects/column-spec.ts';
import type { Context } from '../session/context.ts';
import { defineColumn, requireValidColumns } from './columns.ts';
import { addConstraints, removeConstraint } from './constraints.ts';
import { settleDeferred } from './modes.ts';
import { requireNotRaw } from './primary-methods.ts';
import { reshapeTable, type PlannedColumn } from './reshape.ts';
import { SchemaErrors } from './schema-errors.ts';
import { alterTableEntry } from './tables.ts';
import { keepingTriggers } from './triggers.ts';

export function alterTable({ table: name, actions }: AlterTable, context: Context): void {
  const found = findTable(context, name);
  requireNotExternal(found, 'be altered');
  context.beginWrite(found);
  settleDeferred(context, found.id);
  for (const action of actions) {
    if (action.kind === 'dropColumn') tellWatchers(found, action.name, null);
  }
  const table = alterTableEntry(context, context.catalog.table(found.id), {
    storage: storageAfter(found, actions),
  });
  if (table.using) requireNotRaw(table.storage);

  const lost: Constraint[] = actions.flatMap((action) =>
    action.kind === 'dropConstraint' ? dropConstraint(context, table, action.name) : [],
  );
  const added = actions.flatMap(constraintsAdded);
  if (actions.some(({ kind }) => kind.endsWith('Column'))) {
    requireUntyped(table);
    const plan = planColumns(context, table, actions);
    keepingTriggers(context, table, () => {
      lost.push(...dropColumnConstraints(context, table, plan, added));
      reshapeTable(context, table, plan);
    });
    requireValuesForNewColumns(context, context.catalog.table(table.id), plan, added);
  }
  addConstraints(context, table.id, added);
  for (const { name, tableId } of lost) {
    const owner = context.catalog.table(tableId);
    context.warn('01000', `Constraint ${name} of table ${owner.name} was dropped as well.`);
  }
}

export function requireUntyped(table: Table): void {
  if (table.rowTypeId === undefined) return;
  const message = `The columns of ${table.name} are those of its row type, and cannot be changed.`;
  throw new SqlError(SchemaErrors.typedTable, message);
}

function storageAfter(table: Table, actions: readonly AlterAction[]): StorageClauses {
  const changes = actions.flatMap((action) => (action.kind === 'storage' ? action.storage : []));
  const dropped = actions.flatMap((action) => (action.kind === 'dropColumn' ? action.name : []));
  const kept = dropped.reduce(
    (storage, name) => storageAfterRenaming(storage, name, undefined),
    table.storage,
  );
  return mergeStorage([kept, ...changes]);
}

function constraintsAdded(action: AlterAction): readonly ConstraintDefinition[] {
  if (action.kind === 'addConstraint') return [action.constraint];
  return 'constraints' in action ? action.constraints : [];
}

/** Returns the foreign keys that go with it. */
function dropConstraint(context: Context, table: Table, name: string): Constraint[] {
  const constraint = context.catalog.constraintsOf(table).find((each) => each.name === name);
  if (!constraint) {
    throw new SqlError(Errors.constraintNotFound, `Table ${table.name} has no constraint ${name}.`);
  }
  return removeConstraint(context, constraint);
}

function planColumns(
  context: Context,
  table: Table,
  actions: readonly AlterAction[],
): PlannedColumn[] {
  const plan: PlannedColumn[] = table.columns.map((column, from) => ({ column, from }));
  const positionOf = (name: string): number =>
    columnPosition({ name: table.name, columns: plan.map(({ column }) => column) }, name);

  for (const action of actions) {
    if (action.kind === 'dropColumn') plan.splice(positionOf(action.name), 1);
    if (action.kind !== 'addColumn' && action.kind !== 'modifyColumn') continue;
    const { name, before } = action.column;
    const column = defineColumn(context, action.column, isTemporary(table));
    const isNew = action.kind === 'addColumn';
    if (isNew && plan.some((each) => each.column.name === name)) {
      throw new SqlError(Errors.columnExists, `Table ${table.name} already has a column ${name}.`);
    }
    const place = isNew ? plan.length : positionOf(name);
    const [replaced] = plan.splice(place, 1);
    const from = replaced?.from;
    plan.splice(before === undefined ? place : positionOf(before), 0, { column, from });
  }
  if (plan.length === 0) {
    const message = `Table ${table.name} would have no columns left. Use DROP TABLE.`;
    throw new SqlError(SchemaErrors.lastColumn, message);
  }
  requireValidColumns(plan.map(({ column }) => column));
  return plan;
}

/**
 * A dropped column takes every constraint that names it. MODIFY replaces a column's definition, so
 * it takes the constraints on that column alone, and the foreign keys that refer to it.
 * Returns those whose loss the user may not expect.
 */
function dropColumnConstraints(
  context: Context,
  table: Table,
  plan: readonly PlannedColumn[],
  added: readonly ConstraintDefinition[],
): Constraint[] {
  const { catalog } = context;
  const successor = (at: number): PlannedColumn | undefined => plan.find(({ from }) => from === at);
  const isDropped = (at: number): boolean => !successor(at);
  const isChanged = (at: number): boolean => successor(at)?.column !== table.columns[at];
  const isRestated = ({ kind, columns }: Constraint): boolean =>
    added.some(
      (each) =>
        each.kind === kind &&
        (each.kind === 'check' || each.columns[0] === table.columns[columns[0]!]!.name),
    );

  const referring = catalog
    .foreignKeysTo(table)
    .filter((foreignKey) => catalog.parentKeyOf(foreignKey).columns.some(isChanged));
  const own = catalog
    .constraintsOf(table)
    .filter(({ columns }) => columns.some(columns.length === 1 ? isChanged : isDropped));
  const unexpected = own.filter(({ columns }) => !columns.every(isDropped));
  for (const constraint of [...referring, ...own]) removeConstraint(context, constraint);
  return [...referring, ...unexpected.filter((each) => !isRestated(each))];
}

function requireValuesForNewColumns(
  context: Context,
  table: Table,
  plan: readonly PlannedColumn[],
  added: readonly ConstraintDefinition[],
): void {
  for (const { column, from } of plan) {
    if ((from ?? column.default ?? column.counter) !== undefined) continue;
    const refusesNull = added.some(
      (each) => each.kind === 'notNull' && !each.disabled && each.columns.includes(column.name),
    );
    if (!refusesNull || !hasRows(context, table)) continue;
    const message = `Table ${table.name} has rows, so its new NOT NULL column ${column.name} needs a DEFAULT.`;
    throw new SqlError(Errors.missingValue, message);
  }
}
