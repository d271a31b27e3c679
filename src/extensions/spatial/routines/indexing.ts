/** ST_Geometry_ops, in rtree's box form, and the searches for the nearest shapes. */
import { defineFunction, sql, type ValueType } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import { readBox } from '../forms/datum.ts';
import { Ruler } from '../measures/ruler.ts';
import {
  boxOf,
  isEmpty,
  linesOf,
  pointOf,
  rectangleOf,
  type Box,
  type Geometry,
} from '../model.ts';
import { binary, bytes, type Definition } from './signatures.ts';
import { geometry } from './types.ts';

const SIDES = ['minX', 'minY', 'maxX', 'maxY'] as const;

const box: ValueType<Box> = {
  name: bytes.name,
  fromDatum(datum) {
    const doubles = Buffer.from(datum as Uint8Array);
    const [minX, minY, maxX, maxY] = SIDES.map((_, at) => doubles.readDoubleBE(8 * at));
    return { minX: minX!, minY: minY!, maxX: maxX!, maxY: maxY! };
  },
  toDatum(value) {
    const doubles = Buffer.allocUnsafe(8 * SIDES.length);
    SIDES.forEach((side, at) => doubles.writeDoubleBE(value[side], 8 * at));
    return doubles;
  },
};

export const INDEX_FUNCTIONS: Definition[] = [
  defineFunction({
    name: 'se_box',
    args: [sql.named<Uint8Array>(geometry.name)],
    returns: box,
    run: readBox,
  }),
  defineFunction({
    name: 'se_boxgap',
    args: [box, geometry],
    returns: sql.float,
    run: (bound, origin) =>
      isEmpty(origin) ? null : Ruler.of(origin.srid).atLeast(bound, boxOf(origin)),
  }),
  binary(
    'se_nearestdistance',
    sql.float,
    (a, b) => Ruler.of(a.srid).distance(a, b),
    'se_nearestdistance',
  ),
  binary(
    'se_bboxdistance',
    sql.float,
    (a, b) => Ruler.of(a.srid).distance(extentOf(a), extentOf(b)),
    'se_bboxdistance',
  ),
];

/** The cost keeps a join from testing SE_Nearest row by row, where it could hand it to the index. */
export const INDEX_STATEMENTS = `
  CREATE FUNCTION se_nearest(st_geometry, st_geometry) RETURNS BOOLEAN
    WITH (NOT VARIANT, NEAREST = se_nearestdistance, PERCALL_COST = 2000000000)
    EXTERNAL NAME 'spatial(refuseNearest)' LANGUAGE JAVASCRIPT;
  CREATE FUNCTION se_nearestbbox(st_geometry, st_geometry) RETURNS BOOLEAN
    WITH (NOT VARIANT, NEAREST = se_bboxdistance, PERCALL_COST = 2000000000)
    EXTERNAL NAME 'spatial(refuseNearest)' LANGUAGE JAVASCRIPT;

  CREATE OPCLASS st_geometry_ops FOR rtree
    STRATEGIES (st_intersects, st_equals, st_contains, st_within, st_crosses, st_overlaps,
      st_touches, se_envelopesintersect, se_nearestdistance, se_bboxdistance)
    SUPPORT (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, se_box, se_boxgap)`;

/** Where an index serves SE_Nearest, the function itself is never called. */
export function refuseNearest(): never {
  const message =
    'SE_Nearest and SE_NearestBbox need an rtree index on the column, and must be joined to the ' +
    'rest of WHERE by AND. Create the index, or use ORDER BY SE_NearestDistance(column, shape).';
  throw spatialError('nearestWithoutIndex', message);
}

/** Exactly the shape's box, which may be a mere point or line. */
function extentOf(shape: Geometry): Geometry {
  if (isEmpty(shape)) return shape;
  const extent = boxOf(shape);
  const { minX, minY, maxX, maxY } = extent;
  if (minX < maxX && minY < maxY) return rectangleOf(extent, shape.srid);
  const isPoint = minX === maxX && minY === maxY;
  return isPoint
    ? pointOf(minX, minY, shape.srid)
    : linesOf([[minX, minY, maxX, maxY]], shape.srid);
}
