/** Measures on WGS 84, in meters. X is longitude and Y latitude, in degrees. */
import geographiclib from 'geographiclib-geodesic';
import type { Box, Path } from '../model.ts';
import { clamped, type Segment } from '../planar/segment.ts';

const { Geodesic } = geographiclib;
const EARTH = Geodesic.WGS84;
export const RADIANS = Math.PI / 180;
const ECCENTRICITY_SQUARED = EARTH.f * (2 - EARTH.f);
/** No degree of latitude is shorter than one at the equator. */
const SHORTEST_DEGREE = northwardDegree(0);
const MAX_STEPS = 8;

export interface Nearest {
  readonly distance: number;
  /** How far along the segment, from 0 to 1. */
  readonly fraction: number;
}

/** All within `radius` meters of a position. */
export interface Disc {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

export function geodesicDistance(ax: number, ay: number, bx: number, by: number): number {
  return EARTH.Inverse(ay, ax, by, bx, Geodesic.DISTANCE).s12!;
}

/** Meters east and north, along the geodesic from an origin: the azimuthal equidistant projection. */
export function offsetFrom(
  originX: number,
  originY: number,
  x: number,
  y: number,
): [number, number] {
  const { s12, azi1 } = EARTH.Inverse(originY, originX, y, x);
  return [s12! * Math.sin(azi1! * RADIANS), s12! * Math.cos(azi1! * RADIANS)];
}

export function positionAt(
  originX: number,
  originY: number,
  east: number,
  north: number,
): [number, number] {
  const azimuth = Math.atan2(east, north) / RADIANS;
  const { lon2, lat2 } = EARTH.Direct(originY, originX, azimuth, Math.hypot(east, north));
  return [lon2!, lat2!];
}

/** With geodesics for edges. Of the two parts into which a ring cuts the earth, the smaller. */
export function ringArea({ xy }: Path): number {
  const polygon = EARTH.Polygon(false);
  for (let at = 2; at < xy.length; at += 2) polygon.AddPoint(xy[at + 1]!, xy[at]!);
  return Math.abs(polygon.Compute(false, true).area!);
}

/** Its radius is the most that a straight path in degrees from the middle to a corner can measure. */
export function discAround({ minX, minY, maxX, maxY }: Box): Disc {
  const width = (maxX - minX) * eastwardDegree(Math.max(minY, -maxY, 0));
  const height = (maxY - minY) * northwardDegree(Math.max(maxY, -minY));
  return { x: (minX + maxX) / 2, y: (minY + maxY) / 2, radius: Math.hypot(width, height) / 2 };
}

/** Never more than the distance between what two discs hold. Negative if they overlap. */
export function gapBetween(a: Disc, b: Disc): number {
  return geodesicDistance(a.x, a.y, b.x, b.y) - a.radius - b.radius;
}

/** One box, or two at the antimeridian, that hold all that is within a distance of a box. */
export function boxesAround(box: Box, meters: number): Box[] {
  const minY = Math.max(box.minY - meters / SHORTEST_DEGREE, -90);
  const maxY = Math.min(box.maxY + meters / SHORTEST_DEGREE, 90);
  const farthest = Math.max(maxY, -minY);
  const margin = farthest === 90 ? 360 : meters / eastwardDegree(farthest);
  const [west, east] = [box.minX - margin, box.maxX + margin];
  const between = (minX: number, maxX: number): Box => ({ minX, minY, maxX, maxY });
  if (east - west >= 360) return [between(-180, 180)];
  if (west <= -180) return [between(-180, east), between(west + 360, 180)];
  return east >= 180 ? [between(west, 180), between(-180, east - 360)] : [between(west, east)];
}

/**
 * For a segment that is short enough to be nearly a geodesic. Each step moves along it by what
 * would reach the foot of the perpendicular on a sphere.
 */
export function nearestOnShortSegment({ ax, ay, bx, by }: Segment, x: number, y: number): Nearest {
  let best = { distance: Infinity, fraction: 0 };
  let fraction = 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    const footX = fraction === 1 ? bx : ax + fraction * (bx - ax);
    const footY = fraction === 1 ? by : ay + fraction * (by - ay);
    const { s12: distance = 0, azi1 = 0 } = EARTH.Inverse(footY, footX, y, x);
    if (distance < best.distance) best = { distance, fraction };

    const east = (bx - ax) * eastwardDegree(footY);
    const north = (by - ay) * northwardDegree(footY);
    const length = Math.hypot(east, north);
    if (length === 0) break;
    const angle = azi1 * RADIANS - Math.atan2(east, north);
    const arc = distance / EARTH.a;
    const ahead = EARTH.a * Math.atan2(Math.sin(arc) * Math.cos(angle), Math.cos(arc));
    const next = clamped(fraction + ahead / length);
    const isAtEnd = next === 0 || next === 1;
    if (next === fraction || (!isAtEnd && Math.abs(ahead) < 1e-7 * distance)) break;
    fraction = next;
  }
  return best;
}

function eastwardDegree(latitude: number): number {
  return (EARTH.a * RADIANS * Math.cos(latitude * RADIANS)) / Math.sqrt(flatteningTerm(latitude));
}

function northwardDegree(latitude: number): number {
  return (EARTH.a * RADIANS * (1 - ECCENTRICITY_SQUARED)) / flatteningTerm(latitude) ** 1.5;
}

function flatteningTerm(latitude: number): number {
  return 1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIANS) ** 2;
}
