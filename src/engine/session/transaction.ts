import type { Databases } from '../../catalog/catalog.ts';
import type { TransactionMode } from '../../parser/ast/statements.ts';
import { Database } from '../../storage/database.ts';
import type { LockOutcome, Locks } from '../../storage/locks.ts';
import { SqliteStore } from '../../storage/sqlite-store.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { Marks, type Mark } from './marks.ts';
import type { Settings } from './settings.ts';

const ALREADY_STARTED = condition(-876, '25001');
const READ_ONLY = condition(-878, '25006');

/** How long a commit waits for the writer lock even under NOT WAIT: its holder may only be committing. */
const LEAST_COMMIT_WAIT_MS = 2000;

export const DEADLOCK_ADVICE = 'and is waiting for this one: a deadlock. Roll back, and try again.';

const ROLLED_BACK = 'the whole transaction has been rolled back';
const PARTLY_COMMITTED = 'the transaction has committed, except for its temporary tables';

/** Is told of the end of each transaction. */
export interface TransactionObserver {
  readonly forbidsWrites: boolean;
  /** May still write, and prevents the commit by throwing. */
  committing(hasWritten: boolean): void;
  ended(ending: { readonly failed: boolean; readonly hasWritten: boolean }): void;
}

/** Keeps changes in the transaction's drafts, where they need no writer lock until the commit. */
export interface Drafter {
  /** Moves the drafts into the shared database. If there are any, it calls `beginWrite` first. */
  publish(beginWrite: () => void): void;
  transactionEnded(hasCommitted: boolean): void;
  close(): void;
}

/**
 * A session's transaction in one database and in its temporary tables.
 *
 * Each statement reads from a snapshot of what was committed when it began. The first write takes
 * the database's writer lock, which is held to the end; from then on nobody else can commit.
 */
export class Transaction implements Databases {
  temporary: Database | undefined;
  drafter: Drafter | undefined;
  /** Whether BEGIN WORK is in force. */
  explicit = false;
  /** Whether a statement has finished reading a table in this transaction. */
  hasRead = false;
  readonly marks = new Marks();
  /** Replaced whenever a transaction ends, so that a `WeakMap` can keep things for one. */
  identity: object = {};
  /** Counts the statements that have begun to write rows, so that one can tell if another ran. */
  writingStatements = 0;
  /** CURRVAL, by sequence id. It outlasts the transaction that drew it. */
  readonly sequenceValues = new Map<number, bigint>();

  private readonly endings = new Map<string, (committed: boolean) => void>();
  private readonly writerLock: string;
  /** The shared one, then those of the temporary tables and of the drafts once they exist. */
  private databases: readonly Database[];
  private drafts: Database | undefined;
  private depth = 0;
  private holdsLock = false;

  constructor(
    readonly databaseName: string,
    readonly shared: Database,
    private readonly locks: Locks,
    private readonly settings: Settings,
    private readonly observer: TransactionObserver,
  ) {
    this.writerLock = `writer:${databaseName}`;
    this.databases = [shared];
  }

  get isReadOnly(): boolean {
    return this.settings.isReadOnly ?? false;
  }

  get hasWritten(): boolean {
    return this.databases.some((database) => database.isWriting);
  }

  /**
   * Runs a statement so that, if it fails, it undoes itself and nothing else. Statements nest.
   * A call is only the statements that its routine runs, so those that have finished stay done.
   */
  statement<Result>(run: () => Result, isCall = false): Result {
    const isOutermost = this.depth++ === 0;
    const mark = isOutermost && !this.explicit ? undefined : this.marks.push();
    try {
      const result = run();
      this.keep(mark, isOutermost);
      return result;
    } catch (error) {
      if (isCall && isOrdinary(error) && !this.isBroken) {
        this.undoLoneDrafts(mark);
        this.keep(mark, isOutermost);
      } else {
        this.undo(mark, error);
        if (isOutermost && !this.explicit) this.abort();
      }
      throw error;
    } finally {
      this.depth--;
      if (isOutermost && !this.shared.isWriting && !this.keepsSnapshot) this.shared.rollback();
    }
  }

  /**
   * Must come before a statement writes. It may move the statement to a later snapshot, and then
   * calls `finishReading` while the earlier one can still be read.
   */
  beginWrite(temporary: boolean, finishReading: () => void): void {
    this.requireUnended();
    this.marks.setIn(temporary ? this.writableTemporary() : this.writableShared(finishReading));
  }

