/**
 * Tells other packages what has changed in a column. Who is to be told is kept in the database, so
 * that it holds in every session:
 *
 *     timeseries.watchers   packKey(tabid, column, procedure) to the `ColumnAddress`, as JSON
 */
import {
  execute,
  moduleStorage,
  packKey,
  quoteName,
  statementState,
  unpackKey,
  type IndexStorage,
} from '../../../udr-api/index.ts';
import { fromJson, toJson } from '../chunks/bytes.ts';
import { refuse } from '../refuse.ts';
import type { Time } from '../time.ts';
import { columnNow, findColumn, requireColumn } from './columns.ts';
import { addressOf, type ColumnAddress, type Instance } from './instances.ts';

export interface SeriesChange {
  readonly instanceId: number;
  /** The earliest and the latest time that was touched. */
  readonly from: Time;
  readonly to: Time;
  readonly destroyed: boolean;
}

/** What the loader's flags 512 and 1024 ask of an index on the column. */
export type IndexRequest = 'none' | 'extend' | 'rebuild';

export interface ColumnChanges {
  readonly table: string;
  readonly column: string;
  readonly request: IndexRequest;
  readonly changes: readonly SeriesChange[];
}

interface Watcher {
  readonly key: Uint8Array;
  readonly procedure: string;
  readonly address: ColumnAddress;
}

interface Pending {
  request: IndexRequest;
  /** By the column as instances know it, and then by instance. */
  readonly columns: Map<string, { owner: ColumnAddress; changes: Map<number, SeriesChange> }>;
}

const storage = (): IndexStorage => moduleStorage('timeseries.watchers');
const pending = statementState<Pending>(() => ({ request: 'none', columns: new Map() }), deliver);
const delivering: ColumnChanges[] = [];

/**
 * From now on, `procedure()` is the last step of each statement or flush that changes a series
 * which the column keeps in a container. It learns what has changed from `currentChanges`.
 */
export function watchColumn(table: string, column: string, procedure: string): void {
  unwatchColumn(table, column, procedure);
  const address = addressOf(requireColumn(table, column));
  storage().put(packKey(address.tableId, address.column, procedure.toLowerCase()), toJson(address));
}

export function unwatchColumn(table: string, column: string, procedure: string): void {
  const address = findColumn(table, column);
  for (const watcher of address ? watchersOf(address) : []) {
    if (watcher.procedure === procedure.toLowerCase()) storage().delete(watcher.key);
  }
}

/** For a procedure that `watchColumn` was given. */
export function currentChanges(): ColumnChanges {
  return delivering.at(-1) ?? refuse('This procedure is only for the server to call.');
}

export function isWatched(column: ColumnAddress): boolean {
  return watchersOf(column).length > 0;
}

export function requestIndexing(request: IndexRequest): void {
  pending().request = request;
}

export function noteChange({ id, owner }: Instance, from: Time, to: Time, destroyed = false): void {
  const { columns } = pending();
  const key = `${owner.tableId} ${owner.column}`;
  if (!columns.has(key)) columns.set(key, { owner, changes: new Map() });
  const { changes } = columns.get(key)!;
  const earlier = changes.get(id) ?? { from, to };
  const span = { from: Math.min(from, earlier.from), to: Math.max(to, earlier.to) };
  changes.set(id, { instanceId: id, ...span, destroyed });
}

function deliver({ request, columns }: Pending): void {
  for (const { owner, changes } of columns.values()) {
    for (const { key, procedure } of watchersOf(owner)) {
      const now = columnNow(owner);
      const { table, column } = now ?? owner;
      if (!now) storage().delete(key);
      delivering.push({ table, column, request, changes: [...changes.values()] });
      try {
        execute(`EXECUTE PROCEDURE ${quoteName(procedure)}()`);
      } finally {
        delivering.pop();
      }
    }
  }
}

function watchersOf(column: ColumnAddress): Watcher[] {
  const nameNow = (address: ColumnAddress): string => (columnNow(address) ?? address).column;
  return Array.from(storage().scan({ prefix: packKey(column.tableId) }), ({ key, value }) => ({
    key,
    procedure: unpackKey<[number, string, string]>(key)[2],
    address: fromJson<ColumnAddress>(value),
  })).filter(({ address }) => nameNow(address) === nameNow(column));
}
