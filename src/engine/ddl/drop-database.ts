import { Context } from '../session/context.ts';
import { emptyIndex } from './index-contents.ts';

/**
 * Lets each method release what its indexes hold outside a database that is about to be deleted.
 * The caller holds the database's exclusive lock, so no other lock is needed.
 */
export function dropIndexesOfDatabase(caller: Context, name: string): void {
  const context = new Context({
    ...caller.options,
    locks: { acquire: () => 'granted', release: () => undefined },
  });
  context.request = caller.request;
  try {
    context.useDatabase(name);
    const { catalog, transaction } = context;
    transaction.statement(() => {
      catalog.refresh();
      for (const index of catalog.indexes.all()) {
        if (index.disabled || !catalog.methods.get(index.methodId).functions.am_drop) continue;
        context.beginWrite();
        emptyIndex(context, index);
      }
    });
  } finally {
    context.closeDatabase();
  }
}
