/** What registering the package creates. A released version never changes; see `defineExtension`. */
import { STAMP_TYPE as DT } from './descriptors.ts';

const FLAGS = 'flags INTEGER DEFAULT 0';
const RANGE = `begin_stamp ${DT}, end_stamp ${DT}`;
const OPTIONAL_RANGE = `begin_stamp ${DT} DEFAULT NULL, end_stamp ${DT} DEFAULT NULL`;
const AGGREGATE_RANGE = `start ${DT} DEFAULT NULL, end ${DT} DEFAULT NULL`;

/** Without a result, a procedure. */
function routine(
  heading: string,
  result: string | null,
  entry: string,
  modifiers = 'HANDLESNULLS',
): string {
  const kind = result === null ? `PROCEDURE ${heading}` : `FUNCTION ${heading} RETURNS ${result}`;
  return `CREATE ${kind} WITH (${modifiers}) EXTERNAL NAME 'timeseries(${entry})' LANGUAGE JAVASCRIPT`;
}

/** One that gives NULL for a NULL argument without being called. */
function strict(heading: string, result: string | null, entry: string): string {
  return routine(heading, result, entry, 'VARIANT');
}

function opaqueType(name: string, options: string, input: string, output: string): string[] {
  return [
    `CREATE OPAQUE TYPE ${name} (INTERNALLENGTH = VARIABLE, ${options})`,
    strict(`${name}Input(LVARCHAR)`, name, input),
    strict(`${name}Output(${name})`, 'LVARCHAR', output),
    `CREATE IMPLICIT CAST (LVARCHAR AS ${name} WITH ${name}Input)`,
    `CREATE EXPLICIT CAST (${name} AS LVARCHAR WITH ${name}Output)`,
  ];
}

const TYPES = [
  ...opaqueType(
    'TimeSeries',
    'MAXLEN = UNLIMITED, PARAMETERIZED, CANNOTHASH',
    'seriesInput',
    'seriesOutput',
  ),
  ...opaqueType('TimeSeriesMeta', 'MAXLEN = 512', 'metaInput', 'metaOutput'),
  ...opaqueType('Calendar', 'MAXLEN = 32000', 'calendarInput', 'textOutput'),
  ...opaqueType('CalendarPattern', 'MAXLEN = 32000', 'patternInput', 'textOutput'),
  `CREATE DISTINCT TYPE TStamp AS ${DT}`,
  strict('assign(TimeSeries)', 'TimeSeries', 'seriesAssign'),
  strict('update(TimeSeries, TimeSeries)', 'TimeSeries', 'seriesUpdate'),
  strict('destroy(TimeSeries)', null, 'seriesDestroy'),
  strict('retype(TimeSeries)', 'TimeSeries', 'seriesRetype'),
  routine('check_argument(TimeSeries)', null, 'seriesCheckArgument'),
  strict('equal(TimeSeries, TimeSeries)', 'BOOLEAN', 'seriesEqual'),
];

const PREDEFINED_CALENDARS = [
  ['ts_1min', '2011-01-01', '{1 on}, minute'],
  ['ts_15min', '2011-01-01', '{1 on, 14 off}, minute'],
  ['ts_30min', '2011-01-01', '{1 on, 29 off}, minute'],
  ['ts_1hour', '2011-01-01', '{1 on}, hour'],
  ['ts_1day', '2011-01-01', '{1 on}, day'],
  ['ts_1week', '2011-01-02', '{1 on}, week'],
  ['ts_1month', '2011-01-01', '{1 on}, month'],
  ['ts_1year', '2011-01-01', '{1 on}, year'],
] as const;

const IF_CALENDAR_UNUSED = `REFERENCING OLD AS earlier
  FOR EACH ROW (EXECUTE PROCEDURE TSRequireUnusedCalendar(earlier.c_name, earlier.c_refcount))`;

