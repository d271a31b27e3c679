/** The TSL_* routines. A handle is `table|column`. */
import {
  requirePrivilege,
  mi_get_row_desc_from_type_desc,
  query,
  queryValue,
  readTextLines,
  sqlWarning,
  valueCodec,
  valuesOf,
  type MI_DATUM,
  type MI_FPARAM,
  type MI_ROW,
} from '../../../udr-api/index.ts';
import { requireContainer } from '../containers.ts';
import { argumentType, columnsOf } from '../descriptors.ts';
import { refuse } from '../refuse.ts';
import { required } from '../routines/arguments.ts';
import { requireColumn } from '../series/columns.ts';
import { arrivalReader, arrivalsOf } from '../series/conversions.ts';
import type { Arrival } from '../series/putting.ts';
import { SeriesTable } from '../series/series-table.ts';
import { parseSeries } from '../text/literal.ts';
import { timeReader } from '../text/time-formats.ts';
import {
  changeContext,
  findContext,
  qualified,
  removeContext,
  type LoaderContext,
} from './contexts.ts';
import { Flush } from './flushing.ts';
import { buffer, putRecords, splitFields } from './intake.ts';
import { closeSession, findSession, loaderFor, openSession, type Loader } from './sessions.ts';

type Text = string | null;
type Count = number | null;

const LOG_TYPES = { none: 0, file: 1, queue: 2 };
const FILE_PREFIX = /^\s*FILE:/;

const loaderOf = (handle: Text, fp: MI_FPARAM): Loader => loaderFor(required(handle, 'handle', fp));

export function tslInit(
  table: Text,
  column: Text,
  format: Text,
  rejectFile: Text,
  fp: MI_FPARAM,
): string {
  return tslInitLogged(table, column, LOG_TYPES.none, null, null, format, rejectFile, null, fp);
}

/** The only messages are about skipped records, so the level makes no difference. */
export function tslInitLogged(
  ...args: [Text, Text, Count, Count, Text, Text, Text, Text, MI_FPARAM]
): string {
  const [tableName, columnName, logType, , logFile, format, rejectFile, where, fp] = args;
  const column = requireColumn(
    required(tableName, 'table', fp),
    required(columnName, 'column', fp),
  );
  requirePrivilege(column.table, 'update', column.column);
  // The condition is SQL that other users' connections will run.
  if (where) requirePrivilege(column.table, 'alter');
  const table = new SeriesTable(column, where || undefined);
  if (!table.hasPrimaryKey) refuse(`The loader needs table ${column.table} to have a primary key.`);
  if (!Object.values(LOG_TYPES).includes(logType ?? LOG_TYPES.none))
    refuse('A log_type is 0, 1 or 2.');
  // A bad format or condition is to fail now, not at the first record.
  if (format) timeReader(format);
  Array.from(table.rows([], '1 = 0', []));

  const context: LoaderContext = {
    table: column.table,
    column: column.column,
    timeFormat: format || undefined,
    rejectFile: rejectFile || undefined,
    logFile: logType === LOG_TYPES.file ? required(logFile, 'log file', fp) : undefined,
    where: where || undefined,
  };
  const handle = `${column.table}|${column.column}`;
  changeContext(qualified(handle), (present) => ({ ...context, template: present?.template }));
  openSession(qualified(handle), undefined);
  return handle;
}

export function tslAttach(table: Text, column: Text, rejectFile: Text, fp: MI_FPARAM): string {
  const found = requireColumn(required(table, 'table', fp), required(column, 'column', fp));
  const handle = `${found.table}|${found.column}`;
  if (!findContext(qualified(handle)))
    refuse(`There is no loader '${handle}'. Start it with TSL_Init.`);
  openSession(qualified(handle), rejectFile || undefined);
  return handle;
}

export function tslSetNewTs(
  handle: Text,
  template: Text,
  perSession: Count,
  fp: MI_FPARAM,
): number {
  const loader = loaderOf(handle, fp);
  if (perSession !== null && perSession !== 0 && perSession !== 1) refuse('per_session is 0 or 1.');
  if (template !== null) {
    const { header } = parseSeries(template, loader.table.column.subtype);
    if (header.threshold !== 0) refuse('The series that the loader creates need threshold(0).');
    requireContainer(header);
  }
  loader.session.template = perSession ? template : undefined;
  if (!perSession) {
    changeContext(qualified(loader.handle), (present) => ({
      ...(present ?? loader.context),
      template: template ?? undefined,
    }));
  }
  return 0;
}

