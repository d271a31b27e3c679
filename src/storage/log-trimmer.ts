import fs from 'node:fs';
import Sqlite from 'better-sqlite3';
import { countingCommit } from './commit-count.ts';
import { BUSY_TIMEOUT_MS } from './sqlite-file.ts';

export const KEPT_LOG_BYTES = 32 * 2 ** 20;
const READER_WAIT_MS = 500;
/** A log cannot grow much in this time, and looking costs a small commit a tenth of its work. */
const LOOK_EVERY_MS = 5;

/**
 * Keeps a database's write-ahead log short. By itself SQLite shortens a log only at a later write,
 * and only at a moment when nobody is reading, which on a busy server never comes.
 */
export class LogTrimmer {
  private limit = KEPT_LOG_BYTES;
  private lastLook = -Infinity;

  constructor(private readonly db: Sqlite.Database) {
    db.pragma(`journal_size_limit = ${KEPT_LOG_BYTES}`);
  }

  /** For the writer, once its transaction has ended. A full disk needs all the room there is. */
  trim(isDiskFull: boolean): void {
    const now = performance.now();
    if (now < this.lastLook + LOOK_EVERY_MS && !isDiskFull) return;
    this.lastLook = now;
    const size = this.size();
    if (size <= KEPT_LOG_BYTES) this.limit = KEPT_LOG_BYTES;
    if (size <= this.limit && !isDiskFull) return;
    this.db.pragma(`busy_timeout = ${READER_WAIT_MS}`);
    try {
      // Like a commit, this outdates every snapshot, so readers must not keep theirs.
      countingCommit(() => this.db.pragma('wal_checkpoint(TRUNCATE)'));
    } catch (error) {
      // The transaction's outcome stands, and the log still holds all that was committed.
      if (!(error instanceof Sqlite.SqliteError)) throw error;
    } finally {
      this.db.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
    // A reader that keeps its snapshot for long must not hold up every commit.
    this.limit = this.size() + KEPT_LOG_BYTES;
  }

  private size(): number {
    return fs.statSync(`${this.db.name}-wal`, { throwIfNoEntry: false })?.size ?? 0;
  }
}
