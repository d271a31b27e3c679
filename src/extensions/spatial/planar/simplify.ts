import { checkCancelled } from '../../../udr-api/index.ts';
import { squaredDistance } from './segment.ts';

/**
 * Douglas and Peucker's method: the positions of the vertices to keep, so that no other is farther
 * than `tolerance` from the line. Unlike jsts's, it says which they are and does not recurse.
 *
 * @param required The positions of vertices to keep in any case, besides the first and the last.
 */
export function simplify(
  xy: Float64Array,
  tolerance: number,
  required: readonly number[] = [],
): number[] {
  if (xy.length === 0) return [];
  const kept = [0];
  const ends = [xy.length / 2 - 1, ...required].sort((a, b) => b - a);
  while (ends.length > 0) {
    checkCancelled();
    const from = kept[kept.length - 1]!;
    const to = ends[ends.length - 1]!;
    const farthest = farthestBetween(xy, from, to, tolerance);
    if (farthest !== from) ends.push(farthest);
    else if (ends.pop() !== from) kept.push(to);
  }
  return kept;
}

/** `from`, if none of the vertices between the two is farther than `tolerance` from their chord. */
function farthestBetween(xy: Float64Array, from: number, to: number, tolerance: number): number {
  const chord = { ax: xy[2 * from]!, ay: xy[2 * from + 1]!, bx: xy[2 * to]!, by: xy[2 * to + 1]! };
  let farthest = from;
  let greatest = 0;
  for (let at = from + 1; at < to; at++) {
    const squared = squaredDistance(chord, xy[2 * at]!, xy[2 * at + 1]!);
    if (squared <= greatest) continue;
    farthest = at;
    greatest = squared;
  }
  return Math.sqrt(greatest) > tolerance ? farthest : from;
}
