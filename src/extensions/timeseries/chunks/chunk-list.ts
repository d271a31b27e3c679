/** Elements in time order on a shelf. A change rewrites only the chunks that it touches. */
import type { Time } from '../time.ts';
import {
  encodeChunk,
  encodeColumns,
  type Cell,
  type Chunk,
  type Columns,
  type Element,
} from './chunk.ts';
import type { Shelf } from './shelves.ts';

/** Appending rewrites one chunk, so these bound its cost. Readers do not rely on them. */
export const MAX_ELEMENTS = 512;
const MAX_STRING_BYTES = 64 * 1024;

/** Both ends are included. */
export type Span = readonly [from: Time, to: Time];

/** The elements of a chunk from `start` up to `end`; never none. */
export interface Run {
  readonly chunk: Chunk;
  readonly start: number;
  readonly end: number;
}

/** A chunk that is ready for a shelf. */
export interface PackedChunk {
  readonly first: Time;
  readonly last: Time;
  readonly count: number;
  readonly bytes: Uint8Array;
}

export class ChunkList<S extends Shelf = Shelf> {
  constructor(readonly shelf: S) {}

  /** Both ends are included. Each step looks the next chunk up, so the list may change meanwhile. */
  *runs(from: Time, to: Time): Generator<Run> {
    for (let next = from; next <= to;) {
      const chunk = this.shelf.endingFrom(next);
      if (!chunk) return;
      const [start, end] = [chunk.countBefore(next), chunk.countThrough(to)];
      if (start < end) yield { chunk, start, end };
      if (chunk.last >= to) return;
      next = chunk.last + 1;
    }
  }

  /** The same runs, latest first. */
  *runsBackward(from: Time, to: Time): Generator<Run> {
    let chunk = this.chunkFor(to);
    while (chunk && chunk.last >= from) {
      const [start, end] = [chunk.countBefore(from), chunk.countThrough(to)];
      if (start < end) yield { chunk, start, end };
      chunk = this.shelf.endingBefore(chunk.first);
    }
  }

  /** Takes elements in time order, each replacing any that has its time. Gives how many are new. */
  put(elements: readonly Element[]): number {
    let added = 0;
    for (let start = 0; start < elements.length;) {
      const { time } = elements[start]!;
      const within = this.shelf.endingFrom(time);
      const chunk = within ?? this.unfinishedTail(time);
      let end = within ? start : elements.length;
      while (end < elements.length && elements[end]!.time <= within!.last) end++;

      const merged = merge(chunk?.elements() ?? [], elements.slice(start, end));
      if (chunk) this.shelf.remove(chunk.last);
      // Room is left in the middle of a series, where more may come, but not behind its end.
      this.store(merged, within ? evenShare(merged.length) : MAX_ELEMENTS);
      added += merged.length - (chunk?.count ?? 0);
      start = end;
    }
    return added;
  }

  /** For elements without strings that are later than all there are. It makes no object for each. */
  append(added: Columns): void {
    let { times, columns } = added;
    const tail = this.unfinishedTail(Infinity);
    if (tail && !tail.hasHidden) {
      this.shelf.remove(tail.last);
      times = plainArray(tail.times).concat(times);
      columns = columns.map((cells, at) => plainArray<Cell>(tail.cells(at)).concat(cells));
    }
    for (let start = 0; start < times.length; start += MAX_ELEMENTS) {
      const piece = {
        times: times.slice(start, start + MAX_ELEMENTS),
        columns: columns.map((cells) => cells.slice(start, start + MAX_ELEMENTS)),
      };
      this.shelf.add(piece.times.at(-1)!, encodeColumns(piece));
    }
  }

  /** Takes spans that are in order and apart. Gives how many elements they had. */
  delete(spans: readonly Span[]): number {
    let removed = 0;
    for (let next = 0, done = -Infinity; next < spans.length;) {
      const chunk = this.shelf.endingFrom(Math.max(spans[next]![0], done + 1));
      if (!chunk) break;
      const goes = Array.from(chunk.times, (time) => {
        while (next < spans.length && spans[next]![1] < time) next++;
        return next < spans.length && spans[next]![0] <= time;
      });
      const count = goes.filter(Boolean).length;
      if (count > 0) this.shelf.remove(chunk.last);
      if (count > 0 && count < chunk.count) {
        const kept = chunk.elements().filter((_, at) => !goes[at]);
        this.store(kept, MAX_ELEMENTS);
      }
      removed += count;
      done = chunk.last;
    }
    return removed;
  }

  private chunkFor(time: Time): Chunk | undefined {
    const later = time === Infinity ? undefined : this.shelf.endingFrom(time);
    return later ?? this.shelf.endingBefore(time);
  }

  private unfinishedTail(time: Time): Chunk | undefined {
    const tail = this.shelf.endingBefore(time);
    return tail && tail.count < MAX_ELEMENTS ? tail : undefined;
  }

  private store(elements: readonly Element[], most: number): void {
    for (const piece of inPieces(elements, most)) {
      this.shelf.add(piece.at(-1)!.time, encodeChunk(piece));
    }
  }
}

/** `Array.from` would make an object of each number. */
function plainArray<T>(items: ArrayLike<T>): T[] {
  const array: T[] = [];
  for (let at = 0; at < items.length; at++) array.push(items[at]!);
  return array;
}

function evenShare(count: number): number {
  return Math.ceil(count / Math.ceil(count / MAX_ELEMENTS));
}

/** Cuts elements into pieces that each make a chunk. */
export function* inPieces(elements: Iterable<Element>, most = MAX_ELEMENTS): Generator<Element[]> {
  let piece: Element[] = [];
  let bytes = 0;
  for (const element of elements) {
    for (const cell of element.cells) if (typeof cell === 'object') bytes += cell?.length ?? 0;
    if (piece.push(element) < most && bytes < MAX_STRING_BYTES) continue;
    yield piece;
    [piece, bytes] = [[], 0];
  }
  if (piece.length > 0) yield piece;
}

/** Both are in time order. Where they share a time, the newer element counts. */
function merge(older: readonly Element[], newer: readonly Element[]): Element[] {
  const merged: Element[] = [];
  let next = 0;
  for (const element of newer) {
    while (next < older.length && older[next]!.time < element.time) merged.push(older[next++]!);
    if (older[next]?.time === element.time) next++;
    merged.push(element);
  }
  return merged.concat(older.slice(next));
}
