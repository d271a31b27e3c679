import { csvWriter } from '../../files/csv.ts';
import { BOOLEAN_OID, isNumber } from '../client/result.ts';
import type { Column, TextRow } from '../client/result.ts';
import { featureCollection } from './geojson.ts';
import { formatRows } from './table.ts';

/** The text of one result, in pieces that can be written as the rows arrive. */
export interface ResultText {
  readonly opening: string;
  row(row: TextRow): string;
  closing(): string;
}

export interface Format {
  /** Whether statements get a status line, which a program would trip on. */
  readonly isForPeople: boolean;
  /** A statement that must come first, to have the server send what this format needs. */
  readonly setUp?: string;
  /** The statement that undoes `setUp`. */
  readonly tearDown?: string;
  /** @param room The width that there is for a line. */
  begin(columns: readonly Column[], room?: number): ResultText;
}

export const FORMATS = {
  table: { isForPeople: true, begin: beginTable },
  csv: { isForPeople: false, begin: beginCsv },
  json: { isForPeople: false, begin: beginJson },
  geojson: { isForPeople: false, begin: beginGeoJson },
  unl: {
    isForPeople: false,
    setUp: 'SET ENVIRONMENT UNLOAD_RESULTS ON',
    tearDown: 'SET ENVIRONMENT UNLOAD_RESULTS OFF',
    begin: beginUnl,
  },
} as const satisfies Record<string, Format>;

function beginTable(columns: readonly Column[], room?: number): ResultText {
  return atTheEnd((rows) => formatRows(columns, rows, room));
}

/** For a format that has to see every row before it can write the first. */
function atTheEnd(write: (rows: readonly TextRow[]) => string): ResultText {
  const rows: TextRow[] = [];
  return {
    opening: '',
    row(row) {
      rows.push(row);
      return '';
    },
    closing: () => write(rows),
  };
}

function beginCsv(columns: readonly Column[]): ResultText {
  const record = csvWriter(',');
  const line = (row: TextRow): string => `${record(row)}\n`;
  return { opening: line(columns.map((column) => column.name)), row: line, closing: () => '' };
}

function beginJson(columns: readonly Column[]): ResultText {
  const members = jsonMembers(columns);
  let count = 0;
  return {
    opening: '[',
    row(row) {
      return `${count++ === 0 ? '' : ','}\n  {${members(row).join(',')}}`;
    },
    closing: () => (count === 0 ? ']\n' : '\n]\n'),
  };
}

function beginGeoJson(columns: readonly Column[]): ResultText {
  return atTheEnd((rows) => featureCollection(rows, jsonMembers(columns)));
}

function jsonMembers(columns: readonly Column[]): (row: TextRow) => string[] {
  const keys = distinctNames(columns).map((name) => JSON.stringify(name));
  return (row) => row.map((value, at) => `${keys[at]}:${jsonValue(value, columns[at]!)}`);
}

/** An object holds a key only once, so a second `id` becomes `id_2`. */
function distinctNames(columns: readonly Column[]): string[] {
  const names = new Set<string>();
  for (const { name } of columns) {
    let candidate = name;
    for (let suffix = 2; names.has(candidate); suffix++) candidate = `${name}_${suffix}`;
    names.add(candidate);
  }
  return [...names];
}

/** A number keeps the server's digits. NaN and the infinities, which JSON lacks, are strings. */
function jsonValue(value: string | null, column: Column): string {
  if (value === null) return 'null';
  if (column.oid === BOOLEAN_OID) return String(value === 't');
  return isNumber(column) && /^-?\d/.test(value) ? value : JSON.stringify(value);
}

function beginUnl(): ResultText {
  return { opening: '', row: ([record]) => `${record}\n`, closing: () => '' };
}
