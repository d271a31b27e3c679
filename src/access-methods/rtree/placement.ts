/** Where an entry goes, and how a full node is divided, after Guttman's quadratic method. */
import type { Entry, Space } from './space.ts';

export function enclosing<Bound>(space: Space<Bound>, entries: readonly Entry<Bound>[]): Bound {
  // A lone key goes through `union` too, which may turn it into a bounding value.
  return entries.reduce((bound, entry) => space.union(bound, entry.bound), entries[0]!.bound);
}

/** The position of the entry that grows least by taking in `bound`; among equals, the smallest. */
export function bestEntry<Bound>(
  space: Space<Bound>,
  entries: readonly Entry<Bound>[],
  bound: Bound,
): number {
  // Usually some entry need not grow at all, and that is the cheaper question.
  const covering = entries.filter((entry) => space.covers(entry.bound, bound));
  let [best, leastGrowth, leastSize] = [entries[0]!, Infinity, Infinity];
  for (const entry of covering.length > 0 ? covering : entries) {
    const size = space.size(entry.bound);
    const growth = covering.length > 0 ? 0 : space.jointSize(entry.bound, bound) - size;
    if (growth < leastGrowth || (growth === leastGrowth && size < leastSize)) {
      [best, leastGrowth, leastSize] = [entry, growth, size];
    }
  }
  return entries.indexOf(best);
}

/** One half of a node that is being split. */
class Group<Bound> {
  readonly entries: Entry<Bound>[] = [];
  size = 0;
  /** By how much each entry that is still waiting would enlarge the group. */
  growths: number[] = [];
  private bound: Bound | undefined;

  constructor(private readonly space: Space<Bound>) {}

  take(entry: Entry<Bound>, waiting: readonly Entry<Bound>[]): void {
    const { space } = this;
    const bound = space.union(this.bound ?? entry.bound, entry.bound);
    this.entries.push(entry);
    if (this.bound !== undefined && space.same(bound, this.bound)) return;
    this.bound = bound;
    this.size = space.size(bound);
    this.growths = waiting.map((other) => space.jointSize(bound, other.bound) - this.size);
  }
}

export function split<Bound>(
  space: Space<Bound>,
  entries: readonly Entry<Bound>[],
  minimum: number,
): [Entry<Bound>[], Entry<Bound>[]] {
  const seeds = distantPair(space, entries);
  const waiting = entries.filter((_, at) => !seeds.includes(at));
  const [a, b] = [new Group(space), new Group(space)];
  a.take(entries[seeds[0]]!, waiting);
  b.take(entries[seeds[1]]!, waiting);

  while (waiting.length > 0) {
    const needy = [a, b].find((group) => group.entries.length + waiting.length <= minimum);
    if (needy) {
      needy.entries.push(...waiting);
      break;
    }
    // The entry that cares most goes first.
    const leaning = (at: number): number => a.growths[at]! - b.growths[at]!;
    let next = 0;
    for (let at = 1; at < waiting.length; at++) {
      if (Math.abs(leaning(at)) > Math.abs(leaning(next))) next = at;
    }
    const towardsB = leaning(next) || a.size - b.size || a.entries.length - b.entries.length;
    const [entry] = waiting.splice(next, 1);
    for (const group of [a, b]) group.growths.splice(next, 1);
    (towardsB > 0 ? b : a).take(entry!, waiting);
  }
  return [a.entries, b.entries];
}

/** Two entries that would leave much unused room in one node, found without trying every pair. */
function distantPair<Bound>(
  space: Space<Bound>,
  entries: readonly Entry<Bound>[],
): [number, number] {
  const sizes = entries.map(({ bound }) => space.size(bound));
  const farthestFrom = (from: number): number => {
    const a = entries[from]!.bound;
    let [farthest, most] = [from === 0 ? 1 : 0, -Infinity];
    entries.forEach(({ bound: b }, at) => {
      if (at === from) return;
      const unused = space.jointSize(a, b) - sizes[from]! - sizes[at]! + space.sharedSize(a, b);
      if (unused > most) [farthest, most] = [at, unused];
    });
    return farthest;
  };
  const first = farthestFrom(0);
  return [first, farthestFrom(first)];
}
