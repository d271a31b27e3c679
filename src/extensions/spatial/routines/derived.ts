/** The functions that work out a new shape. Only SE_Generalize keeps Z and M. */
import { defineFunction, sql } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import { geodesicBuffer } from '../measures/geodesic-buffer.ts';
import { Ruler } from '../measures/ruler.ts';
import {
  boxOf,
  dimensionOf,
  isClosed,
  isEmpty,
  mapPaths,
  pathsOf,
  rectangleOf,
  selectVertices,
  shapeOf,
  vertexCount,
} from '../model.ts';
import type { Geometry } from '../model.ts';
import type { Overlay } from '../planar/jsts.lazy.ts';
import { simplify } from '../planar/simplify.ts';
import { topology } from '../planar/topology.ts';
import { systemOf } from '../systems/lookup.ts';
import { validated } from '../validation.ts';
import { binary, unary, type Definition } from './signatures.ts';
import { geometry, shapeType } from './types.ts';

const WORLD = { minX: -180, minY: -90, maxX: 180, maxY: 90 };

const point = shapeType('st_point');

export const DERIVED: Definition[] = [
  unary('st_envelope', shapeType('st_polygon'), envelopeOf),
  unary('st_boundary', geometry, (shape) => topology().derive('getBoundary', shape)),
  unary('st_convexhull', geometry, (shape) => topology().derive('convexHull', shape)),
  unary('st_centroid', point, (shape) => topology().derive('getCentroid', shape)),
  unary('st_pointonsurface', point, (shape) => topology().derive('getInteriorPoint', shape)),

  binary('st_intersection', geometry, (a, b) => topology().overlay('intersection', a, b)),
  binary('st_difference', geometry, (a, b) => topology().overlay('difference', a, b)),
  binary('st_union', geometry, (a, b) => merge('union', a, b)),
  binary('st_symdifference', geometry, (a, b) => merge('symDifference', a, b)),

  defineFunction({
    name: 'st_buffer',
    args: [geometry, sql.float],
    returns: geometry,
    run: (shape, distance) => buffer(shape, distance, Ruler.PLAIN),
  }),
  defineFunction({
    name: 'st_buffer',
    args: [geometry, sql.float, sql.lvarchar],
    returns: geometry,
    run: (shape, distance, unit) => buffer(shape, distance, Ruler.of(shape.srid, unit)),
  }),
  defineFunction({
    name: 'se_generalize',
    args: [geometry, sql.float],
    returns: geometry,
    run: generalize,
  }),
];

/** A side of no length is widened a little, since a polygon must have an area. */
export function envelopeOf(shape: Geometry): Geometry {
  if (isEmpty(shape)) return shapeOf(2, [], shape.srid);
  const widened = (low: number, high: number, limit: number): [number, number] => {
    if (low < high) return [low, high];
    const margin = Math.max(1e-7, Math.abs(low) * Number.EPSILON);
    const bound = systemOf(shape.srid).isGeographic ? limit : Infinity;
    return [Math.max(low - margin, -bound), Math.min(high + margin, bound)];
  };
  const box = boxOf(shape);
  const [minX, maxX] = widened(box.minX, box.maxX, WORLD.maxX);
  const [minY, maxY] = widened(box.minY, box.maxY, WORLD.maxY);
  return rectangleOf({ minX, minY, maxX, maxY }, shape.srid);
}

function merge(operation: Overlay, a: Geometry, b: Geometry): Geometry {
  if (dimensionOf(a) === dimensionOf(b) || isEmpty(a) || isEmpty(b))
    return topology().overlay(operation, a, b);
  const message = `No shape can hold both a ${a.kind.toUpperCase()} and a ${b.kind.toUpperCase()}. Give them one dimension first, as ST_Buffer does.`;
  throw spatialError('incompatible', message);
}

function buffer(shape: Geometry, distance: number, ruler: Ruler): Geometry {
  const width = distance * ruler.unit;
  if (ruler.isGeodesic && width !== 0) return geodesicBuffer(shape, width);
  const widened = topology().buffer(shape, width);
  if (!systemOf(shape.srid).isGeographic) return validated(widened);
  const { minX, minY, maxX, maxY } = boxOf(widened);
  const isOnEarth = Math.max(-minX, maxX) <= WORLD.maxX && Math.max(-minY, maxY) <= WORLD.maxY;
  return isOnEarth
    ? widened
    : topology().overlay('intersection', widened, rectangleOf(WORLD, shape.srid));
}

function generalize(shape: Geometry, threshold: number): Geometry | null {
  if (threshold < 0)
    throw spatialError('badParameter', `The threshold is ${threshold}, but cannot be negative.`);
  if (dimensionOf(shape) === 0 || isEmpty(shape)) return null;
  const simpler = mapPaths(shape, (path) => selectVertices(path, simplify(path.xy, threshold)));
  const isPolygonal = dimensionOf(shape) === 2;
  const before = pathsOf(shape);
  const hasCollapsed = pathsOf(simpler).some(
    (path, at) =>
      isClosed(path) && vertexCount(path) < Math.min(isPolygonal ? 4 : 3, vertexCount(before[at]!)),
  );
  if (!hasCollapsed && !(isPolygonal && topology().faultOf(simpler))) return simpler;
  const message = `With a threshold of ${threshold} this ${shape.kind.toUpperCase()} would collapse or cross itself. Use a smaller one.`;
  throw spatialError('integrity', message);
}
