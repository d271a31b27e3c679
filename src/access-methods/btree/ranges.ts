/** Turns a qualification into the ranges of entries that can meet it. */
import type { Value } from '../../types/value.ts';
import type {
  Qualification,
  QualificationLeaf,
} from '../../udr-api/internal/method-descriptors.ts';
import type { Key } from '../trees/purposes.ts';
import type { PartOrder } from './key-order.ts';

/** The strategies of a btree operator class, in their order. */
export const OPERATORS = ['<', '<=', '=', '>=', '>'] as const;

/** The place in an index just before, or just after, all keys that start with `prefix`. */
export interface Cut {
  readonly prefix: Key;
  readonly after: boolean;
}

export interface Range {
  readonly from: Cut;
  readonly to: Cut;
}

/** The place just below or above a value of one key part. No value means above them all. */
interface Edge {
  readonly value: Value | undefined;
  readonly above: boolean;
}

/** A point holds one value: that of its edges. */
interface Interval {
  readonly low: Edge;
  readonly high: Edge;
  readonly isPoint: boolean;
}

const below = (value: Value): Edge => ({ value, above: false });
const above = (value: Value | undefined): Edge => ({ value, above: true });
const span = (low: Edge, high: Edge): Interval => ({ low, high, isPoint: false });
const point = (value: Value): Interval => ({
  low: below(value),
  high: above(value),
  isPoint: true,
});

const TOP = above(undefined);
const EVERYTHING = span(below(null), TOP);

/** Lists on several key parts multiply; past this many ranges, later parts are left to the recheck. */
const MAX_COMBINATIONS = 4096;

export function prefixedBy(prefix: Key): Range {
  return { from: { prefix, after: false }, to: { prefix, after: true } };
}

/** The ranges are in order and do not overlap. They may hold entries that do not qualify. */
export function rangesOf(
  qualification: Qualification | null,
  orders: readonly PartOrder[],
): Range[] {
  if (!qualification) return [prefixedBy([])];
  const allowed = orders.map((order, at) => {
    const intervals = intervalsOf(qualification, order, at);
    return order.descending ? intervals.reverse() : intervals;
  });

  const ranges: Range[] = [];
  const descend = (prefix: Key, combinations: number): void => {
    const at = prefix.length;
    const intervals = allowed[at];
    const count = combinations * (intervals?.length ?? 0);
    if (!intervals || (at > 0 && count > MAX_COMBINATIONS)) {
      return void ranges.push(prefixedBy(prefix));
    }
    for (const interval of intervals) {
      if (interval.isPoint) descend([...prefix, interval.low.value as Value], count);
      else ranges.push(rangeWithin(prefix, interval, orders[at]!.descending));
    }
  };
  descend([], 1);
  return ranges;
}

function rangeWithin(prefix: Key, { low, high }: Interval, descending: boolean): Range {
  const cut = ({ value, above }: Edge): Cut => ({
    prefix: value === undefined ? prefix : [...prefix, value],
    after: above !== descending,
  });
  return descending ? { from: cut(high), to: cut(low) } : { from: cut(low), to: cut(high) };
}

/** What the tree allows for one key part, whatever the others are, in ascending order. */
function intervalsOf(node: Qualification, order: PartOrder, at: number): Interval[] {
  if (node.kind === 'leaf') return node.keyPart === at ? leafIntervals(node) : [EVERYTHING];
  const children = node.children.map((child) => intervalsOf(child, order, at));
  return node.kind === 'and'
    ? children.reduce((left, right) => intersection(left, right, order))
    : union(children.flat(), order);
}

function leafIntervals(leaf: QualificationLeaf): Interval[] {
  const value = leaf.constant?.value;
  if (value === undefined || leaf.negated) return [EVERYTHING];
  // IS NULL arrives as the built-in equality with NULL. What a user's function makes of NULL,
  // as constant or as key, only that function knows.
  const isUsers = leaf.routineId !== 0;
  if (value === null) return [isUsers ? EVERYTHING : point(null)];
  const interval = comparedWith(value, leaf);
  return isUsers && leaf.handlesNulls ? [point(null), interval] : [interval];
}

function comparedWith(value: Value, { strategy, commuted }: QualificationLeaf): Interval {
  switch (OPERATORS[commuted ? OPERATORS.length - 1 - strategy : strategy]!) {
    case '<':
      return span(above(null), below(value));
    case '<=':
      return span(above(null), above(value));
    case '=':
      return point(value);
    case '>=':
      return span(below(value), TOP);
    case '>':
      return span(above(value), TOP);
  }
}

function compareEdges(a: Edge, b: Edge, order: PartOrder): number {
  if (a.value === undefined || b.value === undefined) {
    return Number(a.value === undefined) - Number(b.value === undefined);
  }
  return order.compare(a.value, b.value) || Number(a.above) - Number(b.above);
}

function intersection(left: Interval[], right: Interval[], order: PartOrder): Interval[] {
  const result: Interval[] = [];
  for (let l = 0, r = 0; l < left.length && r < right.length;) {
    const a = left[l]!;
    const b = right[r]!;
    const low = compareEdges(a.low, b.low, order) > 0 ? a.low : b.low;
    const high = compareEdges(a.high, b.high, order) < 0 ? a.high : b.high;
    if (compareEdges(low, high, order) < 0) {
      result.push([a, b].find(({ isPoint }) => isPoint) ?? span(low, high));
    }
    if (high === a.high) l++;
    else r++;
  }
  return result;
}

function union(intervals: Interval[], order: PartOrder): Interval[] {
  const result: Interval[] = [];
  for (const next of intervals.sort((a, b) => compareEdges(a.low, b.low, order))) {
    const last = result.at(-1);
    if (!last || compareEdges(last.high, next.low, order) <= 0) {
      result.push(next);
    } else if (!last.isPoint || !next.isPoint) {
      const high = compareEdges(last.high, next.high, order) > 0 ? last.high : next.high;
      result[result.length - 1] = span(last.low, high);
    }
  }
  return result;
}
