import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { Index, Table } from '../../catalog/objects.ts';
import type { Row } from '../../types/value.ts';
import { Binder } from '../bind/binder.ts';
import { keyScalars } from '../bind/index-keys.ts';
import { bindTable } from '../bind/sources.ts';
import { evaluateAll, Execution } from '../execute/execution.ts';
import { compileScalars } from '../execute/scalars.ts';
import { codecOf } from '../execute/scans.ts';
import type { Context } from '../session/context.ts';
import { lazy } from './opaque-support.ts';

/** Reads an index's keys from its table, for a method that checks itself or keeps only boxes. */
export function tableKeys(
  context: Context,
  table: Table,
  index: Index,
): Pick<IndexBinding, 'keyOfRow' | 'keysOfRows'> {
  const reader = lazy(() => {
    const binder = new Binder(context);
    const { columns } = bindTable(binder, table, table.name).relation;
    const used = new Set(index.keys.flatMap((key) => key.columns));
    const positions = [...used].sort((a, b) => a - b);
    const layout = positions.map((position) => columns[position]!);
    const parts = compileScalars(binder, keyScalars(binder, index, columns), layout);
    return {
      heap: context.catalog.heapOf(table),
      decode: codecOf(context, table).decoder(positions, true),
      keyOf: (row: Row): Row =>
        Execution.run(context, [], (execution) => evaluateAll(parts, row, execution)),
    };
  });

  return {
    keyOfRow(rowid) {
      const { heap, decode, keyOf } = reader();
      const row = heap.read(rowid, decode);
      return row && keyOf(row);
    },
    *keysOfRows() {
      const { heap, decode, keyOf } = reader();
      for (const rows of heap.scan(decode)) {
        context.checkCancelled();
        for (const row of rows) yield { key: keyOf(row), rowid: row.at(-1) as number };
      }
    },
  };
}