export function tslPut(handle: Text, records: Text, fp: MI_FPARAM): number {
  const [loader, text] = [loaderOf(handle, fp), required(records, 'list of elements', fp)];
  if (!FILE_PREFIX.test(text))
    return putRecords(
      loader,
      text.split(/\r?\n/).map((line) => line.trimStart()),
    );
  function* lines(): Generator<string> {
    for (const line of readTextLines(text.replace(FILE_PREFIX, '').trim(), 'server'))
      yield line.text;
  }
  return putRecords(loader, lines());
}

export function tslPutClob(handle: string, clob: Uint8Array, fp: MI_FPARAM): number {
  const text = valueCodec(argumentType(fp, 1)).print(clob);
  return putRecords(loaderFor(handle), text.split(/\r?\n/));
}

export function tslPutRow(handle: Text, key: Text, row: MI_ROW | null, fp: MI_FPARAM): number {
  const loader = loaderOf(handle, fp);
  const [arrival] = arrivalsOf([required(row, 'row', fp)], loader.table.column.subtype);
  putOne(loader, key, arrival!);
  return 1;
}

/** The query gives the key as text, and then an element: as columns, or as one row. */
export function tslPutSql(handle: Text, sql: Text, fp: MI_FPARAM): number {
  const loader = loaderOf(handle, fp);
  const rows = query(required(sql, 'statement', fp));
  const [keyColumn, ...others] = columnsOf(rows.descriptor);
  const rowType = others.length === 1 ? mi_get_row_desc_from_type_desc(others[0]!.type) : null;
  const read = arrivalReader(rowType ? columnsOf(rowType) : others, loader.table.column.subtype);
  const { print } = valueCodec(keyColumn!.type);
  let taken = 0;
  for (const [key = null, ...values] of rows) {
    const element: MI_DATUM[] = rowType
      ? valuesOf(required(values[0] as MI_ROW | null, 'row', fp))
      : values;
    putOne(loader, key === null ? null : print(key), read(element));
    taken++;
  }
  return taken;
}

function putOne(loader: Loader, key: Text, arrival: Arrival): void {
  if (key === null) refuse('A record for the loader needs a key.');
  const parts = splitFields(key.trimEnd());
  buffer(loader, parts.length > 1 && parts.at(-1) === '' ? parts.slice(0, -1) : parts, arrival);
}

/** Containers have no numbers here, so a number stands for them all. */
export function tslFlush(handle: Text, container: Text, writeFlag: Count, fp: MI_FPARAM): number {
  const name = container === null || /^\d+$/.test(container) ? undefined : container;
  if (
    name !== undefined &&
    !queryValue('SELECT name FROM TSContainerTable WHERE name = ?', [name])
  ) {
    refuse(`There is no container ${name}.`);
  }
  return new Flush(loaderOf(handle, fp), writeFlag).all(name);
}

export function tslFlushAll(handle: Text, writeFlag: Count, fp: MI_FPARAM): number {
  return new Flush(loaderOf(handle, fp), writeFlag).all();
}

export function tslCommit(handle: Text, writeFlag: Count, interval: Count, fp: MI_FPARAM): number {
  if (interval !== null && interval < 1) refuse('A commit_interval is at least 1.');
  return new Flush(loaderOf(handle, fp), writeFlag).committing(interval ?? Infinity);
}

export function tslFlushInfo(handle: Text, fp: MI_FPARAM): number[] {
  return Object.values(loaderOf(handle, fp).session.lastFlush) as number[];
}

/** Gives 1, and leaves the session open, if it has records that are not flushed. */
export function tslSessionClose(handle: string): number {
  const name = qualified(handle);
  const session = findSession(name);
  if (!session) return 1;
  if (session.buffers.size > 0) {
    sqlWarning(
      `Loader '${handle}' has records that are not flushed. Flush them, or drop them with TSL_Shutdown.`,
    );
    return 1;
  }
  closeSession(name);
  return 0;
}

export function tslShutdown(handle: string): void {
  const name = qualified(handle);
  if (!findContext(name) && !findSession(name)) refuse(`There is no loader '${handle}'.`);
  if (findSession(name)?.buffers.size)
    sqlWarning(`Loader '${handle}' has dropped records that were not flushed.`);
  closeSession(name);
  removeContext(name);
}
