/**
 * A result as a GeoJSON FeatureCollection. Shapes come over the wire as text like any opaque value,
 * so the geometry is the first column that holds nothing but the text of shapes.
 */
import type { TextRow } from '../client/result.ts';

const TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];

/** Just as the server writes it: the SRID (unless from ST_AsText), the kind, Z and M, the vertices. */
const SHAPE = /^(?:(\d+) )?([A-Z]+)(?: (Z?M?))? (EMPTY|\([-+\d.e(), ]+\))$/;

/** GeoJSON's own system, and the plane that claims none. */
const UNNAMED_SRIDS = ['4326', '0'];

/** `members` gives a row's properties as JSON, one for each column. */
export function featureCollection(
  rows: readonly TextRow[],
  members: (row: TextRow) => string[],
): string {
  const [column, shapes] = geometryColumn(rows);
  const features = rows.map((row, at) => {
    const properties = members(row).filter((_, position) => position !== column);
    return `\n  {"type":"Feature","geometry":${shapes[at] ?? 'null'},"properties":{${properties.join(',')}}}`;
  });
  return `{"type":"FeatureCollection","features":[${features.join(',')}${rows.length > 0 ? '\n' : ''}]}\n`;
}

function geometryColumn(
  rows: readonly TextRow[],
): [number | undefined, (string | null | undefined)[]] {
  for (const column of rows[0]?.keys() ?? []) {
    const shapes = rows.map(({ [column]: text = null }) =>
      text === null ? null : geometryOf(text),
    );
    if (shapes.some(Boolean) && !shapes.includes(undefined)) return [column, shapes];
  }
  return [undefined, []];
}

/** `undefined` if the text is not that of a shape. */
function geometryOf(text: string): string | undefined {
  const [, srid = '0', kind, letters = '', body = ''] = SHAPE.exec(text) ?? [];
  const type = TYPES.find((each) => each.toUpperCase() === kind);
  const coordinates = type && coordinatesOf(body, letters.includes('Z') ? 3 : 2);
  if (!coordinates) return undefined;
  const crs = UNNAMED_SRIDS.includes(srid)
    ? undefined
    : { type: 'name', properties: { name: `EPSG:${srid}` } };
  return JSON.stringify({
    type,
    coordinates: type === 'Point' ? coordinates.flat() : coordinates,
    crs,
  });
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