  /** Must come before each change to the drafts, which are a private database. */
  beginDrafting(): Database {
    this.requireUnended();
    this.drafts ??= this.addPrivateDatabase();
    this.drafts.beginWrite();
    this.marks.setIn(this.drafts);
    return this.drafts;
  }

  /** For housekeeping, in a statement of its own: begins to write unless that would mean waiting. */
  beginWriteIfFree(): boolean {
    this.holdsLock = this.askForLock(0) === 'granted';
    if (this.holdsLock) this.writeLatest();
    return this.holdsLock;
  }

  requireWritable(): void {
    if (!this.isReadOnly) return;
    throw new SqlError(READ_ONLY, 'This transaction is READ ONLY. End it, and write in another.');
  }

  begin(): void {
    if (this.explicit) {
      throw new SqlError(
        Errors.transactionOpen,
        'A transaction is already open. End it with COMMIT or ROLLBACK first.',
      );
    }
    this.finish();
    this.explicit = true;
  }

  setMode(mode: TransactionMode): void {
    this.requireExplicit('SET TRANSACTION');
    if (this.settings.transactionMode || this.hasRead || this.holdsLock) {
      const message = 'SET TRANSACTION can be given once, before the transaction reads or writes.';
      throw new SqlError(ALREADY_STARTED, message);
    }
    this.settings.transactionMode = mode;
  }

  commit(): void {
    this.requireExplicit('COMMIT');
    try {
      this.observer.committing(this.hasWritten);
      this.marks.deferral.settled(() => true);
    } catch (error) {
      this.abort();
      if (error instanceof SqlError) error.context.push(ROLLED_BACK);
      throw error;
    }
    this.explicit = false;
    this.finish();
  }

  rollback(): void {
    this.requireExplicit('ROLLBACK');
    this.abort();
  }

  savepoint(name: string, unique: boolean): void {
    this.requireExplicit('SAVEPOINT');
    this.marks.setSavepoint(name, unique);
  }

  releaseSavepoint(name: string): void {
    this.requireExplicit('RELEASE SAVEPOINT');
    this.marks.releaseSavepoint(name);
  }

  /** Without a name, goes back to the latest savepoint. */
  rollbackToSavepoint(name: string | undefined): void {
    this.requireExplicit('ROLLBACK TO SAVEPOINT');
    this.marks.rollbackTo(this.marks.savepoint(name));
  }

  /** Calls `action` once the transaction has ended and freed its locks: one action for each key. */
  whenEnded(key: string, action: (committed: boolean) => void): void {
    this.endings.set(key, action);
  }

  requireExplicit(statement: string): void {
    if (this.explicit) return;
    const message = `${statement} needs a transaction, and none is open. Start one with BEGIN WORK.`;
    throw new SqlError(Errors.noTransaction, message);
  }

  forgetCaches(): void {
    for (const database of this.databases) database.forget();
  }

  close(): void {
    try {
      this.abort();
      this.drafter?.close();
    } finally {
      for (const database of this.databases) database.close();
    }
  }

  private get isBroken(): boolean {
    return this.databases.some((database) => database.isBroken);
  }

  private get keepsSnapshot(): boolean {
    return this.explicit && this.hasRead && this.settings.isolation === 'repeatable read';
  }

  private requireUnended(): void {
    if (!this.observer.forbidsWrites) return;
    throw new SqlError(READ_ONLY, 'A callback cannot write once its transaction has ended.');
  }

  private addPrivateDatabase(): Database {
    const database = new Database(SqliteStore.temporary());
    this.databases = [...this.databases, database];
    return database;
  }

  private writableTemporary(): Database {
    this.temporary ??= this.addPrivateDatabase();
    this.temporary.beginWrite();
    return this.temporary;
  }

  private writableShared(finishReading: () => void): Database {
    const { shared } = this;
    this.requireWritable();
    this.lock(this.settings.lockWaitMs);
    // Reading can call a routine that writes, and so makes the move itself.
    if (!shared.beginWrite() && !this.keepsSnapshot) finishReading();
    while (!shared.beginWrite()) {
      if (this.keepsSnapshot) {
        this.unlock();
        throw new SqlError(
          Errors.staleSnapshot,
          'Another transaction has committed since this REPEATABLE READ transaction first read, ' +
            'so it cannot write. Roll it back and try again.',
        );
      }
      shared.rollback();
    }
    return shared;
  }

