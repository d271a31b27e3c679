/** What the tables `spatial_references` and `st_units_of_measure` say, read once in a statement. */
import { queryRow, statementState } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import { WGS_84 } from './definitions.ts';

export interface CoordinateSystem {
  readonly srid: number;
  /** Whether X and Y are degrees of longitude and latitude. */
  readonly isGeographic: boolean;
  /** Of a projected system's coordinates; 1 for any other. */
  readonly metersPerUnit: number;
  /** As well-known text or as a PROJ string; empty for a plain plane. */
  readonly definition: string;
}

/** These mean the same in every database, which spares most statements a query. */
const FIXED_SYSTEMS = new Map(
  [systemFrom(0, ''), systemFrom(4326, WGS_84)].map((each) => [each.srid, each]),
);

const PROJ_UNITS: Readonly<Record<string, number>> = { km: 1000, ft: 0.3048, 'us-ft': 1200 / 3937 };

const systems = statementState(() => new Map<number, CoordinateSystem>());
const units = statementState(() => new Map<string, number>());

export function systemOf(srid: number): CoordinateSystem {
  const known = FIXED_SYSTEMS.get(srid) ?? systems().get(srid);
  if (known) return known;
  if (!Number.isInteger(srid) || srid < 0 || srid >= 2 ** 31) {
    throw spatialError('invalidSrid', `${srid} is not an SRID. One is a whole number from 0 up.`);
  }
  const row = queryRow<[string | null]>(
    'SELECT srtext FROM sde.spatial_references WHERE srid = ?',
    [srid],
  );
  if (!row)
    throw spatialError('unknownSrid', `There is no SRID ${srid}. Add it to spatial_references.`);
  const system = systemFrom(srid, row[0]?.trim() ?? '');
  systems().set(srid, system);
  return system;
}

export function metersIn(unit: string): number {
  const known = unit === 'meter' ? 1 : units().get(unit);
  if (known !== undefined) return known;
  const row = queryRow<[number]>(
    `SELECT FIRST 1 conversion_factor FROM sde.st_units_of_measure
      WHERE unit_name IN (?, ?) AND unit_type = 'linear' ORDER BY unit_name`,
    [unit, unit.toLowerCase()],
  );
  if (!row) {
    const message = `There is no linear unit '${unit}'. Choose one from st_units_of_measure, such as 'meter', or add it there.`;
    throw spatialError('badParameter', message);
  }
  units().set(unit, row[0]);
  return row[0];
}

function systemFrom(srid: number, definition: string): CoordinateSystem {
  const isGeographic = /^GEOG(CS|CRS)\b|\+proj=(longlat|latlong)\b/i.test(definition);
  const isProjected = !isGeographic && definition !== '';
  return {
    srid,
    isGeographic,
    metersPerUnit: isProjected ? linearUnitOf(definition) : 1,
    definition,
  };
}

/** In well-known text, a projection's own unit comes after that of the system it starts from. */
function linearUnitOf(definition: string): number {
  const factors = [
    ...definition.matchAll(/(?:UNIT\s*\[\s*"[^"]*"\s*,\s*|\+to_meter=)([\d.e+-]+)/gi),
  ];
  const [, name = ''] = /\+units=(\S+)/.exec(definition) ?? [];
  return Number(factors.at(-1)?.[1]) || (PROJ_UNITS[name] ?? 1);
}
