/** Distances, lengths and areas in one coordinate system and one unit. */
import { boxOf, isEmpty, requireSameSrid } from '../model.ts';
import type { Box, Geometry, Path } from '../model.ts';
import { intersects } from '../planar/predicates.ts';
import { distanceAt, nearestFraction, segmentsOf, type Segment } from '../planar/segment.ts';
import { topology } from '../planar/topology.ts';
import { metersIn, systemOf } from '../systems/lookup.ts';
import {
  boxesAround,
  discAround,
  gapBetween,
  geodesicDistance,
  ringArea,
  type Nearest,
} from './ellipsoid.ts';
import { geodesicEdgeDistance, nearestOnSegment } from './geodesic-distance.ts';

/** What measuring needs to know of a plane, or of the earth. */
interface Surface {
  between(ax: number, ay: number, bx: number, by: number): number;
  toSegment(segment: Segment, x: number, y: number): Nearest;
  betweenEdges(a: Geometry, b: Geometry): number;
  ringArea(ring: Path): number;
  gap(a: Box, b: Box): number;
  boxesAround(box: Box, distance: number): Box[];
}

const EARTH: Surface = {
  between: geodesicDistance,
  toSegment: nearestOnSegment,
  betweenEdges: geodesicEdgeDistance,
  ringArea,
  gap: (a, b) => Math.max(gapBetween(discAround(a), discAround(b)), 0),
  boxesAround,
};

const PLANE: Surface = {
  between: (ax, ay, bx, by) => Math.hypot(bx - ax, by - ay),
  toSegment(segment, x, y) {
    const fraction = nearestFraction(segment, x, y);
    return { distance: distanceAt(segment, fraction, x, y), fraction };
  },
  betweenEdges: (a, b) =>
    b.kind === 'point' ? topology().edgeDistance(a, b) : topology().edgeDistance(b, a),
  ringArea({ xy }) {
    // Measured from the first vertex, so that large coordinates lose no digits.
    const [x = 0, y = 0] = xy;
    let twice = 0;
    for (let at = 2; at + 2 < xy.length; at += 2) {
      twice += (xy[at]! - x) * (xy[at + 3]! - y) - (xy[at + 2]! - x) * (xy[at + 1]! - y);
    }
    return Math.abs(twice) / 2;
  },
  gap: (a, b) =>
    Math.hypot(
      Math.max(a.minX - b.maxX, b.minX - a.maxX, 0),
      Math.max(a.minY - b.maxY, b.minY - a.maxY, 0),
    ),
  boxesAround: ({ minX, minY, maxX, maxY }, by) => [
    { minX: minX - by, minY: minY - by, maxX: maxX + by, maxY: maxY + by },
  ],
};

/** Keeps a bound a bound, whatever rounding does to it. */
const ALLOWANCE = { factor: 1e-9, meters: 1e-6 };

export class Ruler {
  /** Takes coordinates as they are, be they degrees. */
  static readonly PLAIN = new Ruler(false, 1);

  private readonly surface: Surface;

  /** @param unit The size of the results' unit: in meters if geodesic, else in the coordinates' unit. */
  private constructor(
    readonly isGeodesic: boolean,
    readonly unit: number,
  ) {
    this.surface = isGeodesic ? EARTH : PLANE;
  }

  /** Without a unit: meters in a geographic system, and a projected system's own. */
  static of(srid: number, unit?: string): Ruler {
    const { isGeographic, metersPerUnit } = systemOf(srid);
    return new Ruler(isGeographic, unit === undefined ? 1 : metersIn(unit) / metersPerUnit);
  }

  between(ax: number, ay: number, bx: number, by: number): number {
    return this.surface.between(ax, ay, bx, by) / this.unit;
  }

  toSegment(segment: Segment, x: number, y: number): Nearest {
    const { distance, fraction } = this.surface.toSegment(segment, x, y);
    return { distance: distance / this.unit, fraction };
  }

  /** 0 if they intersect; `null` if one is empty. */
  distance(a: Geometry, b: Geometry): number | null {
    requireSameSrid(a, b);
    if (isEmpty(a) || isEmpty(b)) return null;
    if (a.kind === 'point' && b.kind === 'point') {
      const [from, to] = [boxOf(a), boxOf(b)];
      return this.between(from.minX, from.minY, to.minX, to.minY);
    }
    return intersects(a, b) ? 0 : this.surface.betweenEdges(a, b) / this.unit;
  }

  /** Of lines, or of a polygon's rings. */
  length(geometry: Geometry): number {
    let sum = 0;
    for (const { ax, ay, bx, by } of segmentsOf(geometry))
      sum += this.surface.between(ax, ay, bx, by);
    return sum / this.unit;
  }

  area({ parts }: Geometry): number {
    const signed = parts.flatMap((part) =>
      part.map((ring, at) => this.surface.ringArea(ring) * (at === 0 ? 1 : -1)),
    );
    return signed.reduce((sum, area) => sum + area, 0) / this.unit ** 2;
  }

  /** Never more than the distance between anything in one box and anything in the other. */
  atLeast(a: Box, b: Box): number {
    const gap = this.surface.gap(a, b) * (1 - ALLOWANCE.factor) - ALLOWANCE.meters;
    return Math.max(gap, 0) / this.unit;
  }

  /** Boxes that together hold all that is within a distance of a box. */
  boxesAround(box: Box, distance: number): Box[] {
    return this.surface.boxesAround(
      box,
      distance * this.unit * (1 + ALLOWANCE.factor) + ALLOWANCE.meters,
    );
  }
}