const CALENDARS = [
  'CREATE TABLE CalendarPatterns (cp_name VARCHAR(255) PRIMARY KEY, cp_pattern CalendarPattern NOT NULL)',
  `CREATE TABLE CalendarTable (
    c_version INTEGER DEFAULT 0, c_refcount INTEGER DEFAULT 0, c_name VARCHAR(255) PRIMARY KEY,
    c_calendar Calendar NOT NULL, c_id SERIAL)`,
  `INSERT INTO CalendarPatterns VALUES
    ${PREDEFINED_CALENDARS.map(([name, , pattern]) => `('${name}', '${pattern}')`).join(', ')}`,
  `INSERT INTO CalendarTable (c_name, c_calendar) VALUES
    ${PREDEFINED_CALENDARS.map(([name, day, pattern]) => `('${name}', 'startdate(${day}), pattern(${pattern})')`).join(', ')}`,
  routine('TSRequireUnusedCalendar(LVARCHAR, INTEGER)', null, 'requireUnusedCalendar'),
  'GRANT INSERT ON CalendarPatterns TO PUBLIC',
  'GRANT INSERT ON CalendarTable TO PUBLIC',
  `CREATE TRIGGER ts_calendar_update UPDATE OF c_name, c_calendar ON CalendarTable ${IF_CALENDAR_UNUSED}`,
  `CREATE TRIGGER ts_calendar_delete DELETE ON CalendarTable ${IF_CALENDAR_UNUSED}`,
];

const CONTAINER = `container_name LVARCHAR, dbspace_name LVARCHAR, ts_type LVARCHAR,
  container_size INTEGER, container_grow INTEGER`;
const WINDOWS = `window_origin ${DT}, window_interval LVARCHAR DEFAULT 'month',
  active_windowsize INTEGER DEFAULT 0, dormant_windowsize INTEGER DEFAULT 0,
  window_spaces LVARCHAR DEFAULT NULL, window_control INTEGER DEFAULT 0,
  rwi_firstextsize INTEGER DEFAULT 16, rwi_nextextsize INTEGER DEFAULT 16`;

const CONTAINERS = [
  `CREATE TABLE TSContainerTable (name VARCHAR(128,1) PRIMARY KEY, subtype VARCHAR(128,1),
    partitionDesc LVARCHAR, flags INTEGER, pool VARCHAR(128,1))`,
  routine(`TSContainerCreate(${CONTAINER})`, null, 'containerCreate'),
  routine(`TSContainerCreate(${CONTAINER}, ${WINDOWS})`, null, 'windowContainerCreate'),
  strict('TSContainerDestroy(container_name LVARCHAR)', null, 'containerDestroy'),
  strict('ts_instances_beginscan(POINTER)', 'INTEGER', 'instancesBeginScan'),
  strict('ts_instances_getnext(POINTER, POINTER, POINTER)', 'INTEGER', 'instancesGetNext'),
  strict('ts_instances_check(POINTER, INTEGER)', 'INTEGER', 'instancesCheck'),
  `CREATE PRIMARY ACCESS_METHOD ts_instances (am_beginscan = ts_instances_beginscan,
    am_getnext = ts_instances_getnext, am_check = ts_instances_check)`,
  `CREATE TABLE TSInstanceTable (id BIGINT, cal_id INTEGER, flags SMALLINT, vers SMALLINT,
    container_name VARCHAR(128,1), ref_count INTEGER) USING ts_instances`,
];

const START = `cal_name LVARCHAR, origin ${DT}`;
const METADATA_AND_ROWS = 'metadata TimeSeriesMeta, set_rows COLLECTION DEFAULT NULL';
const ROWS = 'set_rows COLLECTION, metadata TimeSeriesMeta DEFAULT NULL';

function constructors(
  name: string,
  parameters: string,
  entry: string,
  endings = ['', METADATA_AND_ROWS, ROWS],
): string[] {
  return endings.map((ending) =>
    routine(`${name}(${START}, ${parameters}${ending && `, ${ending}`})`, 'TimeSeries', entry),
  );
}

const CONSTRUCTORS = [
  ...constructors(
    'TSCreate',
    'threshold INTEGER, zero INTEGER, nelems INTEGER, container_name LVARCHAR',
    'tsCreate',
  ),
  ...constructors(
    'TSCreateIrr',
    'threshold INTEGER, hertz INTEGER, nelems INTEGER, container_name LVARCHAR',
    'tsCreateIrrSized',
  ),
  ...constructors(
    'TSCreateIrr',
    'threshold INTEGER, hertz INTEGER, container_name LVARCHAR',
    'tsCreateIrr',
    [METADATA_AND_ROWS, ROWS],
  ),
  ...constructors(
    'TSCreateIrr',
    'container_name LVARCHAR, compression LVARCHAR',
    'tsCreateCompressed',
  ),
];

/** The export has the function's name, but for its first letter. */
function ofSeries(name: string, parameters: string, result: string): string {
  return routine(
    `${name}(ts TimeSeries${parameters && `, ${parameters}`})`,
    result,
    name.replace(/./, (first) => first.toLowerCase()),
  );
}

