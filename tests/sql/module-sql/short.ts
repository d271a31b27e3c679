import {
  datetimeFromTicks,
  execute,
  intervalFromMonths,
  intervalFromTicks,
  isSqlError,
  monthsOf,
  query,
  queryValue,
  quoteName,
  quoteText,
  sqlError,
  sqlWarning,
  ticksOf,
  type ExactValue,
  type QueryRows,
} from 'scabbard-db/udr-api';

export function names_above(table: string, limit: number): string {
  const text = `SELECT id, name FROM ${quoteName(table)} WHERE id > ? ORDER BY id`;
  return [...query<[number, string]>(text, [limit])].map(([id, name]) => `${id}=${name}`).join();
}

export function value_of(text: string): string {
  return String(queryValue(text));
}

export function run(text: string): number {
  return execute(text);
}

export function make_table(name: string, initial: string): void {
  const column = quoteName('a b');
  execute(`CREATE TABLE ${quoteName(name)} (${column} LVARCHAR DEFAULT ${quoteText(initial)})`);
  execute(`CREATE VIEW made AS SELECT ${column} AS v FROM ${quoteName(name)}`);
  execute(`INSERT INTO ${quoteName(name)} VALUES (?)`, [initial]);
}

/** The SQLCODE of a statement, which does not fail the caller. */
export function attempt(text: string): number {
  try {
    execute(text);
    return 0;
  } catch (error) {
    if (isSqlError(error)) return error.sqlcode;
    throw error;
  }
}

export function factorial(n: number): number {
  return n === 0 ? 1 : n * queryValue<number>('SELECT factorial(?)', [n - 1])!;
}

export function double_rows(): number {
  let count = 0;
  for (const [id, name] of query<[number, string]>('SELECT id, name FROM t')) {
    count += execute('INSERT INTO t VALUES (?, ?)', [id + 100, name]);
  }
  return count;
}

let kept: QueryRows<[number]>;

export function keep_cursor(): number {
  kept = query('SELECT id FROM t');
  return use_cursor();
}

export function use_cursor(): number {
  return (kept.next().value as [number])[0];
}

export function too_many(): number {
  return execute('DELETE FROM t WHERE id = ?', [1, 2]);
}

export const ticks = (value: ExactValue): bigint => ticksOf(value);
export const months = (value: ExactValue): number => monthsOf(value);
export const at_tick = (count: bigint): ExactValue => datetimeFromTicks(count);
export const of_ticks = (count: bigint): ExactValue => intervalFromTicks(count);
export const of_months = (count: number): ExactValue => intervalFromMonths(count);

export function complain(sqlstate: string): void {
  sqlWarning('About to fail.', '01U42');
  throw sqlError('The ring is not closed.', { sqlstate });
}
