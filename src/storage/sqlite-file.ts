/**
 * A database's SQLite file, in WAL mode with full syncs. Its application id is "Scab", its user
 * version is that of the format, and it has three tables:
 *
 *     pages    (id = space * 2^24 + page, tag, sum, data)
 *     keys     (space, key, tag, sum, value)
 *     counters (id, sum, value)
 *
 * checksums.ts defines the tags and sums.
 */
import Sqlite from 'better-sqlite3';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { MAX_PAGE } from './store.ts';

const APPLICATION_ID = 0x53636162;
const FORMAT_VERSION = 1;
const PAGES_PER_SPACE = MAX_PAGE + 1;

/** Each connection has its own. Our caches hold the pages, so this is for the way to them. */
const CACHE_KB = 4096;

export const BUSY_TIMEOUT_MS = 30_000;

const TABLES = [
  'CREATE TABLE pages (id INTEGER PRIMARY KEY, tag INTEGER, sum INTEGER, data BLOB NOT NULL)',
  'CREATE TABLE keys (space INTEGER, key BLOB, tag INTEGER, sum INTEGER, value BLOB, PRIMARY KEY (space, key)) WITHOUT ROWID',
  'CREATE TABLE counters (id INTEGER PRIMARY KEY, sum INTEGER, value INTEGER NOT NULL)',
];

export function pageId(space: number, page: number): number {
  return space * PAGES_PER_SPACE + page;
}

export function placeOf(id: number): [space: number, page: number] {
  const space = Math.floor(id / PAGES_PER_SPACE);
  return [space, id - pageId(space, 0)];
}

export function createTables(db: Sqlite.Database): void {
  db.exec(`BEGIN; ${TABLES.join(';')};
    PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${FORMAT_VERSION}; COMMIT`);
}

/** Refuses a file that is not a database of this format. SQLite would take an empty one as new. */
export function openFile(path: string, { readonly = false } = {}): Sqlite.Database {
  return translating(path, () => {
    const db = new Sqlite(path, { readonly, fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
    try {
      requireFormat(db);
      db.pragma('synchronous = FULL');
      db.pragma('cell_size_check = ON');
      db.pragma(`cache_size = -${CACHE_KB}`);
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  });
}

function requireFormat(db: Sqlite.Database): void {
  if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw damagedFile(db.name, 'it does not begin as a Scabbard database does');
  }
  const version = db.pragma('user_version', { simple: true }) as number;
  if (version > FORMAT_VERSION) {
    throw new SqlError(
      Errors.storageFailure,
      `${db.name} has data format ${version}, and this Scabbard reads formats up to ` +
        `${FORMAT_VERSION}. Use a newer Scabbard.`,
    );
  }
  const tables = db.prepare('SELECT sql FROM sqlite_schema ORDER BY rowid').pluck().all();
  if (tables.join() !== TABLES.join()) throw damagedFile(db.name, 'its layout is unknown');
}

export function damagedFile(path: string, fault: string, cause?: Error): SqlError {
  const message = `${fileName(path)} is damaged: ${fault}. Restore it from a backup.`;
  return new SqlError(Errors.corruptData, message, { cause });
}

/** Runs calls into SQLite, and turns its failures into ours. */
export function translating<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw translated(path, error);
  }
}

export function translated(path: string, cause: unknown): unknown {
  if (!(cause instanceof Sqlite.SqliteError)) return cause;
  // A quota or a limit on file sizes shows only as a write that failed.
  if (/^SQLITE_(FULL|IOERR_WRITE|IOERR_SHMSIZE)$/.test(cause.code)) {
    const reason =
      cause.code === 'SQLITE_FULL' ? 'is full' : 'is full, over a quota, or out of order';
    const message = `${fileName(path)} cannot be written, as its disk ${reason}. Free some space.`;
    return new SqlError(Errors.diskFull, message, { cause });
  }
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(cause.code)) return damagedFile(path, cause.message, cause);
  const message = `${fileName(path)} cannot be used: ${cause.message}.`;
  return new SqlError(Errors.storageFailure, message, { cause });
}

function fileName(path: string): string {
  return path === '' ? 'A temporary file' : `The file ${path}`;
}
