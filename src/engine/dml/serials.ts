import type { Table } from '../../catalog/objects.ts';
import type { Row } from '../../types/value.ts';
import type { Context } from '../session/context.ts';

export const MAX_SERIAL = 2n ** 31n - 1n;
export const MAX_SERIAL8 = 2n ** 63n - 1n;

/** Puts the next number into each serial column that holds 0. A higher value moves the counter on. */
export function drawSerials({ catalog, diagnostics }: Context, table: Table, row: Row): void {
  table.columns.forEach(({ counter, type }, position) => {
    if (counter === undefined || row[position] === null) return;
    const database = catalog.databaseOf(table);
    const next = database.counter(counter);
    const value = BigInt(row[position] as number | bigint) || next;
    const max = type.kind === 'integer' ? MAX_SERIAL : MAX_SERIAL8;
    if (value >= next) database.moveCounter(counter, value === max ? 1n : value + 1n);

    if (type.kind === 'integer') row[position] = diagnostics.serial = Number(value);
    else row[position] = diagnostics[type.kind === 'int8' ? 'serial8' : 'bigserial'] = value;
  });
}
