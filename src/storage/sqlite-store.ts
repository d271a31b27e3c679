/**
 * A `Store` in one SQLite file, whose layout is in sqlite-file.ts. Every call runs short statements
 * to their end, so user code never runs inside SQLite. Whatever is read is held against its sum.
 */
import Sqlite from 'better-sqlite3';
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { counterSum, hasSum, keyTag, pageTag, sumOf } from './checksums.ts';
import { commitCount, countingCommit } from './commit-count.ts';
import { LogTrimmer } from './log-trimmer.ts';
import { auditFile, verifyKeys } from './sqlite-audit.ts';
import { createTables, damagedFile, openFile, pageId, placeOf } from './sqlite-file.ts';
import { translated, translating } from './sqlite-file.ts';
import { NO_BYTES, type Entry, type Inventory, type KeyRange, type Store } from './store.ts';

type Summed = [sum: unknown, contents: unknown];

export class SqliteStore implements Store {
  private readonly statements = new Map<string, Sqlite.Statement>();
  private isWriting = false;
  private isDiskFull = false;
  private commitsBefore = NaN;

  private constructor(
    private readonly db: Sqlite.Database,
    private readonly log?: LogTrimmer,
  ) {}

  /** Leaves an empty database, closed. */
  static create(path: string): void {
    translating(path, () => {
      const db = new Sqlite(path);
      try {
        db.pragma('synchronous = FULL');
        createTables(db);
        db.pragma('journal_mode = WAL');
      } finally {
        db.close();
      }
    });
  }

  static open(path: string): SqliteStore {
    const db = openFile(path);
    return new SqliteStore(db, new LogTrimmer(db));
  }

  /** A private store that vanishes when it is closed. */
  static temporary(): SqliteStore {
    return translating('', () => {
      const db = new Sqlite('');
      createTables(db);
      return new SqliteStore(db);
    });
  }

  get active(): boolean {
    return this.db.inTransaction;
  }

  get isLatest(): boolean {
    return this.commitsBefore === commitCount();
  }

  begin(): number {
    this.commitsBefore = commitCount();
    this.run('BEGIN');
    try {
      return this.row<[number]>('PRAGMA data_version')![0];
    } catch (error) {
      this.rollback();
      throw error;
    }
  }

  upgrade(): boolean {
    try {
      // Any write takes SQLite's write lock, even one that matches nothing.
      this.run('DELETE FROM counters WHERE id IS NULL');
      this.isWriting = true;
      return true;
    } catch (error) {
      const cause = error instanceof SqlError ? error.cause : undefined;
      const isStale = cause instanceof Sqlite.SqliteError && cause.code === 'SQLITE_BUSY_SNAPSHOT';
      if (!isStale) throw error;
      // Whatever the count says: SQLite also refuses a snapshot whose log has been started afresh.
      this.commitsBefore = NaN;
      return false;
    }
  }

  commit(): void {
    countingCommit(() => this.run('COMMIT'));
    this.ended();
  }

  rollback(): void {
    if (this.active) this.run('ROLLBACK');
    this.ended();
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
    const id = pageId(space, page);
    const row = this.row<Summed>('SELECT sum, data FROM pages WHERE id = ?', id);
    if (!row) return void this.requireAbsent(id);
    const [sum, data] = row;
    if (hasSum(pageTag(space, page), data, sum)) return data ?? NO_BYTES;
    throw this.damaged(`page ${page} of space ${space}`);
  }

  writePage(space: number, page: number, data: Uint8Array): void {
    const tag = pageTag(space, page);
    const sql = 'REPLACE INTO pages VALUES (?, ?, ?, ?)';
    this.run(sql, pageId(space, page), tag, sumOf(tag, data), data);
  }

  firstPage(space: number, from: number): number | undefined {
    const id = this.nearestPage('>= ? ORDER BY id', pageId(space, from));
    return id === undefined || id >= pageId(space + 1, 0) ? undefined : id - pageId(space, 0);
  }

  deletePages(space: number, from: number): void {
    this.run(
      'DELETE FROM pages WHERE id >= ? AND id < ?',
      pageId(space, from),
      pageId(space + 1, 0),
    );
  }

  get(space: number, key: Uint8Array): Buffer | undefined {
    const row = this.row<Summed>(
      'SELECT sum, value FROM keys WHERE space = ? AND key = ?',
      space,
      key,
    );
    return row && this.valueOf(space, key, row[0], row[1]);
  }

