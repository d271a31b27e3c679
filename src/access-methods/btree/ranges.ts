/** Turns a qualification into the ranges of entries that can meet it. */
import { prefixEnd } from '../../storage/key-space.ts';
import { NO_BYTES, type KeyRange } from '../../storage/store.ts';
import type { Qualification, QualificationLeaf } from '../../udr-api/internal/descriptors.ts';
import type { KeyPart } from '../index-binding.ts';
import { keyPrefix, notNullMark } from './entry-key.ts';

/** The strategies of a btree operator class, in their order. */
export const OPERATORS = ['<', '<=', '=', '>=', '>'] as const;

/** The encodings of one key part from `from` up to `to`. A point holds one value: `from`. */
interface Interval {
  readonly from: Buffer;
  readonly to: Buffer;
  readonly isPoint: boolean;
}

/** Above every encoded part: only a descending NULL starts with 0xff, and that is one byte long. */
const TOP = Buffer.of(0xff, 0xff);
const EVERYTHING: Interval = { from: NO_BYTES, to: TOP, isPoint: false };

/** Lists on several key parts multiply; past this many ranges, later parts are left to the recheck. */
const MAX_COMBINATIONS = 4096;

/** The ranges are in order and do not overlap. They may hold entries that do not qualify. */
export function rangesOf(
  qualification: Qualification | null,
  parts: readonly KeyPart[],
): KeyRange[] {
  if (!qualification) return [{}];
  const allowed = parts.map((part, at) => intervalsOf(qualification, part, at));

  const descend = (prefix: Buffer, at: number, combinations: number): KeyRange[] => {
    const intervals = allowed[at] ?? [EVERYTHING];
    const count = combinations * intervals.length;
    if (at > 0 && count > MAX_COMBINATIONS) return [rangeWithin(prefix, EVERYTHING)];
    return intervals.flatMap((interval) =>
      interval.isPoint
        ? descend(Buffer.concat([prefix, interval.from]), at + 1, count)
        : rangeWithin(prefix, interval),
    );
  };
  return descend(NO_BYTES, 0, 1);
}

function rangeWithin(prefix: Buffer, { from, to }: Interval): KeyRange {
  return {
    from: Buffer.concat([prefix, from]),
    to: to === TOP ? prefixEnd(prefix) : Buffer.concat([prefix, to]),
  };
}

/** What the tree allows for one key part, whatever the others are. */
function intervalsOf(node: Qualification, part: KeyPart, at: number): Interval[] {
  if (node.kind === 'leaf') return [node.keyPart === at ? leafInterval(node, part) : EVERYTHING];
  const children = node.children.map((child) => intervalsOf(child, part, at));
  return node.kind === 'and' ? children.reduce(intersection) : union(children.flat());
}

function leafInterval(leaf: QualificationLeaf, part: KeyPart): Interval {
  const value = leaf.constant?.value;
  if (value === undefined || leaf.negated) return EVERYTHING;
  if (value === null) {
    if (OPERATORS[leaf.strategy] !== '=') return EVERYTHING;
    // IS NULL arrives as equality with NULL.
    const from = keyPrefix([part], [null]);
    return { from, to: prefixEnd(from) ?? TOP, isPoint: true };
  }
  const at = keyPrefix([part], [value]);
  const after = prefixEnd(at)!;
  const first = notNullMark(part);
  const end = prefixEnd(first)!;

  // Swapped arguments and a descending part each turn the comparison around.
  const turned = leaf.commuted !== part.descending;
  switch (OPERATORS[turned ? OPERATORS.length - 1 - leaf.strategy : leaf.strategy]!) {
    case '<':
      return { from: first, to: at, isPoint: false };
    case '<=':
      return { from: first, to: after, isPoint: false };
    case '=':
      return { from: at, to: after, isPoint: true };
    case '>=':
      return { from: at, to: end, isPoint: false };
    case '>':
      return { from: after, to: end, isPoint: false };
  }
}

function intersection(left: Interval[], right: Interval[]): Interval[] {
  const result: Interval[] = [];
  for (let l = 0, r = 0; l < left.length && r < right.length;) {
    const a = left[l]!;
    const b = right[r]!;
    const from = a.from.compare(b.from) > 0 ? a.from : b.from;
    const to = a.to.compare(b.to) < 0 ? a.to : b.to;
    if (from.compare(to) < 0) {
      result.push([a, b].find(({ isPoint }) => isPoint) ?? { from, to, isPoint: false });
    }
    if (to === a.to) l++;
    else r++;
  }
  return result;
}

function union(intervals: Interval[]): Interval[] {
  const result: Interval[] = [];
  for (const next of intervals.sort((a, b) => a.from.compare(b.from))) {
    const last = result.at(-1);
    if (!last || last.to.compare(next.from) <= 0) {
      result.push(next);
    } else if (!last.isPoint || !next.isPoint) {
      const to = last.to.compare(next.to) > 0 ? last.to : next.to;
      result[result.length - 1] = { from: last.from, to, isPoint: false };
    }
  }
  return result;
}
