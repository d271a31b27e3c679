/** The engine in this process, for tests that run more statements than a socket would carry. */
import { join } from 'node:path';
import type { BuiltinPackage } from '../../src/engine/api.ts';
import { openSession, type Client, type ResultColumn } from '../../src/engine/index.ts';
import { Dispatcher, serverCalls, type Call } from '../../src/server/services/calls.ts';
import { createProviders } from '../../src/server/services/index.ts';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import type { Row } from '../../src/types/value.ts';
import { temporaryFolder } from './environment.ts';

export interface Result {
  columns: readonly ResultColumn[];
  rows: Row[];
}

/** The only session of a data directory: by default, of a new and empty one. */
export class LocalSession {
  readonly filesDirectory = temporaryFolder();
  readonly engine;

  constructor(
    readonly dataDirectory = temporaryFolder(),
    packages: readonly BuiltinPackage[] = [],
  ) {
    const databaseDirectory = join(this.dataDirectory, 'databases');
    const databases = new DatabaseDirectory(databaseDirectory);
    if (!databases.exists('main')) databases.create('main');
    const caller = { id: 1, user: 'informix', isCancelled: () => false };
    const services = new Dispatcher(createProviders({}), caller);
    // With no other session to wait for, every call is answered at once.
    const dispatch = (call: Call) => services.dispatch(call);
    const server = serverCalls(dispatch, dispatch);
    this.engine = openSession({
      ...caller,
      database: 'main',
      databaseDirectory,
      files: { writable: [this.filesDirectory] },
      moduleDirectories: [],
      packages,
      settings: {},
      locks: server.ask.locks,
      server,
    });
  }

  /** The parameters are given as text, without types. */
  run(sql: string, ...texts: (string | null)[]): Result {
    const result: Result = { columns: [], rows: [] };
    const client: Client = {
      columns: (columns) => (result.columns = columns),
      rows: (rows) => rows.forEach((row) => result.rows.push(row)),
      warning() {},
      copyIn: () => [],
    };
    const parameters = texts.map((text) => ({ type: undefined, text }));
    this.engine.execute(sql, parameters, client);
    return result;
  }

  close(): void {
    this.engine.close();
  }
}
