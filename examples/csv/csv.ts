// A CSV file as a table: the purpose functions of a primary access method.
//
//     CREATE TABLE ports (name VARCHAR(30), depth FLOAT) USING csv (file = 'ports.csv', header);
//
// A statement reads the whole file when it opens the table, and changes it in memory. Only if the
// statement succeeds is the file replaced, in one step, so a failure leaves it as it was.
//
// THE FILE IS OUTSIDE THE TRANSACTION. Once a statement has ended, everyone sees its changes, and
// ROLLBACK does not undo them. That goes for each statement of a routine or trigger too, even if
// the caller fails later. A backup of the database does not hold the file.
//
// Whoever can create a table can read and write any file that the server can. A relative name
// starts at the folder in the server's environment variable CSV_DIRECTORY, else at its current one.
import fs from 'node:fs';
import path from 'node:path';
import {
  mi_column_count,
  mi_column_name,
  mi_column_typedesc,
  mi_db_error_raise,
  mi_eval_am_qual,
  MI_EXCEPTION,
  MI_NO_MORE_RESULTS,
  MI_OK,
  mi_row_create,
  MI_ROWS,
  mi_scan_projs,
  mi_scan_quals,
  mi_scan_setuserdata,
  mi_scan_table,
  mi_scan_userdata,
  mi_tab_amparam,
  mi_tab_rowdesc,
  mi_tab_setuserdata,
  mi_tab_userdata,
  mi_tstats_setnpages,
  mi_tstats_setnrows,
  mi_type_typename,
  mi_value,
  ref,
  setScanExact,
  tableChangesFailed,
  type MI_AM_SCAN_DESC,
  type MI_AM_TABLE_DESC,
  type MI_AM_TSTATS_DESC,
  type MI_ROW,
  type Ref,
} from 'scabbard-db/udr-api';
import { format, parse, read, replace, type Fields } from './csv-file.ts';
import { FIELD_TYPES, type FieldType } from './field-types.ts';

const PAGE_SIZE = 8192;

/** A statement's copy of the file. */
interface Sheet {
  readonly file: string;
  readonly text: string;
  readonly types: FieldType[];
  readonly header: Fields[];
  /**
   * A rowid is a position here, so a deleted record leaves a hole. The next statement numbers the
   * records anew. That is why there is no am_getbyid, and why the table can have no index.
   */
  readonly records: (Fields | undefined)[];
  isChanged: boolean;
}

/** Keeps a file that exists. There is no am_drop, so DROP TABLE keeps it too. */
export function create(table: MI_AM_TABLE_DESC): number {
  const { file, hasHeader } = settingsOf(table);
  typesOf(table); // Refuses unsuitable columns before there is a file.
  const text = format(hasHeader ? [namesOf(table)] : []);
  if (!fs.existsSync(file)) fs.writeFileSync(file, text, { flag: 'wx' });
  return MI_OK;
}

export function open(table: MI_AM_TABLE_DESC): number {
  const { file, hasHeader } = settingsOf(table);
  const text = read(file);
  const types = typesOf(table);
  // A blank line is a NULL where there is one column, and no record where there are more.
  const isBlank = (fields: Fields): boolean => fields.length === 1 && fields[0] === null;
  const records = parse(text).filter((fields) => types.length === 1 || !isBlank(fields));
  const odd = records.findIndex((fields) => fields.length !== types.length);
  if (odd >= 0)
    fail(`Record ${odd + 1} of ${path.basename(file)} does not have ${types.length} fields.`);
  const header = hasHeader ? [records.shift() ?? namesOf(table)] : [];
  const sheet: Sheet = { file, text, types, header, records, isChanged: false };
  mi_tab_setuserdata(table, sheet);
  return MI_OK;
}

export function close(table: MI_AM_TABLE_DESC): number {
  const { file, text, header, records, isChanged } = mi_tab_userdata<Sheet>(table);
  if (!isChanged || tableChangesFailed(table)) return MI_OK;
  if (read(file) !== text) fail(`${path.basename(file)} was changed while the statement ran.`);
  replace(file, format([...header, ...records.filter((fields) => fields !== undefined)]));
  return MI_OK;
}

