/** What other packages use of this one. */
export { doubleAt, newDoubles } from './doubles.ts';
export { spatialError } from './errors.ts';
export { decodeGeometry, encodeGeometry, readBox, readGeometry } from './forms/datum.ts';
export { fromGeoJson } from './forms/geojson.ts';
export { readLiteral, writeLiteral } from './forms/text.ts';
export type { Nearest } from './measures/ellipsoid.ts';
export { Ruler } from './measures/ruler.ts';
export * from './model.ts';
export * from './planar/predicates.ts';
export { Region, regionOf, type Place } from './planar/region.ts';
export { boxOfSegment, segmentsOf, type Segment, type Span } from './planar/segment.ts';
export { simplify } from './planar/simplify.ts';
export { metersIn, systemOf, type CoordinateSystem } from './systems/lookup.ts';
export { validated } from './validation.ts';
