import { simplify } from '../../spatial/geometry.ts';
import { boxAround, coordinatesOf, type Position } from './plane.ts';

/** No dropped vertex is farther from the result than this share of the diagonal of the line's box. */
const TOLERANCE = 0.01;

/**
 * Keeps a vertex on each side of the line's bounding box, and simplifies between those. The result
 * has exactly the line's box, so an index of it misses no reading.
 */
export function compact(line: readonly Position[]): Position[] {
  const { minX, minY, maxX, maxY } = boxAround(line);
  const tolerance = Math.hypot(maxX - minX, maxY - minY) * TOLERANCE;
  const ends = new Set([
    line.findIndex(({ x }) => x === minX),
    line.findIndex(({ x }) => x === maxX),
    line.findIndex(({ y }) => y === minY),
    line.findIndex(({ y }) => y === maxY),
    line.length - 1,
  ]);
  const xy = coordinatesOf(line);
  const kept = [line[0]!];
  let start = 0;
  for (const end of [...ends].sort((a, b) => a - b)) {
    const offsets = simplify(xy.subarray(2 * start, 2 * end + 2), tolerance);
    for (const offset of offsets.slice(1)) kept.push(line[start + offset]!);
    start = end;
  }
  return kept;
}
