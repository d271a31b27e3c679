/** The statements that change the session instead of the database. */
import { SYSADMIN } from '../../catalog/sysadmin.ts';
import type { SessionStatement } from '../../parser/ast/statements.ts';
import { Errors } from '../../types/conditions.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { findTable } from '../bind/lookup.ts';
import { dropMethodObjects } from '../ddl/drop-database.ts';
import { openAsCreator, openDatabase, requireMayDrop } from '../privileges/databases.ts';
import { deleteTasksOf, handOverVersions, requireNotSysadmin } from '../sysadmin/drop-database.ts';
import { databaseLock, databaseNotFound, type Context } from './context.ts';
import { command, type Handlers } from './handlers.ts';
import { setExplainFile, setExplainMode } from './set-explain.ts';

/** Long enough for a connection that has just been closed to let go of its database. */
const DATABASE_WAIT_MS = 1000;

export const SESSION_HANDLERS: Handlers<SessionStatement> = {
  begin: command('BEGIN', (_, context) => context.transaction.begin()),
  commit: command('COMMIT', (_, context) => context.transaction.commit()),
  rollback: command('ROLLBACK', (_, context) => context.transaction.rollback()),
  savepoint: command('SAVEPOINT', ({ name, unique }, context) =>
    context.transaction.savepoint(name, unique),
  ),
  releaseSavepoint: command('RELEASE', ({ name }, context) =>
    context.transaction.releaseSavepoint(name),
  ),
  rollbackToSavepoint: command('ROLLBACK', ({ name }, context) =>
    context.transaction.rollbackToSavepoint(name),
  ),

  setLockMode: command('SET', ({ seconds }, context) => {
    context.settings.lockWaitMs = seconds * 1000;
  }),
  // A statement runs on one thread, and is always planned in the same way.
  setResourceHint: command('SET', () => undefined),
  setIsolation: command('SET', ({ level }, context) => context.settings.setIsolation(level)),
  setTransaction: command('SET', ({ mode }, context) => context.transaction.setMode(mode)),
  setEnvironment: command('SET', ({ name, value }, context) =>
    context.settings.setEnvironment(name, value),
  ),
  setExplain: command('SET', ({ mode }, context) => setExplainMode(context, mode)),
  setExplainFile: command('SET', ({ path }, context) => setExplainFile(context, path)),

  // Either mode keeps other writers out, which the writer lock does; readers never wait.
  lockTable: command('LOCK TABLE', ({ table }, context) => {
    context.transaction.requireExplicit('LOCK TABLE');
    context.beginWrite(findTable(context, table));
  }),
  unlockTable: command('UNLOCK TABLE', ({ table }, context) => {
    const { name } = findTable(context, table);
    context.transaction.requireExplicit('UNLOCK TABLE');
    throw notSupported(`Unlocking table ${name} before the end of the transaction`);
  }),

  createDatabase: command('CREATE DATABASE', ({ name, ifNotExists }, context) => {
    requireNoTransaction(context, 'CREATE DATABASE');
    const refuseIfExists = (): boolean => {
      if (name !== SYSADMIN && !context.directory.exists(name)) return false;
      if (ifNotExists) return true;
      throw new SqlError(Errors.databaseExists, `Database ${name} already exists.`);
    };
    const create = (): boolean => {
      if (refuseIfExists()) return false;
      context.directory.create(name);
      return true;
    };
    const isNew = !refuseIfExists() && exclusively(context, name, create);
    (isNew ? openAsCreator : openDatabase)(context, name);
  }),
  dropDatabase: command('DROP DATABASE', ({ name, ifExists }, context) => {
    requireNoTransaction(context, 'DROP DATABASE');
    requireNotSysadmin(name);
    requireMayDrop(context, name);
    if (name === context.databaseName) {
      const message = `Database ${name} is open in this session. Run CLOSE DATABASE first.`;
      throw new SqlError(Errors.currentDatabase, message);
    }
    exclusively(context, name, () => {
      if (context.directory.exists(name)) {
        handOverVersions(context, name);
        dropMethodObjects(context, name);
        context.directory.drop(name);
      } else if (!ifExists) throw databaseNotFound(name);
    });
    deleteTasksOf(context, name);
  }),
  database: command('DATABASE', ({ name }, context) => {
    requireNoTransaction(context, 'DATABASE');
    openDatabase(context, name);
  }),
  closeDatabase: command('CLOSE DATABASE', (_, context) => {
    requireNoTransaction(context, 'CLOSE DATABASE');
    context.closeDatabase();
  }),
};

function requireNoTransaction(context: Context, statement: string): void {
  if (!context.inTransaction) return;
  const message = `${statement} cannot run in a transaction. COMMIT or ROLLBACK first.`;
  throw new SqlError(Errors.currentDatabase, message);
}

function exclusively<Result>(context: Context, name: string, action: () => Result): Result {
  const { locks } = context.options;
  if (locks.acquire(databaseLock(name), 'exclusive', DATABASE_WAIT_MS) !== 'granted') {
    context.checkCancelled();
    throw new SqlError(Errors.databaseInUse, `Database ${name} is open in another session.`);
  }
  try {
    return action();
  } finally {
    locks.release(databaseLock(name));
  }
}
