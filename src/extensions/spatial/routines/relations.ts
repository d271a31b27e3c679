/** The predicates on two shapes. */
import { defineFunction, sql } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import { requireSameSrid } from '../model.ts';
import * as is from '../planar/predicates.ts';
import { topology } from '../planar/topology.ts';
import { binary, type Definition } from './signatures.ts';
import { geometry } from './types.ts';

const SYMMETRIC = {
  st_intersects: is.intersects,
  st_equals: is.equals,
  st_touches: is.touches,
  st_crosses: is.crosses,
  st_overlaps: is.overlaps,
  se_envelopesintersect: is.envelopesIntersect,
};

export const RELATIONS: Definition[] = [
  ...Object.entries(SYMMETRIC).map(([name, holds]) => binary(name, sql.boolean, holds, name)),
  binary('st_disjoint', sql.boolean, (a, b) => !is.intersects(a, b)),
  binary('st_contains', sql.boolean, is.contains, 'st_within'),
  binary('st_within', sql.boolean, (a, b) => is.contains(b, a), 'st_contains'),
  binary('st_relate', sql.lvarchar, (a, b) => topology().relate(a, b)),
  defineFunction({
    name: 'st_relate',
    args: [geometry, geometry, sql.lvarchar],
    returns: sql.boolean,
    run(a, b, pattern) {
      requireSameSrid(a, b);
      return matrixPattern(pattern).test(topology().relate(a, b));
    },
  }),
];

function matrixPattern(pattern: string): RegExp {
  if (/^[TF012*]{9}$/i.test(pattern)) {
    return new RegExp(pattern.toUpperCase().replaceAll('*', '.').replaceAll('T', '[012]'));
  }
  throw spatialError(
    'badParameter',
    `'${pattern}' is not a DE-9IM pattern. One has nine of T, F, 0, 1, 2 and *.`,
  );
}
