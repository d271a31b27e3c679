import { readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { countRows } from '../output/messages.ts';
import type { Workspace } from '../script/workspace.ts';
import { reasonOf, UserError } from '../user-error.ts';
import { featuresOf } from './features.ts';
import { KEPT_MEGABYTES } from './kept-result.ts';
import { joinAcrossAntimeridian } from './longitudes.ts';
import type { MapData } from './map-data.ts';
import { mapPage } from './page.ts';

/** The build puts the bundle of `viewer/` beside this one. */
const VIEWER_URL = new URL('./map-viewer.js', import.meta.url);

/** `\map [FILE] [LABEL]`. */
export async function writeMap(workspace: Workspace, file = 'map', label?: string): Promise<void> {
  const { lastResult, format } = workspace;
  if (!lastResult) throw new UserError('There is no result to map. Run a query first.');
  if (format.setUp) throw new UserError('A result in this format cannot be mapped. Use another.');
  if (!lastResult.rows) {
    throw new UserError(
      `The last result has over ${KEPT_MEGABYTES} MB of shapes, too many for a page. Select fewer.`,
    );
  }
  const { srid, columns, features } = featuresOf(lastResult.columns, lastResult.rows, label);
  if (features.length === 0) {
    throw new UserError(
      'The last result has no shapes. Select a geometry, such as ST_Point(lon, lat, 4326).',
    );
  }
  const unit = await unitOf(workspace, srid);
  if (unit === 'degrees') joinAcrossAntimeridian(features.flatMap(({ parts }) => parts));

  // The ending keeps a slip from replacing a script or a data file.
  const path = resolve(/\.html?$/i.test(file) ? file : `${file}.html`);
  const viewer = readFileSync(VIEWER_URL, 'utf8');
  try {
    writeFileSync(path, mapPage(basename(path), { unit, columns, features }, viewer));
  } catch (error) {
    throw new UserError(`The map cannot be written to ${path}: ${reasonOf(error)}`);
  }
  workspace.say(`Mapped ${countRows(features.length)} in ${path}`);
}

async function unitOf(workspace: Workspace, srid: number): Promise<MapData['unit']> {
  if (srid === 0) return 'units';
  if (srid === 4326) return 'degrees';
  const [row] = await workspace.ask(`SELECT srtext FROM spatial_references WHERE srid = ${srid}`);
  const definition = row?.[0] ?? '';
  if (/^\s*GEOG|\+proj=longlat/i.test(definition)) return 'degrees';
  // The meters of Mercator's projection are those of the ground only at the equator.
  if (/PROJECTION\["Mercator|\+proj=merc/i.test(definition)) return 'units';
  return /UNIT\["met(re|er)"|\+units=m\b/i.test(definition) ? 'meters' : 'units';
}
