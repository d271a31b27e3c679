/** Shapes come over the wire as text like any opaque value, and are known by that text. */

const TYPES = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
] as const;

/** Just as the server writes it: the SRID (unless from ST_AsText), the kind, Z and M, the vertices. */
const SHAPE = /^(?:(\d+) )?([A-Z]+)(?: (Z?M?))? (EMPTY|\([-+\d.e(), ]+\))$/;

export interface Shape {
  readonly type: (typeof TYPES)[number];
  readonly srid: number;
  /** Nested as in GeoJSON. */
  readonly coordinates: unknown[];
}

/** A quick test, which every shape passes. */
export function looksLikeShape(text: string | null): boolean {
  return text !== null && /^(?:\d+ )?(?:MULTI)?(?:POINT|LINESTRING|POLYGON) /.test(text);
}

/** `undefined` if the text is not that of a shape. */
export function readShape(text: string): Shape | undefined {
  const [, srid = '0', kind, letters = '', body = ''] = SHAPE.exec(text) ?? [];
  const type = TYPES.find((each) => each.toUpperCase() === kind);
  const nested = type && coordinatesOf(body, letters.includes('Z') ? 3 : 2);
  if (!nested) return undefined;
  return { type, srid: Number(srid), coordinates: type === 'Point' ? nested.flat() : nested };
}

function coordinatesOf(body: string, axes: number): unknown[] | undefined {
  if (body === 'EMPTY') return [];
  const json = body
    .replace(/[^(), ][^(),]*/g, (vertex) => `[${vertex.split(' ').slice(0, axes).join()}]`)
    .replaceAll('(', '[')
    .replaceAll(')', ']');
  try {
    return JSON.parse(json) as unknown[];
  } catch {
    return undefined;
  }
}
