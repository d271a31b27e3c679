/** What registering the package creates. A released version never changes; see `defineExtension`. */

const DT = 'DATETIME YEAR TO FRACTION(5)';
const INTERVAL = 'INTERVAL DAY TO SECOND';
const NAME = 'VARCHAR(128)';

const SUBTRACK = `subtrack_name ${NAME}`;
const RANGE = `begin_time ${DT}, end_time ${DT}`;
const OPTIONAL_RANGE = `begin_time ${DT} DEFAULT NULL, end_time ${DT} DEFAULT NULL`;
const FLAGS = 'flags INTEGER DEFAULT 1';
const FIRST = 'ts_data_first_timestamp DATETIME YEAR TO SECOND DEFAULT NULL';
const LAG = `ts_data_lag_to_current ${INTERVAL} DEFAULT NULL`;
const TASK = `task_nschsessions INTEGER DEFAULT 1, task_frequency ${INTERVAL} DEFAULT '0 01:00:00',
  task_start_time DATETIME HOUR TO SECOND DEFAULT NULL, task_data_interval_to_process ${INTERVAL} DEFAULT NULL`;
const UNIT = `uom ${NAME} DEFAULT NULL`;
const TS = 'ts TimeSeries';
const REGION = 'geometry ST_Geometry';
const IN_REGION = `${TS}, ${RANGE}, ${REGION}`;
const BY_POINT = `${TS}, ${RANGE}, point ST_Point, radius FLOAT DEFAULT 0, ${UNIT}`;
const FLEET = `${SUBTRACK}, ${RANGE}, ${REGION}`;

/** Without a result, a procedure. */
function routine(
  heading: string,
  result: string | null,
  entry: string,
  modifiers = 'HANDLESNULLS',
): string {
  const kind = result === null ? `PROCEDURE ${heading}` : `FUNCTION ${heading} RETURNS ${result}`;
  return `CREATE ${kind} WITH (${modifiers}) EXTERNAL NAME 'sts(${entry})' LANGUAGE JAVASCRIPT`;
}

function iterator(heading: string, result: string, entry: string): string {
  return routine(heading, result, entry, 'HANDLESNULLS, ITERATOR');
}

function pure(heading: string, result: string, entry: string): string {
  return routine(heading, result, entry, 'NOT VARIANT');
}

const EXTENTS = [
  'CREATE OPAQUE TYPE STS_Extent (INTERNALLENGTH = 48)',
  pure('STS_ExtentInput(LVARCHAR)', 'STS_Extent', 'extentInput'),
  pure('STS_ExtentOutput(STS_Extent)', 'LVARCHAR', 'extentOutput'),
  'CREATE IMPLICIT CAST (LVARCHAR AS STS_Extent WITH STS_ExtentInput)',
  'CREATE EXPLICIT CAST (STS_Extent AS LVARCHAR WITH STS_ExtentOutput)',
  pure(`STS_ExtentOf(ST_Geometry, ${DT}, ${DT})`, 'STS_Extent', 'extentOfPiece'),
  pure('STS_ExtentCorners(STS_Extent)', 'BYTE', 'extentCorners'),
  ...['Overlap', 'Equal', 'Contains', 'Within'].map((test) =>
    pure(`STS_Extent${test}(STS_Extent, STS_Extent)`, 'BOOLEAN', `extent${test}`),
  ),
  `CREATE OPCLASS STS_Extent_ops FOR rtree
     STRATEGIES (STS_ExtentOverlap, STS_ExtentEqual, STS_ExtentContains, STS_ExtentWithin)
     SUPPORT (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, STS_ExtentCorners)`,
];

const MANAGEMENT = [
  routine(
    `STS_SubtrackCreate(base_table_name ${NAME}, ts_column_name ${NAME}, ${SUBTRACK}, ${FLAGS},
       parameters BSON DEFAULT NULL, ${FIRST}, ${LAG}, ${TASK})`,
    NAME,
    'subtrackCreate',
  ),
  routine(`STS_SubtrackBuild(${SUBTRACK}, ${FLAGS})`, 'BIGINT', 'subtrackBuild'),
  routine(`STS_SubtrackUpdate(${TS}, ${OPTIONAL_RANGE}, ${FLAGS})`, 'BIGINT', 'subtrackUpdate'),
  routine(
    `STS_SubtrackAlterProcessing(${SUBTRACK}, ${FLAGS}, ${TASK})`,
    'INTEGER',
    'subtrackAlterProcessing',
  ),
  routine(
    `STS_SubtrackAlterFirstTimeStamp(${SUBTRACK}, ${FIRST})`,
    'INTEGER',
    'subtrackAlterFirstTimeStamp',
  ),
  routine(
    `STS_SubtrackAlterLagToCurrent(${SUBTRACK}, ${LAG})`,
    'INTEGER',
    'subtrackAlterLagToCurrent',
  ),
  routine(`STS_SubtrackDestroy(${SUBTRACK})`, 'INTEGER', 'subtrackDestroy'),
  routine('STS_SetDefaultParameters(parameters BSON)', 'INTEGER', 'setDefaultParameters'),
  routine('STS_Release()', 'LVARCHAR', 'release'),
  routine('STS_Set_Trace(trace_params LVARCHAR, trace_file LVARCHAR)', null, 'setTrace'),
  routine(
    'STS_SubtrackRunTask(subtrack_id INTEGER, task_number INTEGER)',
    'INTEGER',
    'subtrackRunTask',
    'VARIANT',
  ),
  routine(`STS_SubtrackReattach(${SUBTRACK})`, null, 'subtrackReattach'),
  iterator('sts_export_script()', 'LVARCHAR', 'exportScript'),
  iterator('sts_find_faults()', 'LVARCHAR', 'findFaults'),
  routine('STS_SeriesChanged()', null, 'seriesChanged'),
  routine(
    `STS_TableChanging(table_name ${NAME}, column_name ${NAME}, new_name ${NAME})`,
    null,
    'tableChanging',
  ),
];

