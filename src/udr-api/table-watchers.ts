/** Lets a module keep what it knows about a table in step with the table's definition. */
import { describeTable } from './any-types.ts';
import { watcherKey, watchers } from './internal/table-watchers.ts';

/**
 * From now on, in every session, `procedure(table, column, new_name)` runs just before the table or
 * one of its columns is renamed or dropped. `column` is NULL for the table itself, and `new_name` is
 * NULL for a drop. The call is part of that statement, and may fail it. The watch is part of the
 * transaction, follows the table through a rename, and ends with it.
 */
export function watchTable(table: string, procedure: string): void {
  const found = describeTable(table);
  if (!found || found.temporary)
    throw new TypeError(`There is no permanent table ${table} to watch`);
  watchers().put(watcherKey(found.id, procedure));
}

/** Undoes `watchTable`. It does nothing if the table or the watch is gone. */
export function unwatchTable(table: string, procedure: string): void {
  const found = describeTable(table);
  if (found) watchers().delete(watcherKey(found.id, procedure));
}
