import { messageOf } from '../../types/sql-error.ts';
import { setHost } from '../../udr-api/internal/host.ts';
import { rowsOf } from '../rows/table-rows.ts';
import { Context } from '../session/context.ts';
import { emptyIndex } from './index-contents.ts';

/**
 * Lets each method release what its indexes and tables hold outside a database that is about to be deleted.
 * The caller holds the database's exclusive lock, so no other lock is needed.
 */
export function dropMethodObjects(caller: Context, name: string): void {
  const context = new Context({
    ...caller.options,
    locks: { acquire: () => 'granted', release: () => undefined },
  });
  context.request = caller.request;
  setHost(context);
  try {
    if (!opens(context, name)) return;
    const { catalog, transaction } = context;
    transaction.statement(() => {
      for (const index of catalog.indexes.all()) {
        if (index.disabled || !catalog.methods.get(index.methodId).functions.am_drop) continue;
        context.beginWrite();
        emptyIndex(context, index);
      }
      for (const table of catalog.relations.all()) {
        if (table.kind !== 'table' || !table.using) continue;
        context.beginWrite();
        rowsOf(context, table).drop();
      }
    });
  } finally {
    context.closeDatabase();
    setHost(caller);
  }
}

/** A database that is too damaged to be read must still be possible to drop. */
function opens(context: Context, name: string): boolean {
  try {
    context.useDatabase(name);
    context.transaction.statement(() => context.catalog.refresh());
    return true;
  } catch (error) {
    context.warn('01000', `No am_drop was called, as ${name} cannot be read: ${messageOf(error)}`);
    return false;
  }
}
