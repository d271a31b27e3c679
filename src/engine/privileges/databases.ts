/** Who may open and drop a database, and pass for another user in it. */
import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import { PUBLIC } from '../../catalog/objects.ts';
import { levelOf } from '../../catalog/privileges.ts';
import { SYSADMIN } from '../../catalog/sysadmin.ts';
import type { DatabasePrivilege } from '../../parser/ast/privileges.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { Context } from '../session/context.ts';
import { PrivilegeErrors } from './conditions.ts';
import { changeUser } from './roles.ts';

/** The session stays where it was if it is refused. */
export function openDatabase(context: Context, name: string): void {
  const user = context.authority.serverUser;
  const exists = name === SYSADMIN || context.directory.exists(name);
  if (exists && levelIn(context, name) === undefined) throw noConnect(user, name);
  context.useDatabase(name);
}

/** For a database that the session has just created. */
export function openAsCreator(context: Context, name: string): void {
  context.useDatabase(name);
  const { catalog, transaction, user } = context;
  if (user === SYSTEM_OWNER) return;
  transaction.statement(() => {
    transaction.beginWrite(false, () => undefined);
    catalog.refresh();
    changeUser(catalog, user, { level: 'dba', isCreator: true });
  });
}

export function requireMayDrop(context: Context, name: string): void {
  if (!context.directory.exists(name) || levelIn(context, name) === 'dba') return;
  throw new SqlError(PrivilegeErrors.noDba, `Only a DBA of database ${name} can drop it.`);
}

export function setSessionAuthorization({ user }: { user?: string }, context: Context): void {
  const { authority, catalog } = context;
  const wanted = user ?? authority.login;
  if (context.inTransaction) {
    const message =
      'SET SESSION AUTHORIZATION cannot run in a transaction. COMMIT or ROLLBACK first.';
    throw new SqlError(Errors.transactionOpen, message);
  }
  if (wanted !== authority.login) {
    if (levelOf(catalog, authority.login) !== 'dba') {
      const message = `Only a DBA of database ${context.databaseName} can act as another user.`;
      throw new SqlError(PrivilegeErrors.noDba, message);
    }
    if (wanted === PUBLIC || !levelOf(catalog, wanted))
      throw noConnect(wanted, context.databaseName!);
  }
  authority.identity = { user: wanted, role: 'default' };
}

/** Looks without taking a lock, and without leaving the session's own database. */
function levelIn(caller: Context, name: string): DatabasePrivilege | undefined {
  const user = caller.authority.serverUser;
  if (user === SYSTEM_OWNER) return 'dba';
  if (user === PUBLIC || !caller.directory.exists(name)) return undefined;
  const context = new Context({
    ...caller.options,
    locks: { acquire: () => 'granted', release: () => undefined },
  });
  try {
    context.useDatabase(name);
    context.transaction.statement(() => context.catalog.refresh());
    return levelOf(context.catalog, user);
  } finally {
    context.closeDatabase();
  }
}

function noConnect(user: string, database: string): SqlError {
  const message = `User ${user} has no CONNECT privilege in database ${database}. A DBA can grant it.`;
  return new SqlError(PrivilegeErrors.noConnect, message);
}
