/** Short ways to define the functions, most of which have one of a few forms. */
import { defineFunction, sql, type ValueType } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import { dimensionOf, isEmpty, requireSameSrid, type Dimension, type Geometry } from '../model.ts';
import { geometry } from './types.ts';

export interface Definition {
  readonly name: string;
  readonly args: readonly { readonly name: string }[];
}

export const bytes = sql.named<Uint8Array>('byte');

/** NULL is an error here, where for other arguments it gives NULL. */
export const srid: ValueType<number> = {
  ...sql.integer,
  nullable: true,
  fromDatum(datum) {
    if (datum === null)
      throw spatialError('invalidSrid', 'The SRID is NULL. Use 0 for a plain plane.');
    return datum as number;
  },
};

export function unary<Result>(
  name: string,
  returns: ValueType<Result>,
  run: NoInfer<(shape: Geometry) => Result | null>,
  type = geometry,
): Definition {
  return defineFunction({ name, args: [type], returns, run });
}

/** Both shapes must have one SRID. */
export function binary<Result>(
  name: string,
  returns: ValueType<Result>,
  run: NoInfer<(a: Geometry, b: Geometry) => Result | null>,
  commutator?: string,
): Definition {
  return defineFunction({
    name,
    args: [geometry, geometry],
    returns,
    commutator,
    run(a, b) {
      requireSameSrid(a, b);
      return run(a, b);
    },
  });
}

export function requireDimension(name: string, shape: Geometry, dimension: Dimension): Geometry {
  if (dimensionOf(shape) === dimension || isEmpty(shape)) return shape;
  const wanted = ['points', 'lines', 'polygons'][dimension];
  throw spatialError(
    'inapplicable',
    `${name} is for ${wanted}, not for a ${shape.kind.toUpperCase()}.`,
  );
}
