import type { Table } from '../../catalog/objects.ts';
import { isSysadminTable } from '../../catalog/sysadmin.ts';
import type { TableSize } from '../../catalog/table-size.ts';
import type { Row } from '../../types/value.ts';
import type { Finding } from '../../udr-api/internal/method-descriptors.ts';
import { Execution, type Operator } from '../execute/execution.ts';
import { ExternalRows } from '../files/external-rows.ts';
import { bindPrimaryMethod } from '../routines/method-bindings.ts';
import type { Context } from '../session/context.ts';
import { SysadminRows } from '../sysadmin/sysadmin-rows.ts';
import { HeapRows } from './heap-rows.ts';
import { MethodRows } from './method-rows.ts';

/**
 * The rows of a table, whether a heap or a primary access method keeps them. Columns are asked for
 * by their positions, in ascending order. The position after the last column is the rowid.
 */
export interface TableRows {
  /** Whether a row can be fetched by its rowid. It always can in a table that has indexes. */
  readonly canFetch: boolean;
  scanner(positions: readonly number[], options?: ScanOptions): Operator;
  fetcher(positions: readonly number[]): RowFetcher;
  /** A hint that these rows are about to be fetched. They need not exist. */
  prefetch?(rows: readonly { readonly rowid: unknown }[]): void;
  /** Throws if the table is read-only. */
  editor(execution: Execution): RowEditor;
  /** For UPDATE STATISTICS at an `MI_US_*` level; `undefined` if only a scan could tell. */
  measure(level: number): TableSize | undefined;
  check(execution: Execution): Finding[];
  create(): void;
  drop(): void;
}

export interface ScanOptions {
  /** Set if the statement changes the rows as they come. */
  readonly forUpdate?: boolean;
  /** Picks the rows to return, by numbers that differ from row to row. */
  readonly picks?: (rowid: number) => boolean;
}

/** Gives `undefined` if there is no such row. */
export type RowFetcher = (rowid: number, execution: Execution) => Row | undefined;

/** One statement's changes. It checks no constraint and changes no index. */
export interface RowEditor {
  /** Returns the rowid, if the table has them. */
  insert(row: Row): number;
  update(rowid: number, row: Row): void;
  delete(rowid: number): void;
  truncate(): void;
  /** Tells the methods of table and indexes that all changes are made, and have passed every check. */
  settle(): void;
}

export function rowsOf(context: Context, table: Table): TableRows {
  if (isSysadminTable(table)) return new SysadminRows(context, table);
  if (table.external) return new ExternalRows(context, table, table.external);
  const binding = bindPrimaryMethod(context, table);
  return binding ? new MethodRows(context, binding) : new HeapRows(context, table);
}

/** A pass of its own over a table, by default with all columns. */
export function scanTable(
  context: Context,
  table: Table,
  positions: readonly number[] = [...table.columns.keys()],
  options?: ScanOptions,
): Iterable<Row[]> {
  return Execution.stream(context, [], rowsOf(context, table).scanner(positions, options));
}

export function hasRows(context: Context, table: Table): boolean {
  const [first] = scanTable(context, table, []);
  return first !== undefined;
}
