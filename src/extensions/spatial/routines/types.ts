/**
 * ST_Geometry and its subtypes. Each subtype is a distinct type of its parent, and so inherits its
 * functions. A cast up the hierarchy is free; a cast down checks the value.
 */
import { defineFunction, defineType, sql, type ValueType } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import { decodeGeometry, encodeGeometry } from '../forms/datum.ts';
import { readLiteral, writeLiteral } from '../forms/text.ts';
import type { Geometry } from '../model.ts';
import { validated } from '../validation.ts';

/** Parents come before their children. */
const PARENTS = {
  st_point: 'st_geometry',
  st_curve: 'st_geometry',
  st_linestring: 'st_curve',
  st_surface: 'st_geometry',
  st_polygon: 'st_surface',
  st_geomcollection: 'st_geometry',
  st_multipoint: 'st_geomcollection',
  st_multicurve: 'st_geomcollection',
  st_multilinestring: 'st_multicurve',
  st_multisurface: 'st_geomcollection',
  st_multipolygon: 'st_multisurface',
} as const;

type Subtype = keyof typeof PARENTS;
export type TypeName = Subtype | 'st_geometry';

const SUBTYPES = Object.keys(PARENTS) as Subtype[];

export const geometry = defineType<Geometry>({
  name: 'st_geometry',
  parse: (text) => validated(readLiteral(text)),
  print: writeLiteral,
  encode: encodeGeometry,
  decode: decodeGeometry,
  maxLength: Infinity,
});

/** As a function's result, it refuses a shape of another kind. */
export function shapeType(name: TypeName): ValueType<Geometry> {
  return {
    name,
    fromDatum: geometry.fromDatum,
    toDatum(shape) {
      const own = `st_${shape.kind}` as const;
      if (own === name || ancestorsOf(own).includes(name)) return encodeGeometry(shape);
      const message = `A ${shape.kind.toUpperCase()} is not an ${name}. ST_Geometry takes any shape.`;
      throw spatialError('wrongSubtype', message);
    },
  };
}

export const SUBTYPE_STATEMENTS = SUBTYPES.flatMap((name) => [
  `CREATE DISTINCT TYPE ${name} AS ${PARENTS[name]}`,
  `DROP CAST (${name} AS ${PARENTS[name]})`,
  `DROP CAST (${PARENTS[name]} AS ${name})`,
  `CREATE IMPLICIT CAST (LVARCHAR AS ${name} WITH ${name}_in)`,
  ...ancestorsOf(name).flatMap((ancestor) => [
    `CREATE IMPLICIT CAST (${name} AS ${ancestor})`,
    `CREATE IMPLICIT CAST (${ancestor} AS ${name} WITH ${name}_cast)`,
  ]),
]);

export const CAST_FUNCTIONS = SUBTYPES.flatMap((name) => [
  defineFunction({
    name: `${name}_in`,
    args: [sql.lvarchar],
    returns: shapeType(name),
    run: (text) => validated(readLiteral(text)),
  }),
  ...ancestorsOf(name).map((ancestor) =>
    defineFunction({
      name: `${name}_cast`,
      args: [shapeType(ancestor)],
      returns: shapeType(name),
      run: (shape) => shape,
    }),
  ),
]);

function ancestorsOf(name: TypeName): TypeName[] {
  return name === 'st_geometry' ? [] : [PARENTS[name], ...ancestorsOf(PARENTS[name])];
}