  put(space: number, key: Uint8Array, value: Uint8Array): void {
    const tag = keyTag(space, key);
    // An empty value is stored as NULL, which costs no allocation to read.
    const stored = value.length > 0 ? value : null;
    this.run(
      'REPLACE INTO keys VALUES (?, ?, ?, ?, ?)',
      space,
      key,
      tag,
      sumOf(tag, value),
      stored,
    );
  }

  delete(space: number, key: Uint8Array): boolean {
    return this.run('DELETE FROM keys WHERE space = ? AND key = ?', space, key) > 0;
  }

  range(space: number, range: KeyRange, limit: number): Entry[] {
    const order = range.reverse ? 'DESC' : 'ASC';
    const sql = `SELECT key, sum, value ${within(range)} ORDER BY key ${order} LIMIT +?`;
    const rows = this.calling(sql, (statement) => statement.all(space, ...bounds(range), limit));
    return (rows as [Buffer, ...Summed][]).map(([key, sum, value]) => ({
      key,
      value: this.valueOf(space, key, sum, value),
    }));
  }

  count(space: number, range: KeyRange, limit: number): number {
    const sql = `SELECT count(*) FROM (SELECT 1 ${within(range)} LIMIT +?)`;
    return this.row<[number]>(sql, space, ...bounds(range), limit)![0];
  }

  clearSpace(space: number): void {
    this.deletePages(space, 0);
    this.run('DELETE FROM keys WHERE space = ?', space);
  }

  readCounter(id: number): bigint | undefined {
    const row = this.row<Summed>('SELECT sum, CAST(value AS TEXT) FROM counters WHERE id = ?', id);
    if (!row) return undefined;
    const digits = String(row[1]);
    if (row[0] === counterSum(id, digits)) return BigInt(digits);
    throw this.damaged(`counter ${id}`);
  }

  writeCounter(id: number, value: bigint | undefined): void {
    if (value === undefined) this.run('DELETE FROM counters WHERE id = ?', id);
    else this.run('REPLACE INTO counters VALUES (?, ?, ?)', id, counterSum(id, `${value}`), value);
  }

  verifyKeys(): void {
    verifyKeys(this.db);
  }

  audit(checkCancelled: () => void): Inventory {
    return auditFile(this.db, checkCancelled);
  }

  close(): void {
    this.db.close();
  }

  private ended(): void {
    const { isWriting, isDiskFull } = this;
    this.isWriting = this.isDiskFull = false;
    if (isWriting) this.log?.trim(isDiskFull);
  }

  private valueOf(space: number, key: Uint8Array, sum: unknown, value: unknown): Buffer {
    if (hasSum(keyTag(space, key), value, sum)) return value ?? NO_BYTES;
    throw this.damaged(`an entry of space ${space}`);
  }

  /** A search that damage has led astray ends beside the damage. */
  private requireAbsent(id: number): void {
    const above = this.nearestPage('>= ? ORDER BY id', id) ?? Infinity;
    const below = this.nearestPage('<= ? ORDER BY id DESC', id) ?? -Infinity;
    if (below >= id || above <= id) throw damagedFile(this.db.name, 'its pages are out of order');
  }

  private nearestPage(direction: string, id: number): number | undefined {
    const sql = `SELECT id, tag FROM pages WHERE id ${direction} LIMIT 1`;
    const row = this.row<[id: number, tag: unknown]>(sql, id);
    if (row && pageTag(...placeOf(row[0])) !== row[1]) throw this.damaged("a page's number");
    return row?.[0];
  }

  private damaged(what: string): SqlError {
    return damagedFile(this.db.name, `${what} fails its checksum`);
  }

  private run(sql: string, ...parameters: unknown[]): number {
    return this.calling(sql, (statement) => statement.run(...parameters).changes);
  }

  private row<Row>(sql: string, ...parameters: unknown[]): Row | undefined {
    return this.calling(sql, (statement) => statement.get(...parameters) as Row | undefined);
  }

  private calling<T>(sql: string, call: (statement: Sqlite.Statement) => T): T {
    try {
      return call(this.statements.get(sql) ?? this.prepare(sql));
    } catch (cause) {
      const error = translated(this.db.name, cause);
      this.isDiskFull ||= error instanceof SqlError && error.is(Errors.diskFull);
      throw error;
    }
  }

  private prepare(sql: string): Sqlite.Statement {
    const statement = this.db.prepare(sql);
    this.statements.set(sql, statement.reader ? statement.raw() : statement);
    return statement;
  }
}

function within(range: KeyRange): string {
  return `FROM keys WHERE space = ? AND key >= ?${range.to ? ' AND key < ?' : ''}`;
}

function bounds({ from = NO_BYTES, to }: KeyRange): Uint8Array[] {
  return to ? [from, to] : [from];
}
