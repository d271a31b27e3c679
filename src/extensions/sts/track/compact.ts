/** The simplified lines of a subtrack table, and what they tell of the readings that they stand for. */
import {
  boxOf,
  pathsOf,
  regionOf,
  segmentsOf,
  simplify,
  type Box,
  type Geometry,
} from '../../spatial/geometry.ts';
import { boxAround, coordinatesOf, type Position } from './plane.ts';

/** No dropped vertex is farther from the result than this share of the diagonal of the line's box. */
const TOLERANCE = 0.01;
const ROUNDING_ALLOWANCE = 1.001;

/**
 * Keeps a vertex on each side of the line's bounding box, and simplifies between those. The result
 * has exactly the line's box, so an index of it misses no reading.
 */
export function compact(line: readonly Position[]): Position[] {
  const box = boxAround(line);
  const { minX, minY, maxX, maxY } = box;
  const tolerance = toleranceFor(box);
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

/** Every vertex is a reading, except where a piece is split at the antimeridian. */
export function hasReadingIn(compacted: Geometry, region: Geometry): boolean {
  const [line, ...others] = pathsOf(compacted);
  if (!line || others.length > 0) return false;
  for (let at = 0; at < line.xy.length; at += 2) {
    if (regionOf(region).locate(line.xy[at]!, line.xy[at + 1]!) !== 'outside') return true;
  }
  return false;
}

/** False only if the exact path cannot have touched the box. */
export function mayMeet(compacted: Geometry, { minX, minY, maxX, maxY }: Box): boolean {
  const margin = toleranceFor(boxOf(compacted)) * ROUNDING_ALLOWANCE;
  for (const { ax, ay, bx, by } of segmentsOf(compacted)) {
    const isBeside = Math.max(ax, bx) + margin < minX || Math.min(ax, bx) - margin > maxX;
    const isAboveOrBelow = Math.max(ay, by) + margin < minY || Math.min(ay, by) - margin > maxY;
    if (isBeside || isAboveOrBelow) continue;
    // Last, whether the segment's line passes the box. All three terms are scaled by its length.
    const [dx, dy] = [bx - ax, by - ay];
    const offset = dx * ((minY + maxY) / 2 - ay) - dy * ((minX + maxX) / 2 - ax);
    const reach = (Math.abs(dx) * (maxY - minY) + Math.abs(dy) * (maxX - minX)) / 2;
    if (Math.abs(offset) <= reach + margin * Math.hypot(dx, dy)) return true;
  }
  return false;
}

function toleranceFor({ minX, minY, maxX, maxY }: Box): number {
  return Math.hypot(maxX - minX, maxY - minY) * TOLERANCE;
}
