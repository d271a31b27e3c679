/** Where an entry goes, and how a full node is divided: Guttman's rules, with the quadratic split. */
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
  let [best, leastGrowth, leastSize] = [0, Infinity, Infinity];
  entries.forEach((entry, at) => {
    const size = space.size(entry.bound);
    const growth = space.jointSize(entry.bound, bound) - size;
    if (growth < leastGrowth || (growth === leastGrowth && size < leastSize)) {
      [best, leastGrowth, leastSize] = [at, growth, size];
    }
  });
  return best;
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
  const seeds = worstPair(space, entries);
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

/** The two entries that would leave the most unused room in one node. */
function worstPair<Bound>(space: Space<Bound>, entries: readonly Entry<Bound>[]): [number, number] {
  const sizes = entries.map(({ bound }) => space.size(bound));
  let pair: [number, number] = [0, 1];
  let most = -Infinity;
  for (let i = 0; i < entries.length; i++) {
    for (let j = i + 1; j < entries.length; j++) {
      const a = entries[i]!.bound;
      const b = entries[j]!.bound;
      const unused = space.jointSize(a, b) - sizes[i]! - sizes[j]! + space.sharedSize(a, b);
      if (unused > most) [pair, most] = [[i, j], unused];
    }
  }
  return pair;
}
