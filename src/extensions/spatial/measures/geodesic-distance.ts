/**
 * The shortest geodesic between two shapes whose edges are straight in degrees, as the predicates
 * have them. Both are halved again and again, and a pair of pieces is given up as soon as the discs
 * around them are farther apart than the best distance so far.
 */
import { checkCancelled } from '../../../udr-api/index.ts';
import { boxOfPaths, pathsOf, perGeometry, type Geometry, type Path } from '../model.ts';
import { nearestFraction, type Segment } from '../planar/segment.ts';
import { discAround, gapBetween, geodesicDistance, nearestOnShortSegment } from './ellipsoid.ts';
import type { Disc, Nearest } from './ellipsoid.ts';

/** In degrees. A longer edge bends too much to have just one nearest point. */
const SHORT_EDGE = 0.1;

class Piece {
  readonly disc: Disc;
  /** Set if this is one short edge or a point, and so is not halved. */
  readonly segment: Segment | undefined;
  private known: Piece[] | undefined;

  constructor(private readonly paths: readonly Path[]) {
    this.disc = discAround(boxOfPaths(paths));
    const [ax = 0, ay = 0, bx = ax, by = ay, more] = paths[0]!.xy;
    const segment = { ax, ay, bx, by };
    this.segment =
      paths.length === 1 && more === undefined && isShort(segment) ? segment : undefined;
  }

  get halves(): Piece[] {
    return (this.known ??= halved(this.paths).map((paths) => new Piece(paths)));
  }
}

const pieceOf = perGeometry((geometry) => new Piece(pathsOf(geometry)));

/** Between their points and edges, whether or not one lies inside the other. */
export function geodesicEdgeDistance(a: Geometry, b: Geometry): number {
  return closest(pieceOf(a), pieceOf(b), (first, second) => [
    nearestOnShortSegment(first, second.ax, second.ay).distance,
    nearestOnShortSegment(second, first.ax, first.ay).distance,
    nearestOnShortSegment(first, second.bx, second.by).distance,
    nearestOnShortSegment(second, first.bx, first.by).distance,
  ]);
}

export function nearestOnSegment(segment: Segment, x: number, y: number): Nearest {
  if (isShort(segment)) return nearestOnShortSegment(segment, x, y);
  const { ax, ay, bx, by } = segment;
  let best = { distance: geodesicDistance(ax, ay, x, y), fraction: 0 };
  const whole = new Piece([{ xy: Float64Array.of(ax, ay, bx, by) }]);
  closest(new Piece([{ xy: Float64Array.of(x, y) }]), whole, (_, part) => {
    const { distance, fraction } = nearestOnShortSegment(part, x, y);
    const from = nearestFraction(segment, part.ax, part.ay);
    const to = nearestFraction(segment, part.bx, part.by);
    if (distance < best.distance) best = { distance, fraction: from + fraction * (to - from) };
    return [distance];
  });
  return best;
}

function closest(
  left: Piece,
  right: Piece,
  distances: (a: Segment, b: Segment) => number[],
): number {
  let best = Infinity;
  const search = (a: Piece, b: Piece): void => {
    if (a.segment && b.segment) {
      best = Math.min(best, ...distances(a.segment, b.segment));
      return;
    }
    checkCancelled();
    const halvesFirst = !a.segment && (b.segment !== undefined || a.disc.radius >= b.disc.radius);
    const pairs = (halvesFirst ? a : b).halves.map((half) => {
      const [first, second] = halvesFirst ? [half, b] : [a, half];
      return { first, second, gap: gapBetween(first.disc, second.disc) };
    });
    for (const { first, second, gap } of pairs.sort((p, q) => p.gap - q.gap)) {
      if (Math.max(gap, 0) < best) search(first, second);
    }
  };
  search(left, right);
  return best;
}

function isShort({ ax, ay, bx, by }: Segment): boolean {
  return Math.abs(bx - ax) <= SHORT_EDGE && Math.abs(by - ay) <= SHORT_EDGE;
}

/** Several paths into two groups, a path at its middle vertex, an edge at its middle. */
export function halved(paths: readonly Path[]): Path[][] {
  if (paths.length > 1) return [paths.slice(0, paths.length >> 1), paths.slice(paths.length >> 1)];
  let { xy } = paths[0]!;
  if (xy.length === 4) {
    const [ax = 0, ay = 0, bx = 0, by = 0] = xy;
    xy = Float64Array.of(ax, ay, (ax + bx) / 2, (ay + by) / 2, bx, by);
  }
  const middle = 2 * (xy.length >> 2);
  return [[{ xy: xy.subarray(0, middle + 2) }], [{ xy: xy.subarray(middle) }]];
}
