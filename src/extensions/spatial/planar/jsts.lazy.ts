/** All use of jsts, whose declarations say `any` throughout. Nothing of it leaves this file. */
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import 'jsts/org/locationtech/jts/monkey.js';
import Orientation from 'jsts/org/locationtech/jts/algorithm/Orientation.js';
import IndexedFacetDistance from 'jsts/org/locationtech/jts/operation/distance/IndexedFacetDistance.js';
import IsSimpleOp from 'jsts/org/locationtech/jts/operation/IsSimpleOp.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import { spatialError } from '../errors.ts';
import {
  dimensionOf,
  isClosed,
  isEmpty,
  isMulti,
  pathsOf,
  perGeometry,
  shapeOf,
} from '../model.ts';
import type { Dimension, Geometry, Part, Path } from '../model.ts';

interface XY {
  readonly x: number;
  readonly y: number;
}

export type Relation = 'equalsTopo' | 'contains' | 'covers' | 'touches' | 'crosses' | 'overlaps';
export type Overlay = 'intersection' | 'union' | 'difference' | 'symDifference';
export type Derivation = 'convexHull' | 'getCentroid' | 'getInteriorPoint' | 'getBoundary';

type Shape = Record<Relation, (other: Shape) => boolean> &
  Record<Overlay, (other?: Shape) => Shape> &
  Record<Derivation, () => Shape> & {
    relate(other: Shape): { toString(): string };
    buffer(distance: number, quadrantSegments: number): Shape;
    isEmpty(): boolean;
    getDimension(): Dimension;
    getCoordinates(): XY[];
    getNumGeometries(): number;
    getGeometryN(at: number): Shape;
    getExteriorRing(): Shape;
    getNumInteriorRing(): number;
    getInteriorRingN(at: number): Shape;
  };

const factory = new GeometryFactory() as unknown as Record<
  | `create${'' | 'Multi'}${'Point' | 'LineString' | 'Polygon'}`
  | 'createLinearRing'
  | 'createGeometryCollection',
  (...members: unknown[]) => Shape
>;

/** A circle has four times as many edges, and lies within 0.03% of its radius. */
const QUADRANT_SEGMENTS = 32;

/** 1 if the point lies to the left of the line from `a` to `b`, -1 if to the right, else 0. */
export function side(ax: number, ay: number, bx: number, by: number, x: number, y: number): number {
  return Orientation.index(
    new Coordinate(ax, ay),
    new Coordinate(bx, by),
    new Coordinate(x, y),
  ) as number;
}

export function holds(relation: Relation, a: Geometry, b: Geometry): boolean {
  return robustly(() => toShape(a)[relation](toShape(b)));
}

export function relate(a: Geometry, b: Geometry): string {
  return robustly(() => toShape(a).relate(toShape(b)).toString());
}

export function overlay(operation: Overlay, a: Geometry, b: Geometry): Geometry {
  return fromShape(
    robustly(() => toShape(a)[operation](toShape(b))),
    a.srid,
  );
}

export function unionOfAll(geometries: readonly Geometry[], srid: number): Geometry {
  return fromShape(
    robustly(() => factory.createGeometryCollection(geometries.map(toShape)).union()),
    srid,
  );
}

export function derive(derivation: Derivation, geometry: Geometry): Geometry {
  return fromShape(
    robustly(() => toShape(geometry)[derivation]()),
    geometry.srid,
  );
}

/** jsts can leave a false hole in the buffer of a small ring, so it is given open lines only. */
export function buffer(geometry: Geometry, distance: number): Geometry {
  const { srid } = geometry;
  const widened = (shape: Geometry, width: number): Geometry =>
    fromShape(
      robustly(() => toShape(shape).buffer(width, QUADRANT_SEGMENTS)),
      srid,
    );
  const dimension = dimensionOf(geometry);
  if (dimension === 0 || distance === 0 || isEmpty(geometry)) return widened(geometry, distance);
  const lines = shapeOf(1, pathsOf(geometry).flatMap(opened), srid);
  if (dimension === 1) return widened(lines, distance);
  return overlay(
    distance > 0 ? 'union' : 'difference',
    geometry,
    widened(lines, Math.abs(distance)),
  );
}

