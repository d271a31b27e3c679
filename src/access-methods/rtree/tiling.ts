/** Sort-Tile-Recursive: cuts entries into slabs along the last axis, and each slab along the others. */
import { middle, type Box } from './boxes.ts';
import type { Pile } from './pile.ts';
import type { Entry, PackingSettings } from './space.ts';
import { StoredBoxes } from './stored-boxes.ts';

/** Gives the entries of each node. Only the last of them can be less than full. */
export function* tiles(pile: Pile, settings: PackingSettings): Generator<Entry<Box>[]> {
  const { nodeSize } = settings;
  const stored = new StoredBoxes(Buffer.concat([...pile.drain()]));
  const lineup = new Lineup(stored, pile.count);

  function* cut(from: number, to: number, axes: number): Generator<Entry<Box>[]> {
    settings.checkCancelled();
    const nodes = Math.ceil((to - from) / nodeSize);
    if (nodes === 1) return yield lineup.entries(from, to);
    const slabSize = nodeSize * Math.ceil(nodes ** (1 - 1 / axes));
    lineup.divide(from, to, axes - 1, slabSize);
    for (let first = from; first < to; first += slabSize) {
      yield* cut(first, Math.min(first + slabSize, to), axes - 1);
    }
  }

  if (pile.count > 0) yield* cut(0, pile.count, pile.axes);
}

/** Stored entries in an order that can be changed without moving them. */
class Lineup {
  private readonly starts: Uint32Array;
  private readonly places: Float64Array;

  constructor(
    private readonly stored: StoredBoxes,
    count: number,
  ) {
    const starts = (this.starts = new Uint32Array(count));
    for (let at = 1; at < count; at++) starts[at] = stored.after(starts[at - 1]!);
    this.places = new Float64Array(count);
  }

  entries(from: number, to: number): Entry<Box>[] {
    const { starts, stored } = this;
    const entries: Entry<Box>[] = [];
    for (let at = from; at < to; at++) {
      entries.push({ bound: stored.box(starts[at]!).slice(), target: stored.target(starts[at]!) });
    }
    return entries;
  }

  /** A quicksort along the axis that leaves the entries within each slab in any order. */
  divide(from: number, to: number, axis: number, slabSize: number): void {
    const { places, starts, stored } = this;
    for (let at = from; at < to; at++) places[at] = middle(stored.box(starts[at]!), axis);
    const slabOf = (at: number): number => Math.floor((at - from) / slabSize);
    const sort = (first: number, last: number): void => {
      if (slabOf(first) >= slabOf(last)) return;
      const split = this.partition(first, last);
      sort(first, split);
      sort(split + 1, last);
    };
    sort(from, to - 1);
  }

  /** Hoare's: no place up to the position that it returns is higher than any after it. */
  private partition(first: number, last: number): number {
    const { places, starts } = this;
    // Scattered, so that no regular pattern in the data makes every pivot a poor one.
    const pivot = places[first + ((Math.imul(first + last, 0x9e3779b1) >>> 8) % (last - first))]!;
    for (let low = first, high = last; ; low++, high--) {
      while (places[low]! < pivot) low++;
      while (places[high]! > pivot) high--;
      if (low >= high) return high;
      const place = places[low]!;
      places[low] = places[high]!;
      places[high] = place;
      const start = starts[low]!;
      starts[low] = starts[high]!;
      starts[high] = start;
    }
  }
}
