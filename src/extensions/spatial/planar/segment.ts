/** Straight segments in the plane, and how they lie to points and to each other. */
import { pathsOf, type Box, type Geometry } from '../model.ts';
import { topology } from './topology.ts';

/** From `a` to `b`, which may be the same point. */
export interface Segment {
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
}

/** A stretch of a segment, as fractions of its length. Both ends belong to it. */
export type Span = [from: number, to: number];

/** Rounding cannot change a cross product by this share of its two terms. */
const ROUNDING = 1e-15;

/** A lone point is a segment of no length. */
export function* segmentsOf(geometry: Geometry): Generator<Segment> {
  for (const { xy } of pathsOf(geometry)) {
    const last = xy.length - 2;
    for (let at = 0; at === 0 || at < last; at += 2) {
      const next = Math.min(at + 2, last);
      yield { ax: xy[at]!, ay: xy[at + 1]!, bx: xy[next]!, by: xy[next + 1]! };
    }
  }
}

/** Where on the segment a point's foot is, from 0 to 1. */
export function nearestFraction({ ax, ay, bx, by }: Segment, x: number, y: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  return clamped(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy));
}

export function distanceAt(
  { ax, ay, bx, by }: Segment,
  fraction: number,
  x: number,
  y: number,
): number {
  return Math.hypot(ax + fraction * (bx - ax) - x, ay + fraction * (by - ay) - y);
}

/** From a point to the nearest one of the segment. */
export function squaredDistance(segment: Segment, x: number, y: number): number {
  const { ax, ay, bx, by } = segment;
  const fraction = nearestFraction(segment, x, y);
  const dx = ax + fraction * (bx - ax) - x;
  const dy = ay + fraction * (by - ay) - y;
  return dx * dx + dy * dy;
}

/** 1 if the point lies to the left of the segment's line, -1 if to the right, else 0. It is exact. */
export function side({ ax, ay, bx, by }: Segment, x: number, y: number): number {
  const left = (bx - ax) * (y - ay);
  const right = (by - ay) * (x - ax);
  const isClear = Math.abs(left - right) >= ROUNDING * (Math.abs(left) + Math.abs(right));
  return isClear ? Math.sign(left - right) : topology().side(ax, ay, bx, by, x, y);
}

/** Between 0 and 1. What a segment of no length makes of a division is 0. */
export function clamped(fraction: number): number {
  return fraction > 0 ? Math.min(fraction, 1) : 0;
}

export function boxOfSegment({ ax, ay, bx, by }: Segment, margin = 0): Box {
  return {
    minX: Math.min(ax, bx) - margin,
    minY: Math.min(ay, by) - margin,
    maxX: Math.max(ax, bx) + margin,
    maxY: Math.max(ay, by) + margin,
  };
}

/** Whether two segments have points within a distance of each other. */
export function areWithin(a: Segment, b: Segment, distance: number): boolean {
  const least = Math.min(
    squaredDistance(a, b.ax, b.ay),
    squaredDistance(a, b.bx, b.by),
    squaredDistance(b, a.ax, a.ay),
    squaredDistance(b, a.bx, a.by),
  );
  return least <= distance * distance || (separates(a, b) && separates(b, a));
}

/** Whether the ends of one segment lie on different sides of the other's line. */
function separates(line: Segment, { ax, ay, bx, by }: Segment): boolean {
  return side(line, ax, ay) * side(line, bx, by) < 0;
}

/** The part of a segment that is on an edge whose box it meets. Whether there is any is exact. */
export function meeting(segment: Segment, edge: Segment): Span | undefined {
  const { ax, ay, bx, by } = segment;
  const start = side(edge, ax, ay);
  const end = side(edge, bx, by);
  if (start * end > 0) return undefined;
  const edgeStart = side(segment, edge.ax, edge.ay);
  const edgeEnd = side(segment, edge.bx, edge.by);
  if (edgeStart * edgeEnd > 0) return undefined;

  if (ax === bx && ay === by) return [0, 1];
  const [first, second] = [
    nearestFraction(segment, edge.ax, edge.ay),
    nearestFraction(segment, edge.bx, edge.by),
  ];
  if (edgeStart === 0 && edgeEnd === 0) return [Math.min(first, second), Math.max(first, second)];
  if (start === 0 || end === 0) return start === 0 ? [0, 0] : [1, 1];
  if (edgeStart === 0 || edgeEnd === 0) return edgeStart === 0 ? [first, first] : [second, second];

  const [ex, ey] = [edge.bx - edge.ax, edge.by - edge.ay];
  const crossing = clamped(
    ((edge.ax - ax) * ey - (edge.ay - ay) * ex) / ((bx - ax) * ey - (by - ay) * ex),
  );
  return [crossing, crossing];
}
