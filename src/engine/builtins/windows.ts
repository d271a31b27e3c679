/** The functions that exist only over a window. */
import type { Row, Value } from '../../types/value.ts';
import { badArgument } from './signatures.ts';

/** A run of a partition's rows, by position: from `start` up to, but without, `end`. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** The rows of one partition, in the window's order. */
export interface Partition {
  readonly size: number;
  /** The function's arguments for each row. */
  readonly args: readonly Row[];
  /** The rows that the window's order does not tell from this one. */
  peers(at: number): Extent;
  frame(at: number): Extent;
}

/** Gives the function's result by position. It is asked for each in ascending order. */
export type WindowFunction = (partition: Partition) => (at: number) => Value;

export const rowNumber: WindowFunction = () => (at) => at + 1;

export const rank: WindowFunction = (partition) => (at) => partition.peers(at).start + 1;

export const denseRank: WindowFunction = (partition) => {
  let groups = 0;
  return (at) => (partition.peers(at).start === at ? ++groups : groups);
};

export const percentRank: WindowFunction = (partition) => (at) =>
  partition.peers(at).start / Math.max(partition.size - 1, 1);

export const cumulativeDistribution: WindowFunction = (partition) => (at) =>
  partition.peers(at).end / partition.size;

/** Rows that do not divide evenly go to the first tiles, one to each. */
export const ntile: WindowFunction = ({ size, args }) => {
  const tiles = wholeNumber(args[0]![0]!, 1, 'The argument of NTILE');
  const small = Math.floor(size / tiles);
  const largeTiles = size % tiles;
  const inLarge = largeTiles * (small + 1);
  return (at) =>
    1 + Math.floor(at < inLarge ? at / (small + 1) : largeTiles + (at - inLarge) / small);
};

/** LAG and LEAD. Their arguments are the value, the distance and the default. */
export function neighbour(direction: 1 | -1, ignoreNulls: boolean): WindowFunction {
  return (partition) => {
    const { values, before } = candidates(partition, ignoreNulls);
    return (at) => {
      const [own = null, given = 1, otherwise = null] = partition.args[at]!;
      const distance = wholeNumber(given, 0, 'The offset of LAG or LEAD');
      if (distance === 0) return own;
      const found = values[direction < 0 ? before[at]! - distance : before[at + 1]! + distance - 1];
      return found === undefined ? otherwise : found;
    };
  };
}

/** FIRST_VALUE and LAST_VALUE. */
export function edgeValue(edge: 'first' | 'last', ignoreNulls: boolean): WindowFunction {
  return (partition) => {
    const { values, before } = candidates(partition, ignoreNulls);
    return (at) => {
      const { start, end } = partition.frame(at);
      const [first, last] = [before[start]!, before[end]! - 1];
      return first > last ? null : values[edge === 'first' ? first : last]!;
    };
  };
}

/** The values that count, and for each position how many of them lie before it. */
function candidates(
  { args }: Partition,
  ignoreNulls: boolean,
): { values: Value[]; before: number[] } {
  const values: Value[] = [];
  const before = [0];
  for (const [value = null] of args) {
    if (value !== null || !ignoreNulls) values.push(value);
    before.push(values.length);
  }
  return { values, before };
}

/** Checks a count of rows, which the binder has made a FLOAT so that a fraction can be seen. */
export function wholeNumber(value: Value, least: number, what: string): number {
  const number = value as number | null;
  if (number !== null && Number.isInteger(number) && number >= least) return number;
  throw badArgument(`${what} must be a whole number of ${least} or more, not ${number ?? 'NULL'}.`);
}
