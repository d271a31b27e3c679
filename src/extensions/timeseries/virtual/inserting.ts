/** Gathers the rows that a statement inserts, so that each series is written to seldom. */
import type { MI_DATUM } from '../../../udr-api/index.ts';
import type { Cell } from '../chunks/chunk.ts';
import { refuse } from '../refuse.ts';
import { placeOf, putElements, type Arrival } from '../series/putting.ts';
import { keyText, type SeriesRow } from '../series/series-table.ts';
import { appendToInstance } from '../series/storing.ts';
import { timeOf } from '../time.ts';
import type { VirtualTable } from './definition.ts';

/** Bounds on what is held, however much is loaded. */
const MAX_ELEMENTS = 131_072;
const MAX_SERIES = 16_384;
const MAX_STRING_BYTES = 32 * 1024 * 1024;

/** Flat arrays of numbers, since an object for each element would keep the garbage collector busy. */
interface Waiting extends SeriesRow {
  /** NaN for NULL. */
  readonly times: number[];
  /** By field. */
  readonly columns: Cell[][];
}

function* arrivalsOf({ times, columns }: Waiting): Generator<Arrival> {
  for (const [at, time] of times.entries()) {
    yield {
      time: Number.isNaN(time) ? null : time,
      cells: columns.map((cells) => cells[at] as Cell),
    };
  }
}

export class Inserter {
  private readonly waiting = new Map<unknown, Waiting>();
  /** Where the base table's key is in the virtual table. */
  private readonly key: readonly number[];
  private elements = 0;
  private stringBytes = 0;

  constructor(private readonly table: VirtualTable) {
    this.key = table.base.key.map((position) => table.sources.indexOf(position));
  }

  /** Finds all that is wrong with a row at once, so that an error names its line. */
  insert(values: readonly MI_DATUM[]): void {
    const { base, stamp, name } = this.table;
    const { series, times, columns } = this.waitingFor(values);
    if (values[stamp] === null && !series.header.regular)
      refuse(`A row of ${name} needs a time stamp.`);
    const time = values[stamp] === null ? NaN : placeOf(series, timeOf(values[stamp]));
    const cells = base.column.subtype.cellsOf(values, stamp + 1);
    for (let at = 0; at < cells.length; at++) {
      const cell = cells[at] as Cell;
      columns[at]!.push(cell);
      if (typeof cell === 'object') this.stringBytes += cell?.length ?? 0;
    }
    times.push(time);
    const isFull =
      ++this.elements >= MAX_ELEMENTS ||
      this.waiting.size >= MAX_SERIES ||
      this.stringBytes >= MAX_STRING_BYTES;
    if (isFull) this.flush();
  }

  flush(): void {
    const { base, mode, name } = this.table;
    for (const waiting of this.waiting.values()) {
      // A trigger or routine may have changed the series since its first row came.
      const row =
        base.reread(waiting.rowid) ??
        refuse(`A time series went away while ${name} was being written to.`);
      if (this.stringBytes === 0 && appendToInstance(row.series, waiting)) continue;
      putElements(row.series, arrivalsOf(waiting), mode.putelem ? 'keep' : 'overwrite');
      base.save(row);
    }
    this.waiting.clear();
    this.elements = this.stringBytes = 0;
  }

  private keyOf(values: readonly MI_DATUM[]): MI_DATUM[] {
    return this.key.map((at) => values[at]!);
  }

  private waitingFor(values: readonly MI_DATUM[]): Waiting {
    const { base, sources, template, name } = this.table;
    const only = this.key.length === 1 ? values[this.key[0]!] : null;
    const identity = typeof only === 'object' ? keyText(this.keyOf(values)) : only;
    let waiting = this.waiting.get(identity);
    if (!waiting) {
      const row = base.open(this.keyOf(values), {
        template,
        remedy: `Insert one first, or create ${name} with a NewTimeSeries argument.`,
        values: base.columns.map((_, position) => values[sources.indexOf(position)] ?? null),
      });
      const columns = base.column.subtype.data.map(() => []);
      this.waiting.set(identity, (waiting = { ...row, times: [], columns }));
    }
    return waiting;
  }
}