export function beginScan(scan: MI_AM_SCAN_DESC): number {
  mi_scan_setuserdata(scan, matchingRows(scan));
  setScanExact(scan);
  return MI_OK;
}

export function getNext(scan: MI_AM_SCAN_DESC, row: Ref<MI_ROW>, rowid: Ref<number>): number {
  const next = mi_scan_userdata<Iterator<[MI_ROW, number], undefined>>(scan).next();
  if (next.done) return MI_NO_MORE_RESULTS;
  [row.value, rowid.value] = next.value;
  return MI_ROWS;
}

export function insert(table: MI_AM_TABLE_DESC, row: MI_ROW, rowid: Ref<number>): number {
  rowid.value = recordsToChange(table).push(fieldsOf(table, row)) - 1;
  return MI_OK;
}

export function update(table: MI_AM_TABLE_DESC, row: MI_ROW, rowid: number): number {
  recordsToChange(table)[rowid] = fieldsOf(table, row);
  return MI_OK;
}

export function remove(table: MI_AM_TABLE_DESC, rowid: number): number {
  recordsToChange(table)[rowid] = undefined;
  return MI_OK;
}

export function truncate(table: MI_AM_TABLE_DESC): number {
  recordsToChange(table).length = 0;
  return MI_OK;
}

export function stats(table: MI_AM_TABLE_DESC, statistics: MI_AM_TSTATS_DESC): number {
  const { text, records } = mi_tab_userdata<Sheet>(table);
  mi_tstats_setnrows(statistics, records.length);
  mi_tstats_setnpages(statistics, Math.ceil(text.length / PAGE_SIZE));
  return MI_OK;
}

/** Converts only the fields that the query reads, and has the server judge its conditions. */
function* matchingRows(scan: MI_AM_SCAN_DESC): Generator<[MI_ROW, number]> {
  const table = mi_scan_table(scan);
  const { types, records } = mi_tab_userdata<Sheet>(table);
  const wanted = mi_scan_projs(scan);
  const qualification = mi_scan_quals(scan);
  for (const [rowid, fields] of records.entries()) {
    if (!fields) continue;
    const values = fields.map((text, at) =>
      text !== null && wanted.includes(at) ? types[at]!.read(text) : null,
    );
    const row = mi_row_create(null, mi_tab_rowdesc(table), values);
    if (!qualification || mi_eval_am_qual(row, qualification)) yield [row, rowid];
  }
}

function fieldsOf(table: MI_AM_TABLE_DESC, row: MI_ROW): Fields {
  const cell = ref();
  return mi_tab_userdata<Sheet>(table).types.map((type, at) => {
    mi_value(row, at, cell);
    return cell.value === null ? null : type.write(cell.value);
  });
}

function recordsToChange(table: MI_AM_TABLE_DESC): Sheet['records'] {
  const sheet = mi_tab_userdata<Sheet>(table);
  sheet.isChanged = true;
  return sheet.records;
}

function namesOf(table: MI_AM_TABLE_DESC): string[] {
  const columns = mi_tab_rowdesc(table);
  return Array.from({ length: mi_column_count(columns) }, (_, at) => mi_column_name(columns, at)!);
}

function typesOf(table: MI_AM_TABLE_DESC): FieldType[] {
  return namesOf(table).map((name, at) => {
    const type = mi_type_typename(mi_column_typedesc(mi_tab_rowdesc(table), at)!);
    return (
      FIELD_TYPES.get(type) ??
      fail(`Column ${name} is of type ${type}, which a CSV file cannot hold.`)
    );
  });
}

function settingsOf(table: MI_AM_TABLE_DESC): { file: string; hasHeader: boolean } {
  const parameters = mi_tab_amparam(table)?.split(',') ?? [];
  const [file, ...unknown] = parameters.filter((parameter) => parameter !== 'header');
  if (!file?.startsWith('file=') || unknown.length > 0) {
    fail("Write USING csv (file = 'name') or USING csv (file = 'name', header).");
  }
  return {
    file: path.resolve(process.env.CSV_DIRECTORY ?? '.', file.slice('file='.length)),
    hasHeader: parameters.includes('header'),
  };
}

function fail(message: string): never {
  return mi_db_error_raise(null, MI_EXCEPTION, message);
}
