/** The coordinate systems and units that every database starts with. */

export const WGS_84 =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
  'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';

/** Name, meters, EPSG code, description. */
const LINEAR_UNITS = [
  ['meter', 1, 9001, 'Meter'],
  ['foot', 0.3048, 9002, 'International foot'],
  ['foot_us', 0.3048006096012192, 9003, 'US survey foot'],
  ['foot_clarke', 0.304797265, 9005, 'Clarke foot'],
  ['fathom', 1.8288, 9014, 'Fathom'],
  ['nautical_mile', 1852, 9030, 'Nautical mile'],
  ['meter_german', 1.00000135965, 9031, 'German legal meter'],
  ['chain_us', 20.11684023368047, 9033, 'US survey chain'],
  ['link_us', 0.2011684023368047, 9034, 'US survey link'],
  ['mile_us', 1609.347218694438, 9035, 'US survey mile'],
  ['kilometer', 1000, 9036, 'Kilometer'],
  ['yard_clarke', 0.914391795, 9037, 'Clarke yard'],
  ['yard_sears', 0.9143984146160287, 9040, 'Sears yard'],
  ['statute_mile', 1609.344, 9093, 'Statute mile'],
  ['yard', 0.9144, 9096, 'International yard'],
] as const;

/** Informix snaps coordinates to the grid that an offset and a scale give. Here they are only shown. */
const GRIDS = { degrees: '-180, -90, 1000000000', meters: '-30000000, -30000000, 10000' };

export const TABLES = `
  CREATE TABLE sde.spatial_references (
    srid INTEGER PRIMARY KEY CONSTRAINT spatial_references_srid,
    description VARCHAR(64),
    auth_name VARCHAR(255),
    auth_srid INTEGER,
    falsex FLOAT DEFAULT 0 NOT NULL,
    falsey FLOAT DEFAULT 0 NOT NULL,
    xyunits FLOAT DEFAULT 1 NOT NULL,
    falsez FLOAT DEFAULT 0 NOT NULL,
    zunits FLOAT DEFAULT 1 NOT NULL,
    falsem FLOAT DEFAULT 0 NOT NULL,
    munits FLOAT DEFAULT 1 NOT NULL,
    srtext LVARCHAR(2048));

  INSERT INTO spatial_references (srid, description, auth_name, auth_srid, falsex, falsey, xyunits, srtext)
  VALUES (0, 'Unspecified plane', NULL, NULL, ${GRIDS.meters}, NULL),
    (4326, 'WGS 1984', 'EPSG', 4326, ${GRIDS.degrees}, '${WGS_84}'),
    ${[webMercator(), ...utmZones('N'), ...utmZones('S')].join(', ')};

  CREATE TABLE sde.st_units_of_measure (
    unit_name VARCHAR(128) PRIMARY KEY CONSTRAINT st_units_of_measure_name,
    unit_type VARCHAR(128) NOT NULL
      CHECK (unit_type IN ('linear', 'angular')) CONSTRAINT st_units_of_measure_type,
    conversion_factor FLOAT NOT NULL
      CHECK (conversion_factor > 0) CONSTRAINT st_units_of_measure_factor,
    description VARCHAR(255));

  INSERT INTO st_units_of_measure
  VALUES ${LINEAR_UNITS.map(([name, meters, code, text]) => `('${name}', 'linear', ${meters}, '${code} - ${text}')`).join(', ')},
    ('radian', 'angular', 1, '9101 - Radian'),
    ('degree', 'angular', ${Math.PI / 180}, '9102 - Degree')`;

function webMercator(): string {
  const parameters = {
    central_meridian: 0,
    standard_parallel_1: 0,
    false_easting: 0,
    false_northing: 0,
    auxiliary_sphere_type: 0,
  };
  return projected(3857, 'WGS 84 / Pseudo-Mercator', 'Mercator_Auxiliary_Sphere', parameters);
}

function utmZones(hemisphere: 'N' | 'S'): string[] {
  const [firstSrid, northing] = hemisphere === 'N' ? [32601, 0] : [32701, 10_000_000];
  return Array.from({ length: 60 }, (_, at) =>
    projected(firstSrid + at, `WGS 84 / UTM zone ${at + 1}${hemisphere}`, 'Transverse_Mercator', {
      latitude_of_origin: 0,
      central_meridian: 6 * at - 177,
      scale_factor: 0.9996,
      false_easting: 500_000,
      false_northing: northing,
    }),
  );
}

function projected(
  srid: number,
  name: string,
  projection: string,
  parameters: Readonly<Record<string, number>>,
): string {
  const settings = Object.entries(parameters).map(([key, value]) => `PARAMETER["${key}",${value}]`);
  const text =
    `PROJCS["${name}",${WGS_84},PROJECTION["${projection}"],${settings.join(',')},` +
    `UNIT["metre",1],AUTHORITY["EPSG","${srid}"]]`;
  return `(${srid}, '${name}', 'EPSG', ${srid}, ${GRIDS.meters}, '${text}')`;
}
