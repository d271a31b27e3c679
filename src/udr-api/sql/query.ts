/**
 * The short way to run SQL from a routine. Plans are cached by the statement's text, so pass values
 * as parameters. In these statements double quotes always enclose a name, never a string.
 */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { MI_DATUM, MI_ROW_DESC, SqlInput } from '../handles.ts';
import { warnIfParallelizable } from '../internal/calls.ts';
import { toData } from '../internal/composites.ts';
import { describeValue } from '../internal/descriptors.ts';
import { host } from '../internal/host.ts';
import { ownType, parameterValues } from '../internal/parameters.ts';
import type { HostCursor, Outcome } from '../internal/sql-host.ts';

/** The rows of a query, which can be read once, until the client's statement ends. */
export interface QueryRows<Row> extends IterableIterator<Row> {
  /** The names and types of the columns, for `mi_column_name` and its kin. */
  readonly descriptor: MI_ROW_DESC;
  /** For rows that are neither read to the end nor left by breaking out of a `for` loop. */
  close(): void;
}

/**
 * Runs a SELECT or an EXECUTE FUNCTION. Each row is an array of its columns.
 *
 * @example
 * for (const [id, name] of query<[number, string]>('SELECT id, name FROM t WHERE id > ?', [7])) {
 *   names.set(id, name);
 * }
 */
export function query<Row extends readonly unknown[] = MI_DATUM[]>(
  text: string,
  parameters: readonly SqlInput[] = [],
): QueryRows<Row> {
  const { command, rows } = start(text, parameters);
  if (rows) return new Rows(rows);
  throw new TypeError(`${command} returns no rows: run it with execute`);
}

/** The one row of a query; `undefined` if there is none. Several rows are an error. */
export function queryRow<Row extends readonly unknown[] = MI_DATUM[]>(
  text: string,
  parameters: readonly SqlInput[] = [],
): Row | undefined {
  const [first, second] = query<Row>(text, parameters);
  if (!second) return first;
  throw new SqlError(Errors.subqueryRows, `This query was to give at most one row: ${text}`);
}

/** The first column of the one row of a query; `undefined` if there is no row. */
export function queryValue<T = MI_DATUM>(
  text: string,
  parameters: readonly SqlInput[] = [],
): T | undefined {
  return queryRow<[T]>(text, parameters)?.[0];
}

/** Runs any statement to its end, and returns how many rows it changed or gave. */
export function execute(text: string, parameters: readonly SqlInput[] = []): number {
  const { rows, rowCount = 0 } = start(text, parameters);
  if (!rows) return rowCount;
  let count = 0;
  while (rows.next()) count++;
  return count;
}

/** Writes a name into a statement, exactly as the catalog has it: usually in lower case. */
export function quoteName(name: string): string {
  return quoted(name, '"');
}

/** Writes a string into a statement that takes no parameters, such as CREATE TABLE. */
export function quoteText(text: string): string {
  return quoted(text, "'");
}

function quoted(text: string, quote: string): string {
  if (typeof text === 'string') return quote + text.replaceAll(quote, quote + quote) + quote;
  throw new TypeError(`Expected a string to quote, but got ${describeValue(text)}`);
}

function start(text: string, data: readonly SqlInput[]): Outcome {
  if (!Array.isArray(data)) {
    throw new TypeError(`Expected an array of parameters, but got ${describeValue(data)}`);
  }
  warnIfParallelizable('runs SQL');
  const statement = host().sql.prepare(text, {
    alwaysDelimited: true,
    declared: data.map(ownType),
  });
  return statement.start((types) => parameterValues(data, types));
}

class Rows<Row> implements QueryRows<Row> {
  constructor(private readonly cursor: HostCursor) {}

  get descriptor(): MI_ROW_DESC {
    return this.cursor.columns;
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Row, undefined> {
    const { cursor } = this;
    const values = cursor.next();
    if (!values) return { done: true, value: undefined };
    return { done: false, value: toData(cursor.columns.columns, values) as Row };
  }

  return(): IteratorResult<Row, undefined> {
    this.close();
    return { done: true, value: undefined };
  }

  close(): void {
    this.cursor.close();
  }
}
