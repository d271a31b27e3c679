import { MAX_ELEMENTS, type PackedChunk } from '../chunks/chunk-list.ts';
import { Chunk, encodeColumns, type Cell, type Columns } from '../chunks/chunk.ts';
import type { Arrival } from '../series/putting.ts';
import type { Time } from '../time.ts';

/**
 * The elements that have come for one series, field by field, since an object for each would keep
 * the garbage collector busy. For as long as they come in order, they can be packed into chunks.
 */
export class Gathered {
  /** These came before the loose ones. */
  readonly packed: PackedChunk[] = [];
  /** Whether each has been later than the one before. */
  isInOrder = true;
  /** NaN for NULL. The arrays are used again after packing, so only the first `count` are valid. */
  private readonly times: Time[] = [];
  private readonly columns: Cell[][];
  private count = 0;
  private latest = -Infinity;

  constructor(width: number) {
    this.columns = Array.from({ length: width }, () => []);
  }

  get fillsChunk(): boolean {
    return this.count === MAX_ELEMENTS && this.isInOrder;
  }

  get loose(): Columns {
    const { times, columns, count } = this;
    return { times: times.slice(0, count), columns: columns.map((cells) => cells.slice(0, count)) };
  }

  /** Gives a field of the next element, which `add` completes. */
  setCell(field: number, cell: Cell): void {
    this.columns[field]![this.count] = cell;
  }

  add(time: Time): void {
    this.times[this.count++] = time;
    if (!(time > this.latest)) this.isInOrder = false;
    this.latest = time;
  }

  /** Only when `fillsChunk`. */
  pack(): PackedChunk {
    const { times, columns, count } = this;
    const bytes = encodeColumns({ times, columns });
    const chunk = { first: times[0]!, last: this.latest, count, bytes };
    this.packed.push(chunk);
    this.count = 0;
    return chunk;
  }

  *arrivals(): Generator<Arrival> {
    for (const { bytes } of this.packed) yield* new Chunk(bytes).elements();
    for (let at = 0; at < this.count; at++) {
      const time = this.times[at]!;
      yield {
        time: Number.isNaN(time) ? null : time,
        cells: this.columns.map((cells) => cells[at] as Cell),
      };
    }
  }
}
