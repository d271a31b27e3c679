/** Copies the databases of a folder that a server, in another process, may be writing to. */
import fs from 'node:fs';
import type Sqlite from 'better-sqlite3';
import { Errors } from '../types/conditions.ts';
import { messageOf, SqlError } from '../types/sql-error.ts';
import type { DatabaseDirectory } from './database-directory.ts';
import { damagedFile, openFile } from './sqlite-file.ts';
import { SqliteStore } from './sqlite-store.ts';

const ATTEMPTS = 20;
const PAGES_AT_ONCE = 4096;

interface Snapshot {
  readonly name: string;
  readonly db: Sqlite.Database;
}

/** Each copy is one committed state, and has been read back. Returns the databases' names. */
export async function copyDatabases(
  from: DatabaseDirectory,
  to: DatabaseDirectory,
): Promise<string[]> {
  const snapshots = takeSnapshots(from);
  try {
    for (const snapshot of snapshots) await copy(snapshot, to);
    return snapshots.map(({ name }) => name);
  } finally {
    for (const { db } of snapshots) db.close();
  }
}

/** All within a moment. It starts again if a database is made or dropped meanwhile. */
function takeSnapshots(directory: DatabaseDirectory): Snapshot[] {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = listing(directory);
    const snapshots: Snapshot[] = [];
    let failure: Error | undefined;
    try {
      for (const name of directory.names()) {
        // A connection that only reads never checkpoints or removes a log.
        const db = openFile(directory.existingFileOf(name), { readonly: true });
        snapshots.push({ name, db });
        db.exec('BEGIN; SELECT 1 FROM counters LIMIT 1');
      }
    } catch (error) {
      failure = error as Error;
    }
    const isSteady = listing(directory) === before;
    if (isSteady && !failure) return snapshots;
    for (const { db } of snapshots) db.close();
    if (isSteady) throw failure!;
  }
  throw new SqlError(Errors.databaseInUse, 'Databases are being made and dropped without a pause.');
}

/** A database that was dropped and made again has the same name, but another file. */
function listing(directory: DatabaseDirectory): string {
  const files = directory.names().map((name) => {
    const status = fs.statSync(directory.fileOf(name), { throwIfNoEntry: false });
    return [name, status?.ino];
  });
  return JSON.stringify(files);
}

async function copy({ name, db }: Snapshot, to: DatabaseDirectory): Promise<void> {
  const draft = to.draftOf(name);
  try {
    await db.backup(draft, { progress: () => PAGES_AT_ONCE });
  } catch (error) {
    // SQLite tells here neither which file failed, nor why.
    const message = `Database ${name} cannot be copied: ${messageOf(error)}. Check that the disk has room.`;
    throw new SqlError(Errors.storageFailure, message, { cause: error });
  }
  // An open snapshot keeps the server from shortening its log.
  db.close();
  const store = SqliteStore.open(draft);
  try {
    const [first] = store.audit(() => undefined).faults;
    if (first) throw damagedFile(db.name, first.fault);
  } finally {
    store.close();
  }
  to.publish(name);
}
