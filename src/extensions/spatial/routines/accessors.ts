/** The functions that tell something of one shape, or give a part of it. Positions count from 1. */
import { defineFunction, sql } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import {
  boxOf,
  dimensionOf,
  isClosed,
  isEmpty,
  kindOf,
  pathsOf,
  selectVertices,
  vertexCount,
  widthOf,
} from '../model.ts';
import type { Dimension, Geometry, Part, Path } from '../model.ts';
import { topology } from '../planar/topology.ts';
import { requireDimension, unary, type Definition } from './signatures.ts';
import { geometry, shapeType } from './types.ts';

const point = shapeType('st_point');
const line = shapeType('st_linestring');
const polygon = shapeType('st_polygon');

export const ACCESSORS: Definition[] = [
  unary('st_srid', sql.integer, (shape) => shape.srid),
  unary('st_geometrytype', sql.lvarchar, (shape) => `st_${shape.kind}`),
  unary('st_dimension', sql.integer, (shape) => (isEmpty(shape) ? -1 : dimensionOf(shape))),
  unary('st_coorddim', sql.integer, widthOf),
  unary('st_isempty', sql.boolean, isEmpty),
  unary('se_is3d', sql.boolean, (shape) => shape.hasZ),
  unary('se_ismeasured', sql.boolean, (shape) => shape.hasM),
  unary('st_issimple', sql.boolean, (shape) => topology().isSimple(shape)),
  unary('st_isvalid', sql.boolean, (shape) => dimensionOf(shape) < 2 || !topology().faultOf(shape)),
  unary('st_isclosed', sql.boolean, (shape) =>
    areClosed(requireDimension('ST_IsClosed', shape, 1)),
  ),
  unary('st_isring', sql.boolean, (shape) => areClosed(shape) && topology().isSimple(shape), line),

  unary('st_x', sql.float, (shape) => firstPath(shape)?.xy[0] ?? null, point),
  unary('st_y', sql.float, (shape) => firstPath(shape)?.xy[1] ?? null, point),
  unary('se_z', sql.float, (shape) => firstPath(shape)?.z?.[0] ?? null, point),
  unary('se_m', sql.float, (shape) => firstPath(shape)?.m?.[0] ?? null, point),
  ...Object.entries({
    se_xmin: 'minX',
    se_xmax: 'maxX',
    se_ymin: 'minY',
    se_ymax: 'maxY',
  } as const).map(([name, side]) =>
    unary(name, sql.float, (shape) => (isEmpty(shape) ? null : boxOf(shape)[side])),
  ),

  unary('st_numpoints', sql.integer, countVertices),
  unary('st_startpoint', point, (shape) => (isEmpty(shape) ? null : pointN(shape, 1)), line),
  unary(
    'st_endpoint',
    point,
    (shape) => (isEmpty(shape) ? null : pointN(shape, countVertices(shape))),
    line,
  ),
  defineFunction({ name: 'st_pointn', args: [line, sql.integer], returns: point, run: pointN }),

  unary(
    'st_exteriorring',
    line,
    (shape) => (isEmpty(shape) ? null : member(shape, 1, [firstPath(shape)!])),
    polygon,
  ),
  unary('st_numinteriorring', sql.integer, (shape) => holesOf(shape).length, polygon),
  defineFunction({
    name: 'st_interiorringn',
    args: [polygon, sql.integer],
    returns: line,
    run(shape, position) {
      const holes = holesOf(shape);
      return member(shape, 1, [holes[indexOf('hole', position, holes.length)]!]);
    },
  }),

  unary('st_numgeometries', sql.integer, (shape) => shape.parts.length),
  defineFunction({
    name: 'st_geometryn',
    args: [geometry, sql.integer],
    returns: geometry,
    run: (shape, position) =>
      member(
        shape,
        dimensionOf(shape),
        shape.parts[indexOf('part', position, shape.parts.length)]!,
      ),
  }),
];

function firstPath({ parts }: Geometry): Path | undefined {
  return parts[0]?.[0];
}

function holesOf(shape: Geometry): Path[] {
  return pathsOf(shape).slice(1);
}

function areClosed(lines: Geometry): boolean {
  return !isEmpty(lines) && pathsOf(lines).every(isClosed);
}

function countVertices(shape: Geometry): number {
  return pathsOf(shape).reduce((sum, path) => sum + vertexCount(path), 0);
}

function pointN(shape: Geometry, position: number): Geometry {
  const at = indexOf('vertex', position, countVertices(shape));
  return member(shape, 0, [selectVertices(firstPath(shape)!, [at])]);
}

function member(whole: Geometry, dimension: Dimension, part: Part): Geometry {
  return { ...whole, kind: kindOf(dimension, false), parts: [part] };
}

function indexOf(noun: string, position: number, count: number): number {
  if (position >= 1 && position <= count) return position - 1;
  throw spatialError(
    'badPosition',
    `There is no ${noun} ${position}: the shape has ${count}, counted from 1.`,
  );
}
