/**
 * Lengths between a track's positions. The ruler has the last word; what this adds are bounds that
 * spare nearly every reading the cost of a geodesic.
 */
import type { Box, Ruler } from '../../spatial/geometry.ts';
import type { Edge, Position } from './plane.ts';

const RADIANS = Math.PI / 180;
const EQUATOR_RADIUS = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
/** Every radius of curvature of the Earth lies between these. */
const LEAST_RADIUS = 6_330_000;
const GREATEST_RADIUS = 6_405_000;
/** Within so many degrees the Earth is flat, to this share of a length and this many meters. */
const FLAT = { degrees: 0.01, share: 1e-6, meters: 1e-6 };

export class Metric {
  /** @param ruler One that gives meters, if it is geodesic. */
  constructor(readonly ruler: Ruler) {}

  distance(a: Position, b: Position): number {
    return this.ruler.between(a.x, a.y, b.x, b.y);
  }

  isWithin(a: Position, b: Position, limit: number): boolean {
    return this.boundsSayWithin(a, b, limit) ?? this.distance(a, b) <= limit;
  }

  /** On the Earth, the box's height times its width at its middle latitude. */
  area({ minX, minY, maxX, maxY }: Box): number {
    const { east, north } = this.scaleAt((minY + maxY) / 2);
    return (maxX - minX) * east * (maxY - minY) * north;
  }

  /** No position of one box is nearer than this to a position of the other. */
  gap(a: Box, b: Box): number {
    if (!this.ruler.isGeodesic) return this.ruler.atLeast(a, b);
    const otherWay = 360 - (Math.max(a.maxX, b.maxX) - Math.min(a.minX, b.minX));
    const east = Math.max(0, Math.min(Math.max(a.minX - b.maxX, b.minX - a.maxX), otherWay));
    const north = Math.max(0, a.minY - b.maxY, b.minY - a.maxY);
    return arc(north, east, leastCosine(a) * leastCosine(b)) * LEAST_RADIUS;
  }

  /** One box that holds every position within a distance of this one. */
  widen(box: Box, distance: number): Box {
    const [first, ...others] = this.ruler.boxesAround(box, distance);
    return others.length === 0 ? first! : { ...first!, minX: -180, maxX: 180 };
  }

  /** The share of their way at which two steadily moving objects, near each other, are nearest. */
  closest(a: Edge, b: Edge): number {
    const { east, north } = this.scaleAt((a.from.y + a.to.y + b.from.y + b.to.y) / 4);
    const turns = this.ruler.isGeodesic ? Math.round((a.from.x - b.from.x) / 360) : 0;
    const x = (a.from.x - b.from.x - 360 * turns) * east;
    const y = (a.from.y - b.from.y) * north;
    const dx = (a.to.x - a.from.x - (b.to.x - b.from.x)) * east;
    const dy = (a.to.y - a.from.y - (b.to.y - b.from.y)) * north;
    const share = -(x * dx + y * dy) / (dx * dx + dy * dy);
    return share > 0 ? Math.min(share, 1) : 0;
  }

  /** `undefined` where only the ruler can tell. The cheaper bounds come first. */
  private boundsSayWithin(a: Position, b: Position, limit: number): boolean | undefined {
    if (!this.ruler.isGeodesic) return undefined;
    const north = Math.abs(a.y - b.y);
    const east = Math.abs(a.x - b.x);
    if (north * RADIANS * LEAST_RADIUS > limit) return false;
    if ((north + east) * RADIANS * GREATEST_RADIUS <= limit) return true;
    if (north + east < FLAT.degrees) {
      const scale = this.scaleAt((a.y + b.y) / 2);
      const meters = Math.sqrt((east * scale.east) ** 2 + (north * scale.north) ** 2);
      const isClear = Math.abs(meters - limit) > meters * FLAT.share + FLAT.meters;
      return isClear ? meters < limit : undefined;
    }
    const angle = arc(north, east, Math.cos(a.y * RADIANS) * Math.cos(b.y * RADIANS));
    // Rounding leaves a little between the longitudes of a pole.
    if (angle * LEAST_RADIUS > limit + FLAT.meters) return false;
    return angle * GREATEST_RADIUS <= limit ? true : undefined;
  }

  /** The length of one unit of each coordinate. */
  private scaleAt(y: number): { east: number; north: number } {
    if (!this.ruler.isGeodesic) return { east: 1 / this.ruler.unit, north: 1 / this.ruler.unit };
    const cosine = Math.cos(y * RADIANS);
    const shrink = 1 - ECCENTRICITY_SQUARED * (1 - cosine * cosine);
    const degree = (EQUATOR_RADIUS * RADIANS) / Math.sqrt(shrink);
    return {
      east: degree * cosine,
      north: (degree * (1 - ECCENTRICITY_SQUARED)) / shrink,
    };
  }
}

/** The haversine formula, from differences in degrees and the product of the latitudes' cosines. */
function arc(north: number, east: number, cosines: number): number {
  const haversine = (degrees: number): number => Math.sin((degrees * RADIANS) / 2) ** 2;
  return 2 * Math.asin(Math.min(1, Math.sqrt(haversine(north) + cosines * haversine(east))));
}

function leastCosine({ minY, maxY }: Box): number {
  return Math.cos(Math.min(90, Math.max(-minY, maxY)) * RADIANS);
}
