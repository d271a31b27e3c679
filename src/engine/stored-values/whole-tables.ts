/** The lifecycles of values that come or go with a whole table or column. */
import { isTemporary, type Table } from '../../catalog/objects.ts';
import { messageOf } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import { codecOf } from '../rows/heap-rows.ts';
import { scanTable } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { StoredValues } from './stored-values.ts';

/** Notes the values that some columns have now. The result's `finish` destroys them. */
export function valuesLeaving(
  context: Context,
  table: Table,
  includes?: (position: number) => boolean,
): StoredValues | undefined {
  const values = StoredValues.of(context, table, includes);
  if (!values) return undefined;
  const { positions } = values;
  const whole: Row = table.columns.map(() => null);
  for (const rows of scanTable(context, table, positions)) {
    for (const row of rows) {
      positions.forEach((position, at) => (whole[position] = row[at]!));
      values.deleting(whole);
    }
  }
  return values;
}

/** For TRUNCATE and DROP TABLE, while the table is still whole. */
export function destroyAllValues(context: Context, table: Table): void {
  valuesLeaving(context, table)?.finish();
}

/** For columns that ALTER TABLE has just filled, and that no enabled index reads. */
export function assignAllValues(
  context: Context,
  table: Table,
  includes: (position: number) => boolean,
): void {
  const values = StoredValues.of(context, table, includes);
  if (!values) return;
  const heap = context.catalog.heapOf(table);
  const codec = codecOf(context, table);
  for (const rows of heap.scan(codec.decoder([...table.columns.keys()], true))) {
    context.checkCancelled();
    for (const row of rows) {
      const stored = values.inserting(row.slice(0, -1));
      heap.update(row.at(-1) as number, codec.encode(stored));
    }
  }
}

/** For a session that leaves its database, which nothing may prevent. */
export function destroyTemporaryValues(context: Context): void {
  const { catalog, transaction } = context;
  if (!transaction.temporary) return;
  try {
    if (transaction.explicit) transaction.rollback();
    transaction.statement(() => {
      catalog.refresh();
      for (const table of catalog.relations.all()) {
        if (table.kind !== 'table' || !isTemporary(table)) continue;
        if (StoredValues.of(context, table)) {
          context.runner.asModule(() => destroyAllValues(context, table));
        }
      }
    });
  } catch (error) {
    const remains = 'What the values in temporary tables kept outside their rows may remain';
    context.warn('01000', `${remains}. ${messageOf(error)}`);
  }
}
