import Database from 'better-sqlite3';

export interface DirectoryLock {
  release(): void;
}

/**
 * Takes the lock that `file` stands for, or returns `undefined` if someone else has it.
 *
 * Node has no file locks of its own, so this holds an exclusive transaction on an empty SQLite
 * file. The operating system drops that lock when the process ends, however it ends.
 */
export function tryLockDirectory(file: string): DirectoryLock | undefined {
  const database = new Database(file, { timeout: 0 });
  try {
    database.pragma('journal_mode = MEMORY');
    database.exec('BEGIN EXCLUSIVE');
    return { release: () => void database.close() };
  } catch (error) {
    database.close();
    if (error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY') return undefined;
    if (error instanceof Database.SqliteError && error.code === 'SQLITE_NOTADB') {
      throw new Error(`${file} should be empty. Delete it while no server runs.`, { cause: error });
    }
    throw error;
  }
}
