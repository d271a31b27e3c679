import { loadBundle } from '../../bundles.ts';
import { spatialError } from '../errors.ts';
import { mapPaths, type Geometry } from '../model.ts';
import { systemOf, type CoordinateSystem } from './lookup.ts';
import type * as Projections from './projections.lazy.ts';

let projections: typeof Projections | undefined;

/** Converts each vertex's X and Y. Edges stay straight, and Z and M stay as they are. */
export function transform(geometry: Geometry, srid: number): Geometry {
  if (geometry.srid === srid) return geometry;
  const [from, to] = [systemOf(geometry.srid), systemOf(srid)];
  const convert = from.definition === to.definition ? undefined : conversion(from, to);
  if (!convert) return { ...geometry, srid };
  return mapPaths({ ...geometry, srid }, (path) => {
    const xy = path.xy.slice();
    for (let at = 0; at < xy.length; at += 2) xy.set(convert(xy[at]!, xy[at + 1]!), at);
    return { ...path, xy };
  });
}

function conversion(from: CoordinateSystem, to: CoordinateSystem): Projections.Conversion {
  projections ??= loadBundle<typeof Projections>('projections');
  const convert = attempt(() => projections!.conversionBetween(from.definition, to.definition));
  if (!convert) {
    const message = `SRID ${from.srid} cannot be converted to ${to.srid}. Each needs an srtext in spatial_references that places it on the earth.`;
    throw spatialError('incompatible', message);
  }
  return (x, y) => {
    const converted = attempt(() => convert(x, y));
    if (converted?.every(Number.isFinite)) return converted;
    throw spatialError('outOfBounds', `The position ${x} ${y} has no place in SRID ${to.srid}.`);
  };
}

/** proj4 fails in many ways, none of which tells a user more than our own message does. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