const PATHS = [
  routine(`STS_GetPosition(${TS}, tstamp ${DT})`, 'ST_Point', 'getPosition'),
  routine(
    `STS_GetInterpolatedPosition(${TS}, tstamp ${DT})`,
    'ST_Point',
    'getInterpolatedPosition',
  ),
  routine(`STS_GetLastPosition(${TS})`, 'ST_Point', 'getLastPosition'),
  routine(`STS_GetTrajectory(${TS}, ${OPTIONAL_RANGE})`, 'ST_Geometry', 'getTrajectory'),
  routine(
    `STS_GetCompactTrajectory(${TS}, ${OPTIONAL_RANGE})`,
    'ST_Geometry',
    'getCompactTrajectory',
  ),
  routine(
    `STS_GetDistanceTraveled(${TS}, ${OPTIONAL_RANGE}, ${UNIT})`,
    'FLOAT',
    'getDistanceTraveled',
  ),
  routine(`STS_GetAverageSpeed(${TS}, ${OPTIONAL_RANGE}, ${UNIT})`, 'FLOAT', 'getAverageSpeed'),
  routine(`STS_GetDwellTime(${IN_REGION})`, 'INTERVAL DAY(9) TO FRACTION(5)', 'getDwellTime'),
  routine(
    `STS_TrajectoryDistance(${TS}, ${RANGE}, point ST_Point, max_distance FLOAT, ${UNIT})`,
    'FLOAT',
    'trajectoryDistance',
  ),
  ...['Cross', 'Intersect', 'Within'].map((test) =>
    routine(`STS_Trajectory${test}(${IN_REGION})`, 'BOOLEAN', `trajectory${test}`),
  ),
  ...Object.entries({ Point: BY_POINT, Region: IN_REGION }).flatMap(([place, parameters]) => [
    routine(`STS_GetFirstTimeBy${place}(${parameters})`, DT, `firstTimeBy${place}`),
    routine(
      `STS_GetNumberOfTimesPassedBy${place}(${parameters})`,
      'INTEGER',
      `numberOfTimesBy${place}`,
    ),
    routine(
      `STS_GetSetOfTimesPassedBy${place}(${parameters})`,
      `SET(${DT} NOT NULL)`,
      `setOfTimesBy${place}`,
    ),
    iterator(`STS_GetTimesPassedBy${place}(${parameters})`, DT, `timesBy${place}`),
  ]),
];

const STATES = [
  `CREATE ROW TYPE STS_StationaryPosition_r (${RANGE}, position ST_Point)`,
  `CREATE ROW TYPE STS_NoDataTimeRange_r (${RANGE}, state INTEGER)`,
  ...Object.entries({ During: RANGE, In: REGION, DuringIn: `${RANGE}, ${REGION}` }).flatMap(
    ([form, parameters]) => [
      routine(`STS_IsStationary(${TS}, ${parameters})`, 'BOOLEAN', `isStationary${form}`),
      iterator(
        `STS_GetStationaryPosition(${TS}, ${parameters})`,
        'STS_StationaryPosition_r',
        `stops${form}`,
      ),
    ],
  ),
  ...['NoData', 'NoSignal', 'InterruptedSignal'].map((gap) =>
    routine(`STS_Has${gap}(${TS}, ${RANGE})`, 'BOOLEAN', `has${gap}`),
  ),
  iterator(`STS_GetNoDataTimeRange(${TS}, ${RANGE})`, 'STS_NoDataTimeRange_r', 'gapsDuring'),
];

const FLEETS = [
  ...['Intersect', 'Within', 'StationaryWithin'].map((test) =>
    iterator(`STS_GetLoc${test}(${FLEET})`, 'ROW', `loc${test}`),
  ),
  iterator(
    `STS_GetLocNearest(${FLEET}, max_distance FLOAT DEFAULT NULL, ${UNIT}, max_nearest_count INTEGER DEFAULT NULL)`,
    'ROW',
    'locNearest',
  ),
  iterator(
    `STS_GetLocPairs(${SUBTRACK}, ${RANGE}, max_distance FLOAT, ${UNIT})`,
    'ROW',
    'locPairs',
  ),
];

/** STS_SubtrackTable comes last so that it is dropped first, and takes the subtrack tables with it. */
const TABLES = [
  'CREATE TABLE STS_DefaultParametersTable (parameters BSON)',
  'CREATE TABLE STS_InstanceTable (instance_id BIGINT PRIMARY KEY, subtrack_id INTEGER)',
  `CREATE TABLE STS_SubtrackTable (
     subtrack_id SERIAL, ${SUBTRACK} PRIMARY KEY, base_table_name ${NAME}, ts_column_name ${NAME},
     flags INTEGER, parameters BSON, ${FIRST}, ${LAG}, ${TASK})`,
];

export const VERSION_1 = [
  ...EXTENTS,
  ...MANAGEMENT,
  ...PATHS,
  ...STATES,
  ...FLEETS,
  ...TABLES,
].join(';\n');

/** An extent is its box, so what the index finds need not be worked out from its row again. */
export const VERSION_2 = [
  pure('STS_ExtentIsExact(STS_Extent)', 'BOOLEAN', 'extentIsExact'),
  `CREATE OPCLASS STS_ExactExtent_ops FOR rtree
     STRATEGIES (STS_ExtentOverlap, STS_ExtentEqual, STS_ExtentContains, STS_ExtentWithin)
     SUPPORT (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, STS_ExtentCorners, NULL, STS_ExtentIsExact)`,
].join(';\n');
