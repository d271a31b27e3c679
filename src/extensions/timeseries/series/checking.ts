/** Whether the stored instances, their chunks and the rows that refer to them agree. */
import { describeTable, query, quoteName } from '../../../udr-api/index.ts';
import { Chunk } from '../chunks/chunk.ts';
import { messageOf } from '../refuse.ts';
import { timeText } from '../time.ts';
import { columnNow } from './columns.ts';
import { allChunks, allInstances, type Instance } from './instances.ts';
import { Series } from './series.ts';
import { instanceIdOf } from './value.ts';

/** Gives a sentence for each fault. */
export function* findFaults(): Generator<string> {
  const instances = new Map(Array.from(allInstances(), (instance) => [instance.id, instance]));
  const seen = new Map<number, { count: number; last: number }>();
  for (const { id, last, bytes } of allChunks()) {
    const instance = instances.get(id);
    const before = seen.get(id) ?? { count: 0, last: -Infinity };
    if (!instance && !seen.has(id)) yield `time series ${id} has elements but no entry`;
    seen.set(id, before);
    if (!instance) continue;
    try {
      const chunk = new Chunk(bytes);
      seen.set(id, { count: before.count + chunk.count, last });
      const fault = faultOf(Series.of(instance), chunk, before.last, last);
      if (fault) yield `time series ${id} has a chunk, up to ${timeText(last)}, ${fault}`;
    } catch (error) {
      yield `time series ${id} has a chunk that cannot be read (${messageOf(error)})`;
    }
  }
  for (const { id, count } of instances.values()) {
    const found = seen.get(id)?.count ?? 0;
    if (found !== count) yield `time series ${id} should have ${count} elements but has ${found}`;
  }
  yield* referenceFaults(instances);
}

function faultOf(series: Series, chunk: Chunk, after: number, last: number): string | undefined {
  const { header, subtype } = series;
  const { times } = chunk;
  if (chunk.width !== subtype.data.length) return `whose fields are not those of ${subtype.name}`;
  for (const element of chunk.elements()) subtype.valuesOf(element);
  const isInOrder = times.every((time, at) => time > (times[at - 1] ?? after));
  if (!isInOrder || chunk.last !== last) return 'whose time stamps are out of order';
  if (chunk.first < header.origin) return 'that starts before the origin';
  const isInSlot = (time: number): boolean => series.calendar.floor(time) === time;
  const fits = !header.regular || (times.every(isInSlot) && series.slotOf(last) < header.slots);
  return fits ? undefined : 'with an element that is in no slot';
}

/** Each instance belongs to exactly one row. */
function* referenceFaults(instances: ReadonlyMap<number, Instance>): Generator<string> {
  const references = new Map<number, number>();
  const sql = `SELECT t.tabname, c.colname FROM syscolargs a, systables t, syscolumns c, sysxtdtypes x
    WHERE t.tabid = a.tabid AND c.tabid = a.tabid AND c.colno = a.colno
      AND x.extended_id = c.extended_id AND x.name = 'timeseries' AND t.tabtype = 'T'`;
  for (const [table, column] of [...query<[string, string]>(sql)]) {
    for (const [value] of query<[Uint8Array | null]>(
      `SELECT ${quoteName(column)} FROM ${quoteName(table)}`,
    )) {
      const id = value ? instanceIdOf(value) : 0;
      if (id === 0) continue;
      references.set(id, (references.get(id) ?? 0) + 1);
      if (!instances.has(id))
        yield `${table}.${column} refers to time series ${id}, which is missing`;
    }
  }
  for (const { id, owner } of instances.values()) {
    const count = references.get(id) ?? 0;
    // A series within a row, a collection or a distinct type is not among those that were read.
    const isNested =
      count === 0 && describeTable(owner.tableId) && columnNow(owner)?.column !== owner.column;
    if (count !== 1 && !isNested) yield `time series ${id} of ${owner.table} is in ${count} rows`;
  }
}
