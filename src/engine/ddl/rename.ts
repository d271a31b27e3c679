import type { Table } from '../../catalog/objects.ts';
import type { Rename, RenameColumn } from '../../parser/ast/schema.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { tellWatchers } from '../../udr-api/internal/table-watchers.ts';
import {
  columnPosition,
  findOwnRelation,
  findSequence,
  findTable,
  kindName,
} from '../bind/lookup.ts';
import { storageAfterRenaming } from '../large-objects/column-spec.ts';
import type { Context } from '../session/context.ts';
import { requireUntyped } from './alter-table.ts';
import { renamedCondition } from './checks.ts';
import { INDEXES } from './indexes.ts';
import { findObject, mayCreate } from './objects.ts';
import { mayCreateRelation } from './relations.ts';
import { alterTableEntry } from './tables.ts';
import { keepingTriggers, renameInTriggers } from './triggers.ts';

export function rename({ object, name, to }: Rename, context: Context): void {
  const { catalog } = context;
  const newName = { name: { name: to, offset: name.offset }, ifNotExists: false };
  if (object === 'index') {
    const index = findObject(context, INDEXES, name);
    context.beginWrite(index);
    mayCreate(context, INDEXES, newName);
    alterTableEntry(context, catalog.table(index.tableId));
    catalog.indexes.put({ ...index, name: to, implicit: false });
    return;
  }
  const relation =
    object === 'table' ? findOwnRelation(context, name) : findSequence(context, name);
  if (relation.kind === 'system' || (relation.kind === 'sequence' && object === 'table')) {
    const message = `${relation.name} is a ${kindName(relation)}, which RENAME TABLE cannot rename.`;
    throw new SqlError(Errors.wrongKindOfObject, message, name);
  }
  context.beginWrite(relation);
  mayCreateRelation(context, newName);
  if (relation.kind === 'table') {
    tellWatchers(relation, null, to);
    return renameWithin(context, relation, { name: to });
  }
  context.runner.requireUnused(relation);
  keepingTriggers(context, relation, () => {
    const renamed = catalog.relations.put({ ...relation, name: to, version: relation.version + 1 });
    renameInTriggers(context, relation, renamed);
  });
}

export function renameColumn({ table: name, column, to }: RenameColumn, context: Context): void {
  const table = findTable(context, name);
  context.beginWrite(table);
  requireUntyped(table);
  const position = columnPosition(table, column);
  if (table.columns.some((each) => each.name === to)) {
    throw new SqlError(Errors.columnExists, `Table ${table.name} already has a column ${to}.`);
  }
  tellWatchers(table, column, to);
  const columns = table.columns.with(position, { ...table.columns[position]!, name: to });
  const statistics = table.statistics && {
    ...table.statistics,
    columns: Object.fromEntries(
      Object.entries(table.statistics.columns).map(([key, value]) => [
        key === column ? to : key,
        value,
      ]),
    ),
  };
  const storage = storageAfterRenaming(table.storage, column, to);
  renameWithin(context, table, { columns, statistics, storage });
}

/** Only checks and triggers know a table and its columns by name. All else has ids and positions. */
function renameWithin(context: Context, before: Table, changes: Partial<Table>): void {
  keepingTriggers(context, before, () => {
    const after = alterTableEntry(context, before, changes);
    renameInTriggers(context, before, after);
    for (const check of context.catalog.constraintsOf(after)) {
      if (check.kind !== 'check') continue;
      const condition = renamedCondition(check.condition, before, after);
      context.catalog.constraints.put({ ...check, condition });
    }
  });
}
