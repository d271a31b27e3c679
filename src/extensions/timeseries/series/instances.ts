/**
 * The series that are kept outside their rows. They are in two storages:
 *
 *     timeseries.instances   packKey(id) to the `Instance`, as JSON; packKey('next') to the next id
 *     timeseries.chunks      their elements (chunks/shelves.ts)
 *
 * An id is never given twice, unless the transaction that took it rolls back.
 */
import { moduleStorage, packKey, unpackKey, type IndexStorage } from '../../../udr-api/index.ts';
import { fromJson, toJson } from '../chunks/bytes.ts';
import { ChunkList } from '../chunks/chunk-list.ts';
import { StoredShelf } from '../chunks/shelves.ts';
import type { Header } from './header.ts';

/** A column, under the name and at the position that it had when this was noted. */
export interface ColumnAddress {
  readonly tableId: number;
  readonly table: string;
  readonly column: string;
  readonly position: number;
}

export interface Instance {
  readonly id: number;
  readonly header: Header;
  readonly calendarId: number;
  readonly owner: ColumnAddress;
  /** Of its elements, hidden ones included. */
  readonly count: number;
}

const NEXT_ID = packKey('next');

const records = (): IndexStorage => moduleStorage('timeseries.instances');
const chunks = (): IndexStorage => moduleStorage('timeseries.chunks');

/** Just the members that are stored. */
export function addressOf({ tableId, table, column, position }: ColumnAddress): ColumnAddress {
  return { tableId, table, column, position };
}

export function findInstance(id: number): Instance | undefined {
  const record = records().get(packKey(id));
  return record && fromJson<Instance>(record);
}

export function* allInstances(): Generator<Instance> {
  for (const { value } of records().scan({ to: packKey(Infinity) })) yield fromJson(value);
}

export function newInstanceId(): number {
  const next = records().get(NEXT_ID);
  const id = next ? fromJson<number>(next) : 1;
  records().put(NEXT_ID, toJson(id + 1));
  return id;
}

export function saveInstance(instance: Instance): void {
  records().put(packKey(instance.id), toJson(instance));
}

export function removeInstance(id: number): void {
  const storage = chunks();
  for (const { key } of storage.scan({ prefix: packKey(id) })) storage.delete(key);
  records().delete(packKey(id));
}

export function chunksOf(id: number): ChunkList {
  return new ChunkList(new StoredShelf(chunks(), id));
}

/** For a check: every chunk there is, with what its key says. */
export function* allChunks(): Generator<{ id: number; last: number; bytes: Uint8Array }> {
  for (const { key, value } of chunks().scan()) {
    const [id, last] = unpackKey<[number, number]>(key);
    yield { id, last, bytes: value };
  }
}
