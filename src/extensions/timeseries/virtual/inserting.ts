/** Gathers the rows that a statement inserts, so that each series is written to seldom. */
import type { MI_DATUM } from '../../../udr-api/index.ts';
import { refuse } from '../refuse.ts';
import { placeOf, putElements } from '../series/putting.ts';
import { keyText, type SeriesRow } from '../series/series-table.ts';
import { appendToInstance } from '../series/storing.ts';
import { timeOf } from '../time.ts';
import type { VirtualTable } from './definition.ts';
import { Gathered } from './gathered.ts';

/** Bounds on what is held, however much is loaded. */
const MAX_LOOSE_ELEMENTS = 131_072;
const MAX_SERIES = 16_384;
const MAX_PACKED_BYTES = 16 * 1024 * 1024;
const MAX_STRING_BYTES = 32 * 1024 * 1024;

interface Waiting extends SeriesRow {
  readonly gathered: Gathered;
  /** Whether chunks of its elements could be stored as they are. */
  readonly takesChunks: boolean;
}

export class Inserter {
  private readonly waiting = new Map<unknown, Waiting>();
  /** Where the base table's key is in the virtual table. */
  private readonly key: readonly number[];
  private looseElements = 0;
  private packedBytes = 0;
  private stringBytes = 0;

  constructor(private readonly table: VirtualTable) {
    this.key = table.base.key.map((position) => table.sources.indexOf(position));
  }

  /** Finds all that is wrong with a row at once, so that an error names its line. */
  insert(values: readonly MI_DATUM[]): void {
    const { base, stamp, name } = this.table;
    const { series, gathered, takesChunks } = this.waitingFor(values);
    if (values[stamp] === null && !series.header.regular)
      refuse(`A row of ${name} needs a time stamp.`);
    const time = values[stamp] === null ? NaN : placeOf(series, timeOf(values[stamp]));
    const { subtype } = base.column;
    for (let field = 0; field < subtype.data.length; field++) {
      const cell = subtype.cellOf(subtype.data[field]!, values[stamp + 1 + field]!);
      if (typeof cell === 'object') this.stringBytes += cell?.length ?? 0;
      gathered.setCell(field, cell);
    }
    gathered.add(time);
    this.looseElements++;
    if (takesChunks && gathered.fillsChunk && this.stringBytes === 0) {
      const { count, bytes } = gathered.pack();
      this.looseElements -= count;
      this.packedBytes += bytes.length;
    }
    if (this.isFull) this.flush();
  }

  flush(): void {
    const { base, mode, name } = this.table;
    for (const { rowid, gathered } of this.waiting.values()) {
      // A trigger or routine may have changed the series since its first row came.
      const row =
        base.reread(rowid) ?? refuse(`A time series went away while ${name} was being written to.`);
      const isPlain = gathered.isInOrder && this.stringBytes === 0;
      if (isPlain && appendToInstance(row.series, gathered.packed, gathered.loose)) continue;
      putElements(row.series, gathered.arrivals(), mode.putelem ? 'keep' : 'overwrite');
      base.save(row);
    }
    this.waiting.clear();
    this.looseElements = this.packedBytes = this.stringBytes = 0;
  }

  private get isFull(): boolean {
    return (
      this.looseElements >= MAX_LOOSE_ELEMENTS ||
      this.waiting.size >= MAX_SERIES ||
      this.packedBytes >= MAX_PACKED_BYTES ||
      this.stringBytes >= MAX_STRING_BYTES
    );
  }

  private keyOf(values: readonly MI_DATUM[]): MI_DATUM[] {
    return this.key.map((at) => values[at]!);
  }

  private waitingFor(values: readonly MI_DATUM[]): Waiting {
    const only = this.key.length === 1 ? values[this.key[0]!] : null;
    const identity = typeof only === 'object' ? keyText(this.keyOf(values)) : only;
    let waiting = this.waiting.get(identity);
    if (!waiting) this.waiting.set(identity, (waiting = this.open(values)));
    return waiting;
  }

  private open(values: readonly MI_DATUM[]): Waiting {
    const { base, sources, template, name } = this.table;
    const { rowid, series } = base.open(this.keyOf(values), {
      template,
      remedy: `Insert one first, or create ${name} with a NewTimeSeries argument.`,
      values: base.columns.map((_, position) => values[sources.indexOf(position)] ?? null),
    });
    const takesChunks = series.instance !== undefined && !series.header.regular;
    return { rowid, series, takesChunks, gathered: new Gathered(base.column.subtype.data.length) };
  }
}
