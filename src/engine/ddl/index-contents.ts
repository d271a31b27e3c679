/** Fills an index from its table, and empties it. */
import { OpenIndex } from '../../access-methods/open-index.ts';
import { isModuleMissing } from '../../access-methods/open-object.ts';
import type { Index, Table } from '../../catalog/objects.ts';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { keyText } from '../dml/violations.ts';
import { Execution } from '../execute/execution.ts';
import { bindIndex } from '../routines/index-bindings.ts';
import type { Context } from '../session/context.ts';
import { requireIndexable } from './index-keys.ts';

/** For an enabled index that has no contents yet: am_create, am_open, am_insert, am_close. */
export function fillIndex(context: Context, table: Table, index: Index): void {
  const binding = bindIndex(context, index);
  requireIndexable(binding);
  Execution.run(context, [], (execution) => {
    const opened = OpenIndex.create(binding);
    execution.defer(() => opened.close());
    load(table, opened);
  });
}

/** For when the rows of a table have moved. */
export function refillIndex(context: Context, table: Table, index: Index): void {
  Execution.run(context, [], (execution) => {
    const opened = execution.open(bindIndex(context, index));
    opened.truncate();
    load(table, opened);
  });
}

/** Calls am_open and am_drop, unless the module, or what a temporary index depends on, has gone. */
export function emptyIndex(context: Context, index: Index): void {
  try {
    OpenIndex.open(bindIndex(context, index)).drop();
  } catch (error) {
    const isOrphan = error instanceof SqlError && error.is(Errors.schemaChanged);
    if (!isOrphan && !isModuleMissing(error)) throw error;
    context.catalog.databaseOf(index).clearSpace(index.space);
    const reason = isOrphan ? '' : ` ${messageOf(error)}`;
    context.warn('01000', `Index ${index.name} was dropped without its am_drop.${reason}`);
  }
}

function load(table: Table, opened: OpenIndex): void {
  const { binding } = opened;
  opened.descriptor.onDuplicate = (values): never => {
    const message = `Table ${table.name} has several rows with ${keyText(binding, values)}, so that key cannot be unique.`;
    throw new SqlError(Errors.duplicatesBlockIndex, message);
  };
  for (const { key, rowid } of binding.keysOfRows()) opened.load(key, rowid);
  opened.finishLoad();
}
