/** What other packages use of this one. */
export { spatialError } from './errors.ts';
export { decodeGeometry, encodeGeometry } from './forms/datum.ts';
export { fromGeoJson } from './forms/geojson.ts';
export { readLiteral, writeLiteral } from './forms/text.ts';
export type { Nearest } from './measures/ellipsoid.ts';
export { Ruler } from './measures/ruler.ts';
export * from './model.ts';
export * from './planar/predicates.ts';
export {
  Region,
  regionOf,
  segmentsOf,
  type Place,
  type Segment,
  type Span,
} from './planar/region.ts';
export { simplify } from './planar/simplify.ts';
export { metersIn, systemOf, type CoordinateSystem } from './systems/lookup.ts';
export { validated } from './validation.ts';