const CHANGES = [
  ...['PutElem', 'PutElemNoDups', 'InsElem'].map((name) =>
    ofSeries(name, `row_value ROW, ${FLAGS}`, 'TimeSeries'),
  ),
  ...['PutSet', 'InsSet'].map((name) =>
    ofSeries(name, `set_rows COLLECTION, ${FLAGS}`, 'TimeSeries'),
  ),
  ...['DelElem', 'HideElem', 'RevealElem'].map((name) =>
    ofSeries(name, `tstamp ${DT}, ${FLAGS}`, 'TimeSeries'),
  ),
  ...['DelClip', 'DelRange', 'DelTrim'].map((name) =>
    ofSeries(name, `${RANGE}, ${FLAGS}`, 'TimeSeries'),
  ),
  ofSeries('PutTimeSeries', `target TimeSeries, ${FLAGS}`, 'TimeSeries'),
  ofSeries('BulkLoad', `filename LVARCHAR, ${FLAGS}`, 'TimeSeries'),
];

const QUESTIONS = [
  ...['GetElem', 'GetLastValid', 'GetNextValid', 'GetPreviousValid'].map((name) =>
    ofSeries(name, `tstamp ${DT}, ${FLAGS}`, 'ROW'),
  ),
  ...['GetFirstElem', 'GetLastElem'].map((name) => ofSeries(name, FLAGS, 'ROW')),
  ofSeries('GetNthElem', `n INTEGER, ${FLAGS}`, 'ROW'),
  ...['GetNelems', 'GetThreshold'].map((name) => ofSeries(name, '', 'INTEGER')),
  ...['GetContainerName', 'GetCalendarName', 'GetInterval', 'GetMetaTypeName'].map((name) =>
    ofSeries(name, '', 'LVARCHAR'),
  ),
  strict(`GetIndex(ts TimeSeries, tstamp ${DT})`, 'INTEGER', 'getIndex'),
  strict('GetStamp(ts TimeSeries, offset INTEGER)', DT, 'getStamp'),
  ofSeries('GetOrigin', '', DT),
  ofSeries('GetMetaData', '', 'TimeSeriesMeta'),
  routine('InstanceId(ts TimeSeries)', 'BIGINT', 'instanceId', 'NOT VARIANT'),
  ofSeries('IsRegular', '', 'BOOLEAN'),
  strict(`ElemIsHidden(ts TimeSeries, tstamp ${DT})`, 'BOOLEAN', 'elemIsHidden'),
  ofSeries('ClipGetCount', `${OPTIONAL_RANGE}, ${FLAGS}`, 'INTEGER'),
  routine(
    'Clip(ts TimeSeries, begin_stamp LVARCHAR, end_stamp LVARCHAR, flag INTEGER DEFAULT 0)',
    'TimeSeries',
    'clipSeries',
  ),
  routine(
    `ClipCount(ts TimeSeries, begin_stamp ${DT}, num_stamps INTEGER, flag INTEGER DEFAULT 0)`,
    'TimeSeries',
    'clipSeriesCount',
  ),
  routine(
    `AggregateBy(agg_express LVARCHAR, cal_name LVARCHAR, ts TimeSeries, ${FLAGS}, ${AGGREGATE_RANGE})`,
    'TimeSeries',
    'aggregateBy',
  ),
  routine(
    `AggregateRange(agg_express LVARCHAR, ts TimeSeries, ${FLAGS}, ${AGGREGATE_RANGE})`,
    'ROW',
    'aggregateRange',
  ),
  routine(
    `Transpose(ts TimeSeries, ${OPTIONAL_RANGE}, ${FLAGS})`,
    'ROW',
    'transpose',
    'HANDLESNULLS, ITERATOR',
  ),
  routine(
    `Transpose(query LVARCHAR, dummy ROW, ${OPTIONAL_RANGE}, col_name LVARCHAR DEFAULT NULL, ${FLAGS})`,
    'ROW',
    'transposeQuery',
    'HANDLESNULLS, ITERATOR',
  ),
];

const VIRTUAL_PURPOSES = [
  ['open', 'POINTER', 'virtualOpen'],
  ['close', 'POINTER', 'virtualClose'],
  ['beginscan', 'POINTER', 'virtualBeginScan'],
  ['getnext', 'POINTER, POINTER, POINTER', 'virtualGetNext'],
  ['endscan', 'POINTER', 'virtualEndScan'],
  ['insert', 'POINTER, POINTER, POINTER', 'virtualInsert'],
  ['update', 'POINTER, POINTER, INTEGER', 'virtualUpdate'],
  ['delete', 'POINTER, INTEGER', 'virtualDelete'],
  ['scancost', 'POINTER, POINTER', 'virtualScanCost'],
  ['stats', 'POINTER, POINTER', 'virtualStats'],
] as const;

