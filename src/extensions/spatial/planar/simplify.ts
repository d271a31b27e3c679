import { checkCancelled } from '../../../udr-api/index.ts';
import { distanceAt, nearestFraction } from './region.ts';

/**
 * Douglas and Peucker's method: the positions of the vertices to keep, so that no other is farther
 * than `tolerance` from the line. Unlike jsts's, it says which they are and does not recurse.
 */
export function simplify(xy: ArrayLike<number>, tolerance: number): number[] {
  const last = xy.length / 2 - 1;
  const kept = last < 0 ? [] : [0];
  const ends = last > 0 ? [last] : [];
  while (ends.length > 0) {
    checkCancelled();
    const [from, to] = [kept.at(-1)!, ends.at(-1)!];
    const chord = {
      ax: xy[2 * from]!,
      ay: xy[2 * from + 1]!,
      bx: xy[2 * to]!,
      by: xy[2 * to + 1]!,
    };
    let farthest = from;
    let greatest = tolerance;
    for (let at = from + 1; at < to; at++) {
      const x = xy[2 * at]!;
      const y = xy[2 * at + 1]!;
      const distance = distanceAt(chord, nearestFraction(chord, x, y), x, y);
      if (distance > greatest) [farthest, greatest] = [at, distance];
    }
    if (farthest === from) kept.push(ends.pop()!);
    else ends.push(farthest);
  }
  return kept;
}
