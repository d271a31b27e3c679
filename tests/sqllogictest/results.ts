/** Prints a result as the suite does, and compares it with the recorded one. */
import { createHash } from 'node:crypto';
import type { ResultColumn } from '../../src/engine/index.ts';
import type { Value } from '../../src/types/value.ts';
import type { Result } from '../support/session.ts';
import type { QueryRecord } from './records.ts';

const HASHED = /^\d+ values hashing to /;

/** Says how the result differs, or returns `undefined` if it is the expected one. */
export function difference(record: QueryRecord, result: Result): string | undefined {
  const { expected } = record;
  const values = printed(record, result);
  const actual = HASHED.test(expected[0] ?? '') ? [hashed(values)] : values;
  if (actual.join('\n') === expected.join('\n')) return undefined;
  return `expected [${expected.join(', ')}] but got [${actual.slice(0, 20).join(', ')}]`;
}

function printed({ types, sort }: QueryRecord, { columns, rows }: Result): string[] {
  const texts = rows.map((row) => row.map((value, at) => print(value, columns[at], types[at])));
  if (sort === 'rowsort') texts.sort(compareRows);
  return sort === 'valuesort' ? texts.flat().sort() : texts.flat();
}

function print(value: Value, column: ResultColumn, type: string): string {
  if (value === null) return 'NULL';
  const text = typeof value === 'boolean' ? String(Number(value)) : column.print(value);
  if (type === 'T') return text === '' ? '(empty)' : text.replace(/[^ -~]/g, '@');
  if (type === 'I' && /^-?\d+$/.test(text)) return text;
  // As in SQLite, text that is no number counts as 0.
  const number = parseFloat(text) || 0;
  return type === 'I' ? String(BigInt(Math.trunc(number))) : number.toFixed(3);
}

function compareRows(a: readonly string[], b: readonly string[]): number {
  const at = a.findIndex((text, column) => text !== b[column]);
  if (at < 0) return 0;
  return a[at] < b[at] ? -1 : 1;
}

function hashed(values: readonly string[]): string {
  const lines = values.map((value) => `${value}\n`).join('');
  return `${values.length} values hashing to ${createHash('md5').update(lines).digest('hex')}`;
}
