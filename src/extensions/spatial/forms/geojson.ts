/** GeoJSON, as plain objects. It has a place for Z, but none for M or for the SRID. */
import { spatialError } from '../errors.ts';
import { dimensionOf, FLAT, isMulti, KINDS, pathFrom, verticesOf, widthOf } from '../model.ts';
import type { Geometry, Layout, Part, Path } from '../model.ts';

const TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];

export interface GeoJson {
  readonly type: string;
  readonly coordinates: unknown[];
}

export function toGeoJson(geometry: Geometry): GeoJson {
  const members = geometry.parts.map((part) => {
    const paths = part.map(({ xy, z }) => verticesOf({ xy, z }));
    return [paths[0]![0]!, paths[0]!, paths][dimensionOf(geometry)]!;
  });
  const type = TYPES[KINDS.indexOf(geometry.kind)]!;
  return { type, coordinates: isMulti(geometry) ? members : (members[0] ?? []) };
}

/** Takes a geometry object, or a Feature that has one. */
export function fromGeoJson(value: unknown, srid: number): Geometry {
  const object =
    (memberOf(value, 'type') === 'Feature' ? memberOf(value, 'geometry') : value) ?? {};
  const kind = KINDS[TYPES.indexOf(memberOf(object, 'type') as string)];
  if (!kind)
    throw spatialError('unknownKind', `GeoJSON needs one of the types ${TYPES.join(', ')}.`);

  let layout: Layout | undefined;
  const refuse = (): never => {
    const message = `The coordinates of this GeoJSON ${kind} are not nested as its type says, with 2 or 3 numbers for every position.`;
    throw spatialError('invalidGeometry', message);
  };
  const items = (list: unknown): unknown[] => (Array.isArray(list) ? list : refuse());
  const position = (list: unknown): number[] => {
    const numbers = items(list).map((each) => (typeof each === 'number' ? each : refuse()));
    layout ??= { hasZ: numbers.length === 3, hasM: false };
    return numbers.length === widthOf(layout) ? numbers : refuse();
  };
  const path = (list: unknown): Path => pathFrom(items(list).flatMap(position), layout ?? FLAT);
  const dimension = dimensionOf({ kind });
  const part = (list: unknown): Part =>
    dimension === 2 ? items(list).map(path) : [path(dimension === 0 ? [list] : list)];

  const coordinates = items(memberOf(object, 'coordinates'));
  const members = isMulti({ kind }) ? coordinates : [coordinates];
  const parts = members.filter((member) => items(member).length > 0).map(part);
  return { kind, srid, ...(layout ?? FLAT), parts };
}

export function memberOf(value: unknown, name: string): unknown {
  const isThere = typeof value === 'object' && value !== null && Object.hasOwn(value, name);
  return isThere ? (value as Record<string, unknown>)[name] : undefined;
}
