import type { Table } from '../../catalog/objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Context } from '../session/context.ts';

export const MAX_SERIAL = 2n ** 31n - 1n;
export const MAX_SERIAL8 = 2n ** 63n - 1n;

/** Puts the next number into a serial column that holds 0. A higher value moves the counter on. */
export function drawSerial(context: Context, table: Table, row: Row, position: number): void {
  if (row[position] === null) return;
  const { catalog, diagnostics } = context;
  const { counter, type } = table.columns[position]!;
  const database = catalog.databaseOf(table);
  const next = database.counter(counter!);
  const value = BigInt(row[position] as number | bigint) || next;
  if (value >= next) database.moveCounter(counter!, serialAfter(value, type));

  if (type.kind === 'integer') row[position] = diagnostics.serial = Number(value);
  else row[position] = diagnostics[type.kind === 'int8' ? 'serial8' : 'bigserial'] = value;
}

export function serialAfter(value: bigint, type: SqlType): bigint {
  return value >= (type.kind === 'integer' ? MAX_SERIAL : MAX_SERIAL8) ? 1n : value + 1n;
}
