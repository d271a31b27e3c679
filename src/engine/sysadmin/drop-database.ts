/** What DROP DATABASE owes the scheduler's tables. */
import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import { SYSADMIN } from '../../catalog/sysadmin.ts';
import { parseStatement } from '../../parser/index.ts';
import { Database } from '../../storage/database.ts';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { Context } from '../session/context.ts';
import { PreparedStatement } from '../session/prepared-statement.ts';
import { copyVersions } from './versions.ts';

const DELETE_TASKS = 'DELETE FROM ph_task WHERE LOWER(tk_dbs) = LOWER(?)';

export function requireNotSysadmin(name: string): void {
  if (name !== SYSADMIN) return;
  throw new SqlError(
    Errors.databaseInUse,
    `Database ${SYSADMIN} belongs to the scheduler, and stays.`,
  );
}

/** Before the file goes: what was changed from this database may concern other databases' tasks. */
export function handOverVersions(caller: Context, name: string): void {
  inSysadmin(caller, (context) => {
    const { transaction } = context;
    let source: Database | undefined;
    try {
      const opened = (source = new Database(caller.directory.open(name)));
      transaction.statement(() =>
        copyVersions(opened, () => {
          transaction.beginWrite(false, () => undefined);
          return transaction.shared;
        }),
      );
    } catch (error) {
      // A database that is too damaged to be read must still be possible to drop.
      if (!(error instanceof SqlError && error.is(Errors.corruptData))) throw error;
      caller.warn('01000', `Changes to tasks made from ${name} are lost: ${messageOf(error)}`);
    } finally {
      source?.close();
    }
  });
}

export function deleteTasksOf(caller: Context, name: string): void {
  inSysadmin(caller, ({ runner }) => {
    const { statement } = parseStatement(DELETE_TASKS);
    const prepared = new PreparedStatement(statement, DELETE_TASKS, { parameters: [undefined] });
    runner.run(prepared, () => [name], caller.request.client!);
  });
}

function inSysadmin(caller: Context, action: (context: Context) => void): void {
  if (!caller.directory.exists(SYSADMIN)) return;
  if (caller.databaseName === SYSADMIN) return action(caller);
  const context = new Context({ ...caller.options, user: SYSTEM_OWNER });
  context.request = caller.request;
  try {
    context.useDatabase(SYSADMIN);
    action(context);
  } finally {
    context.closeDatabase();
  }
}
