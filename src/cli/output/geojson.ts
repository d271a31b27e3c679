/** A result as a GeoJSON FeatureCollection, whose geometry is the first column of shapes. */
import type { TextRow } from '../client/result.ts';
import { readShape } from './shapes.ts';

/** GeoJSON's own system, and the plane that claims none. */
const UNNAMED_SRIDS = [4326, 0];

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
  const shape = readShape(text);
  if (!shape) return undefined;
  const { type, coordinates, srid } = shape;
  const crs = UNNAMED_SRIDS.includes(srid)
    ? undefined
    : { type: 'name', properties: { name: `EPSG:${srid}` } };
  return JSON.stringify({ type, coordinates, crs });
}
