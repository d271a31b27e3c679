/** Fills an index from its table, and empties it. */
import { OpenIndex } from '../../access-methods/open-index.ts';
import type { Index, Table } from '../../catalog/objects.ts';
import { tableSize } from '../../catalog/table-size.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { keyText } from '../dml/violations.ts';
import { Execution } from '../execute/execution.ts';
import { bindIndex } from '../routines/index-bindings.ts';
import { creating, dropOrWarn } from '../rows/releases.ts';
import type { Context } from '../session/context.ts';
import { requireIndexable } from './index-keys.ts';

const ROWS_PER_REPORT = 256;

/** For an enabled index that has no contents yet: am_create, am_open, am_insert, am_close. */
export function fillIndex(context: Context, table: Table, index: Index): void {
  const binding = bindIndex(context, index);
  requireIndexable(binding);
  const created = { subject: `Index ${index.name}`, discard: () => OpenIndex.discard(binding) };
  creating(context, (note) =>
    Execution.run(context, [], (execution) => {
      const opened = OpenIndex.create(binding, () => note(created));
      execution.defer(() => opened.close());
      load(context, table, index, opened);
    }),
  );
}

/** For when the rows of a table have moved. */
export function refillIndex(context: Context, table: Table, index: Index): void {
  Execution.run(context, [], (execution) => {
    const opened = execution.open(bindIndex(context, index));
    opened.truncate();
    load(context, table, index, opened);
  });
}

/** Calls am_open and am_drop. The index is emptied even if they fail, or cannot be found. */
export function emptyIndex(context: Context, index: Index): void {
  const drop = (): void => OpenIndex.open(bindIndex(context, index)).drop();
  if (dropOrWarn(context, `Index ${index.name}`, drop)) return;
  context.catalog.databaseOf(index).clearSpace(index.space);
}

function load(context: Context, table: Table, index: Index, opened: OpenIndex): void {
  const { binding } = opened;
  opened.descriptor.onDuplicate = (values): never => {
    const message = `Table ${table.name} has several rows with ${keyText(binding, values)}, so that key cannot be unique.`;
    throw new SqlError(Errors.duplicatesBlockIndex, message);
  };
  const task = `Building index ${index.name.trim()}`;
  const total = tableSize(context.catalog.databaseOf(table), table).rowCount || undefined;
  let done = 0;
  for (const { key, rowid } of binding.keysOfRows()) {
    if (done % ROWS_PER_REPORT === 0) context.reportProgress({ task, done, total, unit: 'rows' });
    opened.load(key, rowid);
    done++;
  }
  opened.finishLoad();
  opened.settle();
}