const VIRTUAL_TABLES = [
  ...VIRTUAL_PURPOSES.map(([purpose, parameters, entry]) =>
    strict(
      `ts_vtam_${purpose}(${parameters})`,
      purpose === 'scancost' ? 'FLOAT' : 'INTEGER',
      entry,
    ),
  ),
  `CREATE PRIMARY ACCESS_METHOD ts_vtam (am_readwrite, am_rowids,
    ${VIRTUAL_PURPOSES.map(([purpose]) => `am_${purpose} = ts_vtam_${purpose}`).join(', ')})`,
  routine(
    `TSCreateVirtualTab(VirtualTableName LVARCHAR, BaseTableName LVARCHAR, NewTimeSeries LVARCHAR DEFAULT NULL,
      TSVTMode LVARCHAR DEFAULT NULL, TSColName LVARCHAR DEFAULT NULL)`,
    null,
    'createVirtualTab',
  ),
];

const COLUMN = 'table_name LVARCHAR, column_name LVARCHAR';
const FORMAT_AND_REJECTS = 'tstamp_format LVARCHAR DEFAULT NULL, reject_file LVARCHAR DEFAULT NULL';
const HANDLE = 'handle LVARCHAR';
const WRITE_FLAG = 'writeflag INTEGER DEFAULT 1';

const LOADER = [
  `CREATE ROW TYPE TSL_FlushInfo_r (containers INTEGER, elements INTEGER, duplicates INTEGER,
    instance_ids INTEGER, commits INTEGER, rollbacks INTEGER, exceptions INTEGER, errors INTEGER)`,
  routine(`TSL_Init(${COLUMN}, ${FORMAT_AND_REJECTS})`, 'LVARCHAR', 'tslInit'),
  routine(
    `TSL_Init(${COLUMN}, log_type INTEGER, log_level INTEGER, logfile LVARCHAR, ${FORMAT_AND_REJECTS},
      where_clause LVARCHAR DEFAULT NULL)`,
    'LVARCHAR',
    'tslInitLogged',
  ),
  routine(`TSL_Attach(${COLUMN}, reject_file LVARCHAR DEFAULT NULL)`, 'LVARCHAR', 'tslAttach'),
  routine(
    `TSL_SetNewTS(${HANDLE}, NewTimeSeries LVARCHAR DEFAULT NULL, per_session INTEGER DEFAULT 0)`,
    'INTEGER',
    'tslSetNewTs',
  ),
  routine(`TSL_Put(${HANDLE}, elementlist LVARCHAR)`, 'INTEGER', 'tslPut'),
  strict(`TSL_Put(${HANDLE}, elementlist CLOB)`, 'INTEGER', 'tslPutClob'),
  routine(`TSL_PutRow(${HANDLE}, primary_key LVARCHAR, row_value ROW)`, 'INTEGER', 'tslPutRow'),
  routine(`TSL_PutSQL(${HANDLE}, statement LVARCHAR)`, 'INTEGER', 'tslPutSql'),
  routine(
    `TSL_Flush(${HANDLE}, container LVARCHAR DEFAULT NULL, ${WRITE_FLAG})`,
    'INTEGER',
    'tslFlush',
  ),
  routine(`TSL_FlushAll(${HANDLE}, ${WRITE_FLAG})`, 'INTEGER', 'tslFlushAll'),
  routine(
    `TSL_Commit(${HANDLE}, ${WRITE_FLAG}, commit_interval INTEGER DEFAULT NULL)`,
    'INTEGER',
    'tslCommit',
  ),
  routine(`TSL_FlushInfo(${HANDLE})`, 'TSL_FlushInfo_r', 'tslFlushInfo'),
  strict(`TSL_SessionClose(${HANDLE})`, 'INTEGER', 'tslSessionClose'),
  strict(`TSL_Shutdown(${HANDLE})`, null, 'tslShutdown'),
];

export const VERSION_1 = [
  TYPES,
  CALENDARS,
  CONTAINERS,
  CONSTRUCTORS,
  CHANGES,
  QUESTIONS,
  VIRTUAL_TABLES,
  LOADER,
]
  .flat()
  .join(';\n');
