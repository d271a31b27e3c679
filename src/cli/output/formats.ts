import { BOOLEAN_OID, BYTE_OID, CHAR_OID, isNumber } from '../client/result.ts';
import type { Column, TextRow } from '../client/result.ts';
import { formatTable } from './table.ts';

/** The text of one result, in pieces that can be written as the rows arrive. */
export interface ResultText {
  readonly opening: string;
  row(row: TextRow): string;
  closing(): string;
}

export interface Format {
  /** Whether statements that return no rows get a status line, which a program would trip on. */
  readonly isForPeople: boolean;
  begin(columns: readonly Column[]): ResultText;
}

export const FORMATS = {
  table: { isForPeople: true, begin: beginTable },
  csv: { isForPeople: false, begin: beginCsv },
  json: { isForPeople: false, begin: beginJson },
  unl: { isForPeople: false, begin: beginUnl },
} as const satisfies Record<string, Format>;

function beginTable(columns: readonly Column[]): ResultText {
  const rows: TextRow[] = [];
  return {
    opening: '',
    row(row) {
      rows.push(row);
      return '';
    },
    closing: () => `${formatTable(columns, rows)}\n`,
  };
}

function beginCsv(columns: readonly Column[]): ResultText {
  const line = (row: TextRow): string => `${row.map(csvField).join(',')}\n`;
  return { opening: line(columns.map((column) => column.name)), row: line, closing: () => '' };
}

/** NULL is nothing at all, and the empty string a pair of quotes. */
function csvField(value: string | null): string {
  if (value === null) return '';
  return /^$|^\\\.$|[",\r\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
}

function beginJson(columns: readonly Column[]): ResultText {
  const keys = distinctNames(columns).map((name) => JSON.stringify(name));
  let count = 0;
  return {
    opening: '[',
    row(row) {
      const members = row.map((value, at) => `${keys[at]}:${jsonValue(value, columns[at]!)}`);
      return `${count++ === 0 ? '' : ','}\n  {${members.join(',')}}`;
    },
    closing: () => (count === 0 ? ']\n' : '\n]\n'),
  };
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

function beginUnl(columns: readonly Column[]): ResultText {
  return {
    opening: '',
    row: (row) => `${row.map((value, at) => `${unlField(value, columns[at]!)}|`).join('')}\n`,
    closing: () => '',
  };
}

function unlField(value: string | null, { oid }: Column): string {
  if (value === null) return '';
  let text = value;
  if (oid === BYTE_OID) text = value.slice('\\x'.length);
  // A CHAR of blanks keeps one, or it would read as NULL.
  if (oid === CHAR_OID) text = value.replace(/(?<! ) +$/, '') || ' ';
  return text === '' ? '\\ ' : text.replace(/[\\|\n]/g, '\\$&');
}
