/**
 * The simplified lines of a subtrack table, and what they tell of the path that they stand for.
 *
 * Each vertex of such a line is on the path, and between two of them the path stays within the line's
 * *slack* of their segment. So it misses what is farther than that from the line. And as it has to get
 * from one end of the segment to the other, it meets every disc of that radius around a point between.
 */
import {
  boxOf,
  pathsOf,
  segmentsOf,
  simplify,
  type Geometry,
  type Region,
} from '../../spatial/geometry.ts';
import { coordinatesOf, type Position } from './plane.ts';

/** No dropped vertex is farther from the result than this share of the diagonal of the line's box. */
const TOLERANCE = 0.01;
/** What rounding may add to a distance: a share of it, and a share of the coordinates. */
const ROUNDING = { ofDistance: 1e-3, ofCoordinates: 1e-12 };

/**
 * Keeps a vertex on each side of the line's bounding box, and simplifies between those. The result
 * has exactly the line's box, so an index of it misses no reading.
 */
export function compact(line: readonly Position[]): Position[] {
  const xy = coordinatesOf(line);
  const [west, east] = extremes(xy, 0);
  const [south, north] = extremes(xy, 1);
  const diagonal = Math.hypot(line[east]!.x - line[west]!.x, line[north]!.y - line[south]!.y);
  return simplify(xy, diagonal * TOLERANCE, [west, east, south, north]).map((at) => line[at]!);
}

/** How far the path may be from a compact line. */
export function slackOf(compacted: Geometry): number {
  const { minX, minY, maxX, maxY } = boxOf(compacted);
  const tolerance = Math.sqrt((maxX - minX) ** 2 + (maxY - minY) ** 2) * TOLERANCE;
  const magnitude = Math.max(1, -minX, -minY, maxX, maxY);
  return tolerance * (1 + ROUNDING.ofDistance) + magnitude * ROUNDING.ofCoordinates;
}

/** Every vertex is a reading, except where a piece is split at the antimeridian. */
export function hasReadingIn(compacted: Geometry, region: Region): boolean {
  const lines = pathsOf(compacted);
  if (lines.length !== 1) return false;
  const { xy } = lines[0]!;
  for (let at = 0; at < xy.length; at += 2) {
    if (region.locate(xy[at]!, xy[at + 1]!) !== 'outside') return true;
  }
  return false;
}

/** False only if a path within `slack` of the shape cannot have touched the region. */
export function mayMeet(compacted: Geometry, slack: number, region: Region): boolean {
  for (const segment of segmentsOf(compacted)) if (region.nearsEdge(segment, slack)) return true;
  return pathsOf(compacted).some(({ xy }) => region.locate(xy[0]!, xy[1]!) !== 'outside');
}

/** True only if the path must have entered the region, as its line passes deep enough through it. */
export function mustMeet(compacted: Geometry, region: Region): boolean {
  const slack = slackOf(compacted);
  for (const segment of segmentsOf(compacted)) {
    const { ax, ay, bx, by } = segment;
    for (const [from, to] of region.spans(segment)) {
      const x = ax + ((from + to) / 2) * (bx - ax);
      const y = ay + ((from + to) / 2) * (by - ay);
      const isDeep = !region.nearsEdge({ ax: x, ay: y, bx: x, by: y }, slack);
      if (isDeep && region.locate(x, y) === 'inside') return true;
    }
  }
  return false;
}

/** The positions of the first vertices that have the least and the greatest X (0) or Y (1). */
function extremes(xy: Float64Array, axis: 0 | 1): [least: number, greatest: number] {
  let least: number = axis;
  let greatest: number = axis;
  for (let at = axis + 2; at < xy.length; at += 2) {
    if (xy[at]! < xy[least]!) least = at;
    if (xy[at]! > xy[greatest]!) greatest = at;
  }
  return [least >> 1, greatest >> 1];
}
