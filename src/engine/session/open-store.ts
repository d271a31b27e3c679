import type { Store } from '../../storage/store.ts';
import type { Context } from './context.ts';

/** Opens a database's file. The first session to do so since the server started verifies its keys. */
export function openStore({ directory, options: { server } }: Context, name: string): Store {
  const store = directory.open(name);
  try {
    if (!server.ask.verifiedFiles.has(name)) {
      store.verifyKeys();
      server.tell.verifiedFiles.add(name);
    }
    return store;
  } catch (error) {
    store.close();
    throw error;
  }
}
