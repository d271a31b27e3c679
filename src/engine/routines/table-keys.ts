import type { IndexBinding } from '../../access-methods/index-binding.ts';
import type { Index, Table } from '../../catalog/objects.ts';
import type { Row } from '../../types/value.ts';
import { Binder } from '../bind/binder.ts';
import { keyScalars } from '../bind/index-keys.ts';
import { bindTable } from '../bind/sources.ts';
import { evaluateAll, Execution } from '../execute/execution.ts';
import { compileScalars } from '../execute/scalars.ts';
import { lazy } from '../lazy.ts';
import { rowsOf, scanTable } from '../rows/table-rows.ts';
import type { Context } from '../session/context.ts';
import { settingConflict } from './date-settings.ts';

/** Reads an index's keys from its table, for a method that checks itself or keeps only boxes. */
export function tableKeys(
  context: Context,
  table: Table,
  index: Index,
): Pick<IndexBinding, 'keyOfRow' | 'keysOfRows'> {
  const reader = lazy(() => {
    const conflict = settingConflict(context, index);
    if (conflict) throw conflict();
    const binder = new Binder(context);
    const { columns } = bindTable(binder, table, table.name).relation;
    const used = new Set(index.keys.flatMap((key) => key.columns));
    const positions = [...used].sort((a, b) => a - b);
    const layout = positions.map((position) => columns[position]!);
    const parts = compileScalars(binder, keyScalars(binder, index, columns), layout);
    return {
      positions,
      fetch: rowsOf(context, table).fetcher(positions),
      keyOf: (row: Row, execution: Execution): Row => evaluateAll(parts, row, execution),
    };
  });

  return {
    keyOfRow(rowid) {
      const { fetch, keyOf } = reader();
      return Execution.run(context, [], (execution) => {
        const row = fetch(rowid, execution);
        return row && keyOf(row, execution);
      });
    },
    *keysOfRows() {
      const { positions, keyOf } = reader();
      for (const rows of scanTable(context, table, [...positions, table.columns.length])) {
        yield* Execution.run(context, [], (execution) =>
          rows.map((row) => ({ key: keyOf(row, execution), rowid: row.at(-1) as number })),
        );
      }
    },
  };
}
