/**
 * Who watches which table, in the named storage `$server.table-watchers`:
 *
 *     packKey(tabid, procedure)   no value
 */
import type { IndexStorage } from '../access-methods/index-storage.ts';
import { packKey, unpackKey } from '../define/keys.ts';
import { execute, quoteName } from '../sql/query.ts';
import { host } from './host.ts';

export function watchers(): IndexStorage {
  return host().storage('$server.table-watchers');
}

export function watcherKey(tableId: number, procedure: string): Uint8Array {
  return packKey(tableId, procedure.toLowerCase());
}

/** For a statement that has begun to write, and is about to rename or drop a table or a column. */
export function tellWatchers(
  table: { readonly id: number; readonly name: string },
  column: string | null,
  newName: string | null,
): void {
  if (table.id < 0) return;
  for (const { key } of [...watchers().scan({ prefix: packKey(table.id) })]) {
    const [, procedure] = unpackKey<[number, string]>(key);
    if (column === null && newName === null) watchers().delete(key);
    execute(`EXECUTE PROCEDURE ${quoteName(procedure)}(?, ?, ?)`, [table.name, column, newName]);
  }
}
