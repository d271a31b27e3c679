/** The functions that make a shape from another form, and the reverse. */
import { BSON } from 'bson';
import { defineFunction, sql } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import { readWkb, writeWkb } from '../forms/binary.ts';
import { fromGeoJson, memberOf, toGeoJson } from '../forms/geojson.ts';
import { readWkt, writeWkt } from '../forms/text.ts';
import { isEmpty, pathFrom, pointOf, type Geometry } from '../model.ts';
import { transform } from '../systems/transform.ts';
import { validated } from '../validation.ts';
import { envelopeOf } from './derived.ts';
import { bytes, srid, unary, type Definition } from './signatures.ts';
import { geometry, shapeType } from './types.ts';

const GEOJSON_SRID = 4326;

/** By the word that OGC's constructors have for each. */
const CONSTRUCTED = {
  geom: 'st_geometry',
  point: 'st_point',
  line: 'st_linestring',
  poly: 'st_polygon',
  mpoint: 'st_multipoint',
  mline: 'st_multilinestring',
  mpoly: 'st_multipolygon',
} as const;

const bson = sql.named<Uint8Array>('bson');
const optionalFloat = sql.nullable(sql.float);

export const CONVERSIONS: Definition[] = [
  defineFunction({
    name: 'st_point',
    args: [sql.float, sql.float, srid],
    returns: shapeType('st_point'),
    run: (x, y, system) => validated(pointOf(x, y, system)),
  }),
  defineFunction({
    name: 'st_point',
    args: [sql.float, sql.float, optionalFloat, optionalFloat, srid],
    returns: shapeType('st_point'),
    run(x, y, z, m, system) {
      const layout = { hasZ: z !== null, hasM: m !== null };
      const path = pathFrom(
        [x, y, z, m].filter((number) => number !== null),
        layout,
      );
      return validated({ kind: 'point', srid: system, ...layout, parts: [[path]] });
    },
  }),
  unary(
    'st_polygon',
    shapeType('st_polygon'),
    (ring) => validated({ ...ring, kind: 'polygon' }),
    shapeType('st_linestring'),
  ),

  ...Object.entries(CONSTRUCTED).flatMap(([word, type]) => [
    defineFunction({
      name: `st_${word}fromtext`,
      args: [sql.lvarchar, srid],
      returns: shapeType(type),
      run: (text, system) => validated(readWkt(text, system)),
    }),
    defineFunction({
      name: `st_${word}fromwkb`,
      args: [bytes, srid],
      returns: shapeType(type),
      run: (wkb, system) => validated(readWkb(wkb, system)),
    }),
  ]),
  unary('st_astext', sql.lvarchar, writeWkt),
  unary('st_asbinary', bytes, writeWkb),

  unary('se_asbson', bson, (shape) => (isEmpty(shape) ? null : BSON.serialize(toGeoJson(shape)))),
  fromBson('se_geomfrombson', 'st_geometry'),
  fromBson('se_linefrombson', 'st_linestring'),
  fromBson('se_bboxfrombson', 'st_polygon', envelopeOf),
  unary('se_asgeojson', sql.lvarchar, (shape) => JSON.stringify(toGeoJson(shape))),
  defineFunction({
    name: 'se_geomfromgeojson',
    args: [sql.lvarchar],
    returns: geometry,
    run: (text) => validated(fromGeoJson(parseJson(text), GEOJSON_SRID)),
  }),

  defineFunction({
    name: 'st_transform',
    args: [geometry, srid],
    returns: geometry,
    run: (shape, system) => validated(transform(shape, system)),
  }),
];

/** A path that leads nowhere gives NULL, and an empty one means the document itself. */
function fromBson(
  name: string,
  type: Parameters<typeof shapeType>[0],
  derive = (shape: Geometry): Geometry => shape,
): Definition {
  return defineFunction({
    name,
    args: [bson, sql.lvarchar],
    returns: shapeType(type),
    run(document, path) {
      const steps = path === '' ? [] : path.split('.');
      const found = steps.reduce<unknown>(memberOf, BSON.deserialize(document)) ?? null;
      return found === null ? null : derive(validated(fromGeoJson(found, GEOJSON_SRID)));
    },
  });
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw spatialError('invalidGeometry', `The GeoJSON is not JSON: ${(error as Error).message}.`);
  }
}