  /** Drafts have locks of their own, so they do not mind what was committed since the snapshot. */
  private publishDrafts(): void {
    try {
      this.drafter?.publish(() => {
        this.lock(Math.max(this.settings.lockWaitMs, LEAST_COMMIT_WAIT_MS));
        this.writeLatest();
      });
    } catch (error) {
      if (error instanceof SqlError) error.context.push(ROLLED_BACK);
      throw error;
    }
  }

  private writeLatest(): void {
    while (!this.shared.beginWrite()) this.shared.rollback();
  }

  private lock(waitMs: number): void {
    if (this.holdsLock) return;
    const outcome = this.askForLock(waitMs);
    if (outcome !== 'granted') throw this.lockFailure(outcome, waitMs / 1000);
    this.holdsLock = true;
  }

  private askForLock(waitMs: number): LockOutcome {
    return this.locks.acquire(this.writerLock, 'exclusive', waitMs, { recurring: true });
  }

  private lockFailure(outcome: LockOutcome, seconds: number): SqlError {
    if (outcome === 'cancelled') return cancellation();
    const busy = `Another transaction is writing to database ${this.databaseName}`;
    if (outcome === 'deadlock') return new SqlError(Errors.deadlock, `${busy}, ${DEADLOCK_ADVICE}`);
    return seconds === 0
      ? new SqlError(Errors.lockRefused, `${busy}. Try again, or SET LOCK MODE TO WAIT.`)
      : new SqlError(
          Errors.lockTimeout,
          `${busy} and did not end within ${seconds} s. Try again, or wait longer with SET LOCK MODE.`,
        );
  }

  private keep(mark: Mark | undefined, isOutermost: boolean): void {
    if (mark) this.marks.remove(mark);
    if (isOutermost && !this.explicit) this.finish();
  }

  /** A failed call keeps its drafts only if it also keeps rows, which may refer to them. */
  private undoLoneDrafts(mark: Mark | undefined): void {
    const { drafts } = this;
    const written = mark
      ? [...mark.setIn]
      : this.databases.filter((database) => database.isWriting);
    if (drafts && written.length === 1 && written[0] === drafts)
      this.marks.rollbackOnly(drafts, mark);
  }

  private undo(mark: Mark | undefined, error: unknown): void {
    const { isBroken } = this;
    if (isBroken && this.explicit && error instanceof SqlError) {
      error.context.push(ROLLED_BACK);
    }
    if (mark && !isBroken) this.marks.rollbackTo(mark);
    else this.abort();
    if (mark) this.marks.remove(mark);
  }

  private finish(): void {
    let failed = true;
    let { hasWritten } = this;
    try {
      this.observer.committing(hasWritten);
      hasWritten = this.hasWritten;
      this.publishDrafts();
      this.commitDatabases();
      failed = false;
    } finally {
      this.abort({ failed, hasWritten });
    }
  }

  /** The shared one comes first, and its commit is the transaction's. */
  private commitDatabases(): void {
    for (const database of this.databases) {
      try {
        database.commit();
      } catch (error) {
        const outcome = database === this.shared ? ROLLED_BACK : PARTLY_COMMITTED;
        if (error instanceof SqlError) error.context.push(outcome);
        throw error;
      }
    }
  }

  /** Ends the transaction, dropping whatever of it has not been committed. */
  private abort(ending = { failed: true, hasWritten: this.hasWritten }): void {
    this.explicit = false;
    this.hasRead = false;
    this.settings.transactionMode = undefined;
    this.marks.reset();
    try {
      for (const database of this.databases) database.rollback();
    } finally {
      this.unlock();
      this.drafter?.transactionEnded(!ending.failed);
      for (const [key, action] of this.endings) {
        this.endings.delete(key);
        action(!ending.failed);
      }
      this.observer.ended(ending);
      this.identity = {};
    }
  }

  private unlock(): void {
    if (this.holdsLock) this.locks.release(this.writerLock);
    this.holdsLock = false;
  }
}

/** A cancel takes back the whole call. So does a fault of the server's, which may leave half a change. */
function isOrdinary(error: unknown): boolean {
  return error instanceof SqlError && !error.is(Errors.cancelled);
}

export function cancellation(): SqlError {
  return new SqlError(Errors.cancelled, 'The statement was cancelled.');
}
