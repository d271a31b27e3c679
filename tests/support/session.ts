/** The engine in this process, for tests that run more statements than a socket would carry. */
import { join } from 'node:path';
import { openSession, type Client, type ResultColumn } from '../../src/engine/index.ts';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import type { Row } from '../../src/types/value.ts';
import { temporaryFolder } from './environment.ts';

export interface Result {
  columns: readonly ResultColumn[];
  rows: Row[];
}

/** The only session of a new, empty database. */
export class LocalSession {
  readonly dataDirectory = temporaryFolder();
  readonly engine;

  constructor() {
    const databaseDirectory = join(this.dataDirectory, 'databases');
    new DatabaseDirectory(databaseDirectory).create('main');
    this.engine = openSession({
      id: 1,
      user: 'informix',
      database: 'main',
      databaseDirectory,
      moduleDirectories: [],
      settings: {},
      locks: { acquire: () => 'granted', release() {} },
      isCancelled: () => false,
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