function opened(path: Path): Part[] {
  const { xy } = path;
  const cut = isClosed(path) ? xy.findIndex((value, at) => value !== xy[at & 1]) & ~1 : -1;
  return cut < 0 ? [[path]] : [[{ xy: xy.subarray(0, cut + 2) }], [{ xy: xy.subarray(cut) }]];
}

const facets = perGeometry((geometry) => new IndexedFacetDistance(toShape(geometry)));

/** Between their points and edges, whether or not one lies inside the other. */
export function edgeDistance(prepared: Geometry, other: Geometry): number {
  return facets(prepared).distance(toShape(other)) as number;
}

export function isSimple(geometry: Geometry): boolean {
  return new IsSimpleOp(toShape(geometry)).isSimple() as boolean;
}

/** What is wrong with a polygon, if anything. */
export function faultOf(polygons: Geometry): { reason: string; x: number; y: number } | undefined {
  const fault = robustly(
    () => new IsValidOp(toShape(polygons)).getValidationError() as unknown,
  ) as { getMessage(): string; getCoordinate(): XY } | null;
  if (!fault) return undefined;
  const { x, y } = fault.getCoordinate();
  return { reason: fault.getMessage().toLowerCase(), x, y };
}

const toShape = perGeometry((geometry): Shape => {
  const { parts } = geometry;
  // To jsts a line that never leaves its first vertex is nothing at all.
  const standsStill = ([path]: Part): boolean =>
    path!.xy.every((value, at) => value === path!.xy[at & 1]);
  const dimension = parts.length > 0 && parts.every(standsStill) ? 0 : dimensionOf(geometry);
  const members = parts.map((part) => memberShape(part, dimension));
  if (!isMulti(geometry) && members[0]) return members[0];
  return factory[`createMulti${(['Point', 'LineString', 'Polygon'] as const)[dimension]}`](members);
});

function memberShape(part: Part, dimension: Dimension): Shape {
  const paths = part.map(({ xy }) =>
    Array.from({ length: xy.length / 2 }, (_, at) => new Coordinate(xy[2 * at], xy[2 * at + 1])),
  );
  if (dimension === 0) return factory.createPoint(paths[0]![0]);
  if (dimension === 1) return factory.createLineString(paths[0]);
  const [shell, ...holes] = paths.map((ring) => factory.createLinearRing(ring));
  return factory.createPolygon(shell, holes);
}

/** No shape mixes dimensions, so of a mixture only the parts of the highest are kept. */
function fromShape(shape: Shape, srid: number): Geometry {
  const dimension = Math.max(shape.getDimension(), 0) as Dimension;
  const parts = Array.from({ length: shape.getNumGeometries() }, (_, at) => shape.getGeometryN(at))
    .filter((member) => !member.isEmpty() && member.getDimension() === dimension)
    .map((member) => (dimension === 2 ? ringsOf(member) : [member]).map(toPath));
  return shapeOf(dimension, parts, srid);
}

function ringsOf(polygon: Shape): Shape[] {
  const holes = Array.from({ length: polygon.getNumInteriorRing() }, (_, at) =>
    polygon.getInteriorRingN(at),
  );
  return [polygon.getExteriorRing(), ...holes];
}

function toPath(shape: Shape): Path {
  return { xy: Float64Array.from(shape.getCoordinates().flatMap(({ x, y }) => [x, y])) };
}

function robustly<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof Error) || error.name !== 'TopologyException') throw error;
    const message = `Edges of these shapes lie too close together to be told apart (${error.message}). Simplify them with SE_Generalize.`;
    throw spatialError('integrity', message);
  }
}
