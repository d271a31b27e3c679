/** Distance, length and area. Without a unit they are in that of the coordinates, degrees included. */
import { defineFunction, sql } from '../../../udr-api/index.ts';
import { Ruler } from '../measures/ruler.ts';
import type { Dimension } from '../model.ts';
import { binary, requireDimension, unary, type Definition } from './signatures.ts';
import { geometry } from './types.ts';

export const MEASURES: Definition[] = [
  binary('st_distance', sql.float, (a, b) => Ruler.PLAIN.distance(a, b)),
  defineFunction({
    name: 'st_distance',
    args: [geometry, geometry, sql.lvarchar],
    returns: sql.float,
    run: (a, b, unit) => Ruler.of(a.srid, unit).distance(a, b),
  }),
  ...measure('ST_Length', 1, 'length'),
  ...measure('ST_Perimeter', 2, 'length'),
  ...measure('ST_Area', 2, 'area'),
];

function measure(title: string, dimension: Dimension, method: 'length' | 'area'): Definition[] {
  const name = title.toLowerCase();
  return [
    unary(name, sql.float, (shape) =>
      Ruler.PLAIN[method](requireDimension(title, shape, dimension)),
    ),
    defineFunction({
      name,
      args: [geometry, sql.lvarchar],
      returns: sql.float,
      run: (shape, unit) =>
        Ruler.of(shape.srid, unit)[method](requireDimension(title, shape, dimension)),
    }),
  ];
}
