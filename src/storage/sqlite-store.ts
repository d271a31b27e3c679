/**
 * A `Store` in one SQLite file, in WAL mode with full syncs:
 *
 *     pages    (id = space * 2^24 + page, data)
 *     keys     (space, key, value)
 *     counters (id, value)
 *
 * Every call runs one short statement to its end, so user code never runs inside SQLite.
 */
import Sqlite from 'better-sqlite3';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { MAX_PAGE, NO_BYTES, type Entry, type KeyRange, type Store } from './store.ts';

const PAGES_PER_SPACE = MAX_PAGE + 1;
/** A log that one big transaction has made longer than this is cut back when it is next reused. */
const KEPT_LOG_BYTES = 64 * 1024 * 1024;

const SCHEMA = `
  CREATE TABLE pages (id INTEGER PRIMARY KEY, data BLOB NOT NULL);
  CREATE TABLE keys (space INTEGER, key BLOB, value BLOB, PRIMARY KEY (space, key)) WITHOUT ROWID;
  CREATE TABLE counters (id INTEGER PRIMARY KEY, value INTEGER NOT NULL);
`;

export class SqliteStore implements Store {
  private readonly statements = new Map<string, Sqlite.Statement>();

  private constructor(private readonly db: Sqlite.Database) {}

  static create(path: string): SqliteStore {
    return translating(() => {
      const db = new Sqlite(path);
      db.pragma('journal_mode = WAL');
      db.pragma('synchronous = FULL');
      db.exec(SCHEMA);
      return new SqliteStore(db);
    });
  }

  static open(path: string): SqliteStore {
    return translating(() => {
      const db = new Sqlite(path, { fileMustExist: true, timeout: 30_000 });
      db.pragma(`journal_size_limit = ${KEPT_LOG_BYTES}`);
      db.pragma('synchronous = FULL');
      return new SqliteStore(db);
    });
  }

  /** A private store that vanishes when it is closed. */
  static temporary(): SqliteStore {
    return translating(() => new SqliteStore(new Sqlite('').exec(SCHEMA)));
  }

  get active(): boolean {
    return this.db.inTransaction;
  }

  begin(): void {
    this.run('BEGIN');
  }

  upgrade(): boolean {
    try {
      // Any write takes SQLite's write lock, even one that matches nothing.
      this.run('DELETE FROM counters WHERE id IS NULL');
      return true;
    } catch (error) {
      const cause = error instanceof SqlError ? error.cause : undefined;
      if (cause instanceof Sqlite.SqliteError && cause.code === 'SQLITE_BUSY_SNAPSHOT')
        return false;
      throw error;
    }
  }

  commit(): void {
    this.run('COMMIT');
  }

  rollback(): void {
    if (this.active) this.run('ROLLBACK');
  }

  savepoint(level: number): void {
    this.run(`SAVEPOINT s${level}`);
  }

  rollbackTo(level: number): void {
    this.run(`ROLLBACK TO s${level}`);
  }

  release(level: number): void {
    this.run(`RELEASE s${level}`);
  }

  readPage(space: number, page: number): Buffer | undefined {
    return this.value<Buffer>('SELECT data FROM pages WHERE id = ?', pageId(space, page));
  }

  writePage(space: number, page: number, data: Uint8Array): void {
    this.run('REPLACE INTO pages VALUES (?, ?)', pageId(space, page), data);
  }

  firstPage(space: number, from: number): number | undefined {
    const sql = 'SELECT id FROM pages WHERE id >= ? AND id < ? ORDER BY id LIMIT 1';
    const id = this.value<number>(sql, pageId(space, from), pageId(space + 1, 0));
    return id === undefined ? undefined : id - pageId(space, 0);
  }

  deletePages(space: number, from: number): void {
    this.run(
      'DELETE FROM pages WHERE id >= ? AND id < ?',
      pageId(space, from),
      pageId(space + 1, 0),
    );
  }

  get(space: number, key: Uint8Array): Buffer | undefined {
    const sql = 'SELECT value FROM keys WHERE space = ? AND key = ?';
    const value = this.value<Buffer | null>(sql, space, key);
    return value === null ? NO_BYTES : value;
  }

  put(space: number, key: Uint8Array, value: Uint8Array): void {
    // An empty value is stored as NULL, which costs no allocation to read.
    this.run('REPLACE INTO keys VALUES (?, ?, ?)', space, key, value.length > 0 ? value : null);
  }

  delete(space: number, key: Uint8Array): boolean {
    return this.run('DELETE FROM keys WHERE space = ? AND key = ?', space, key) > 0;
  }

  range(space: number, range: KeyRange, limit: number): Entry[] {
    const order = range.reverse ? 'DESC' : 'ASC';
    const sql = `SELECT key, value ${within(range)} ORDER BY key ${order} LIMIT +?`;
    const rows = translating(() =>
      this.prepared(sql)
        .raw()
        .all(space, ...bounds(range), limit),
    );
    return (rows as [Buffer, Buffer | null][]).map(([key, value]) => ({
      key,
      value: value ?? NO_BYTES,
    }));
  }

  count(space: number, range: KeyRange, limit: number): number {
    const sql = `SELECT count(*) FROM (SELECT 1 ${within(range)} LIMIT +?)`;
    return this.value<number>(sql, space, ...bounds(range), limit) ?? 0;
  }

  clearSpace(space: number): void {
    this.deletePages(space, 0);
    this.run('DELETE FROM keys WHERE space = ?', space);
  }

  readCounter(id: number): bigint | undefined {
    const text = this.value<string>('SELECT CAST(value AS TEXT) FROM counters WHERE id = ?', id);
    return text === undefined ? undefined : BigInt(text);
  }

  writeCounter(id: number, value: bigint | undefined): void {
    if (value === undefined) this.run('DELETE FROM counters WHERE id = ?', id);
    else this.run('REPLACE INTO counters VALUES (?, ?)', id, value);
  }

  close(): void {
    this.db.close();
  }

  private run(sql: string, ...parameters: unknown[]): number {
    return translating(() => this.prepared(sql).run(...parameters).changes);
  }

  private value<T>(sql: string, ...parameters: unknown[]): T | undefined {
    const statement = (): Sqlite.Statement => this.prepared(sql).pluck();
    return translating(() => statement().get(...parameters) as T | undefined);
  }

  private prepared(sql: string): Sqlite.Statement {
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = this.db.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }
}

function pageId(space: number, page: number): number {
  return space * PAGES_PER_SPACE + page;
}

function within(range: KeyRange): string {
  return `FROM keys WHERE space = ? AND key >= ?${range.to ? ' AND key < ?' : ''}`;
}

function bounds({ from = NO_BYTES, to }: KeyRange): Uint8Array[] {
  return to ? [from, to] : [from];
}

function translating<T>(action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof Sqlite.SqliteError)) throw cause;
    if (cause.code === 'SQLITE_FULL') {
      throw new SqlError(Errors.diskFull, 'The disk is full. Free some space.', { cause });
    }
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(cause.code)) {
      const message = `The database file is damaged (${cause.message}). Restore it from a copy.`;
      throw new SqlError(Errors.corruptData, message, { cause });
    }
    throw new SqlError(Errors.storageFailure, `Storage failed: ${cause.message}.`, { cause });
  }
}
