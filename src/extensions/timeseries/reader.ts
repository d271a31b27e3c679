/** How other packages read series: column by column, and only elements that are not hidden. */
import type { MI_DATUM } from '../../udr-api/index.ts';
import type { Run } from './chunks/chunk-list.ts';
import { Chunk, encodeChunk } from './chunks/chunk.ts';
import { refuse } from './refuse.ts';
import { columnNow, findColumn } from './series/columns.ts';
import { allInstances, findInstance } from './series/instances.ts';
import { Series } from './series/series.ts';
import type { DataField, Field } from './series/subtype.ts';
import { decodeSeries } from './series/value.ts';
import type { Time } from './time.ts';

/** The columns are those that were asked for. They may be views of more, so do not change them. */
export interface Readings {
  readonly count: number;
  readonly times: Float64Array;
  /** NULL is NaN. */
  readonly columns: Float64Array[];
}

export interface RawReadings {
  readonly count: number;
  readonly times: Float64Array;
  readonly columns: MI_DATUM[][];
}

/** It lasts for one statement. Ranges include both ends, and fields are positions in `fields`. */
export class SeriesReader {
  constructor(private readonly series: Series) {}

  /** -1 for a series that is in its row or in none, and for a change that is not yet stored. */
  get instanceId(): number {
    const { instance, hasEdits } = this.series;
    return instance && !hasEdits ? instance.id : -1;
  }

  /** The time stamp is the first. */
  get fields(): readonly Field[] {
    return this.series.subtype.fields;
  }

  get origin(): Time {
    return this.series.header.origin;
  }

  get owner(): { readonly table: string; readonly column: string } | undefined {
    const { instance } = this.series;
    const now = instance && columnNow(instance.owner);
    return now && { table: now.table, column: now.column };
  }

  firstTime(): Time | undefined {
    return this.timeAtOrAfter(-Infinity);
  }

  lastTime(): Time | undefined {
    return this.timeAtOrBefore(Infinity);
  }

  timeAtOrBefore(time: Time): Time | undefined {
    return this.series.timeWithin(-Infinity, time, true);
  }

  timeAtOrAfter(time: Time): Time | undefined {
    return this.series.timeWithin(time, Infinity, false);
  }

  /** For numeric fields. */
  read(from: Time, to: Time, fields: readonly number[]): Readings {
    const batches = [...this.batches(from, to, fields)];
    if (batches.length === 1) return batches[0]!;
    const times = joined(batches.map((batch) => batch.times));
    const columns = fields.map((_, at) => joined(batches.map((batch) => batch.columns[at]!)));
    return { count: times.length, times, columns };
  }

  /** The same, a few hundred at a time. */
  *batches(from: Time, to: Time, fields: readonly number[]): Generator<Readings> {
    for (const run of this.visibleRuns(from, to)) {
      const { chunk, start, end } = run;
      const columns = fields.map((position) => {
        const field = this.dataField(position);
        if (!field.numeric) refuse(`Field ${field.name} is ${field.type}, not a number.`);
        if (field.holdsNumbers) return chunk.numbers(position - 1, start, end);
        return Float64Array.from(this.data(run, position), (datum) => Number(String(datum ?? NaN)));
      });
      yield { count: end - start, times: chunk.times.subarray(start, end), columns };
    }
  }

  /** For fields of any type. */
  *rawBatches(from: Time, to: Time, fields: readonly number[]): Generator<RawReadings> {
    for (const run of this.visibleRuns(from, to)) {
      const { chunk, start, end } = run;
      const columns = fields.map((position) => this.data(run, position));
      yield { count: end - start, times: chunk.times.subarray(start, end), columns };
    }
  }

  private data({ chunk, start, end }: Run, position: number): MI_DATUM[] {
    const { toDatum } = this.dataField(position);
    return Array.from(chunk.cells(position - 1))
      .slice(start, end)
      .map(toDatum);
  }

  private dataField(position: number): DataField {
    const { data, name } = this.series.subtype;
    return (
      data[position - 1] ?? refuse(`Type ${name} has no field ${position} after its time stamp.`)
    );
  }

  private *visibleRuns(from: Time, to: Time): Generator<Run> {
    for (const run of this.series.runs(from, to)) {
      if (!run.chunk.hasHidden) {
        yield run;
        continue;
      }
      const shown = [...run.chunk.eachElement(run.start, run.end)].filter(({ hidden }) => !hidden);
      if (shown.length > 0)
        yield { chunk: new Chunk(encodeChunk(shown)), start: 0, end: shown.length };
    }
  }
}

/** Takes a TimeSeries argument or column value. */
export function readSeries(value: Uint8Array): SeriesReader {
  return new SeriesReader(decodeSeries(value));
}

export function readInstance(instanceId: number): SeriesReader | undefined {
  const instance = findInstance(instanceId);
  return instance && new SeriesReader(Series.of(instance));
}

/** The series that a column keeps in containers. */
export function instancesOf(table: string, column: string): number[] {
  const wanted = findColumn(table, column);
  const verdicts = new Map<string, boolean>();
  const ids: number[] = [];
  for (const { id, owner } of allInstances()) {
    if (owner.tableId !== wanted?.tableId) continue;
    if (!verdicts.has(owner.column))
      verdicts.set(owner.column, columnNow(owner)?.column === wanted.column);
    if (verdicts.get(owner.column)) ids.push(id);
  }
  return ids;
}

/** `undefined` if that is no TimeSeries column. */
export function fieldsOfColumn(table: string, column: string): readonly Field[] | undefined {
  return findColumn(table, column)?.subtype.fields;
}

function joined(parts: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
