/** What happens when a series enters a column, goes back to it changed, or leaves it. */
import { statementState, type StoredPlace } from '../../../udr-api/index.ts';
import { calendarNamed, countInRowSeries } from '../calendars/calendar-table.ts';
import type { ChunkList, PackedChunk } from '../chunks/chunk-list.ts';
import type { Columns } from '../chunks/chunk.ts';
import { containerFor, requireContainer } from '../containers.ts';
import { refuse } from '../refuse.ts';
import { isWatched, noteChange } from './changes.ts';
import {
  addressOf,
  chunksOf,
  findInstance,
  newInstanceId,
  removeInstance,
  saveInstance,
} from './instances.ts';
import type { Instance } from './instances.ts';
import { Series } from './series.ts';
import { decodeSeries, encodeSeries, instanceIdOf, referenceTo } from './value.ts';

const MAX_BYTES_IN_ROW = 1500;

/** Gives the value for the row. A series belongs to one row, so this is always a copy. */
export function store(series: Series, place: StoredPlace): Uint8Array {
  // A temporary table vanishes with its session, and must leave nothing behind.
  if (place.temporary) return encodeSeries(detached(series));
  const { header } = series;
  const calendarId = calendarNamed(header.calendarName).id;
  // A watcher knows series by their ids, which those in rows do not have.
  if (header.threshold > 0 && series.count() <= header.threshold && !isWatched(place)) {
    const whole = detached(series);
    const bytes = whole.own.shelf.entries.reduce((sum, entry) => sum + entry.bytes.length, 0);
    if (bytes <= MAX_BYTES_IN_ROW) {
      requireContainer(header);
      countInRowSeries(header.calendarName, 1);
      return encodeSeries(whole);
    }
  }

  const id = newInstanceId();
  const instance: Instance = {
    id,
    header: { ...header, container: containerFor(header) },
    calendarId,
    owner: addressOf(place),
    count: copyChunks(series, chunksOf(id)),
  };
  saveInstance(instance);
  noteWhole(instance, false);
  return referenceTo(id);
}

/** For a new value in a row that had one. A change to the row's own series is made in place. */
export function replace(old: Uint8Array, value: Uint8Array, place: StoredPlace): Uint8Array {
  const series = decodeSeries(value);
  if (series.instance?.id !== instanceIdOf(old)) {
    replaced().push({ old, place });
    return store(series, place);
  }
  requireKeptAt(series.instance, place);
  applyEdits(series);
  return old;
}

/** Another row of the same statement may yet be given a copy, so these last to its end. */
const replaced = statementState<{ old: Uint8Array; place: StoredPlace }[]>(
  () => [],
  (values) => values.forEach(({ old, place }) => discard(old, place)),
);

export function discard(value: Uint8Array, place: StoredPlace): void {
  if (place.temporary) return;
  const id = instanceIdOf(value);
  if (id === 0) return countInRowSeries(decodeSeries(value).header.calendarName, -1);
  const instance = findInstance(id);
  requireKeptAt(instance, place);
  if (instance) noteWhole(instance, true);
  removeInstance(id);
}

/** A user's own support function runs while a place is set, and could pass any series that it can read. */
function requireKeptAt(instance: Instance | undefined, place: StoredPlace): void {
  if (!instance || instance.owner.tableId === place.tableId) return;
  refuse(`Time series ${instance.id} does not belong to table ${place.table}.`);
}

/** Writes the changes of a series to the instance that they are changes to. */
export function applyEdits(series: Series): void {
  const { header, holes, own } = series;
  const instance = series.instance!;
  const stored = chunksOf(instance.id);
  const removed = stored.delete(holes);
  if (removed > 0) noteChange(instance, holes[0]![0], holes.at(-1)![1]);
  let added = 0;
  for (const { chunk } of own.runs(-Infinity, Infinity)) {
    added += stored.put(chunk.elements());
    noteChange(instance, chunk.first, chunk.last);
  }
  // A value that was read before some other change does not know the slots which that one filled.
  const slots = header.regular ? Math.max(header.slots, slotsInUse(instance)) : 0;
  saveInstance({
    ...instance,
    header: { ...header, slots },
    count: instance.count + added - removed,
  });
}

/**
 * The short way to load an irregular series in a container with elements that are in order: first
 * the packed ones, then the loose. Unless they are later than all that it has, it writes nothing
 * and gives false.
 */
export function appendToInstance(
  { instance }: Series,
  packed: readonly PackedChunk[],
  loose: Columns,
): boolean {
  const { times } = loose;
  const [first, last] = [packed[0]?.first ?? times[0], times.at(-1) ?? packed.at(-1)?.last];
  if (!instance || instance.header.regular || first === undefined) return false;
  const stored = chunksOf(instance.id);
  if (stored.shelf.endingFrom(first)) return false;
  for (const chunk of packed) stored.shelf.add(chunk.last, chunk.bytes);
  if (times.length > 0) stored.append(loose);
  noteChange(instance, first, last!);
  const added = packed.reduce((sum, { count }) => sum + count, times.length);
  saveInstance({ ...instance, count: instance.count + added });
  return true;
}

function slotsInUse(instance: Instance): number {
  const tail = chunksOf(instance.id).shelf.endingBefore(Infinity);
  return tail ? Series.of(instance).slotOf(tail.last) + 1 : 0;
}

function detached(series: Series): Series {
  if (!series.instance) return series;
  const copy = new Series(series.header);
  copyChunks(series, copy.own);
  return copy;
}

/** Gives the number of elements. */
function copyChunks(series: Series, target: ChunkList): number {
  let count = 0;
  for (const { chunk } of series.runs(-Infinity, Infinity)) {
    target.shelf.add(chunk.last, chunk.bytes);
    count += chunk.count;
  }
  return count;
}

function noteWhole(instance: Instance, destroyed: boolean): void {
  const { shelf } = chunksOf(instance.id);
  const { origin } = instance.header;
  if (instance.count === 0 && !destroyed) return;
  const from = shelf.endingFrom(-Infinity)?.first ?? origin;
  noteChange(instance, from, shelf.endingBefore(Infinity)?.last ?? origin, destroyed);
}
