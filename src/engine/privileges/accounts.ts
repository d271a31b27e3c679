/** The statements on logins. These belong to the server, so no ROLLBACK undoes them. */
import type { AccountChange, AccountStatement } from '../../parser/ast/privileges.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Context } from '../session/context.ts';
import { command, type Handlers } from '../session/handlers.ts';
import { requireAdministrator } from './checks.ts';

export interface AccountService {
  create(name: string, change: AccountChange): void;
  alter(name: string, change: AccountChange): void;
  drop(name: string): void;
  /** For the caller's own login. */
  changePassword(old: string, password: string): void;
}

export const ACCOUNT_HANDLERS: Handlers<AccountStatement> = {
  createUser: command('CREATE USER', ({ name, change, isMapped }, context) => {
    administered(context).create(name, change);
    if (isMapped) context.warn('01000', 'PROPERTIES has no effect: no user reaches the system.');
  }),
  alterUser: command('ALTER USER', ({ name, change }, context) =>
    administered(context).alter(name, change),
  ),
  dropUser: command('DROP USER', ({ name }, context) => administered(context).drop(name)),
  setUserPassword: command('SET', ({ old, password }, context) =>
    accounts(context).changePassword(old, password),
  ),
};

function administered(context: Context): AccountService {
  requireAdministrator(context, 'create, alter and drop users');
  return accounts(context);
}

function accounts({ inTransaction, options }: Context): AccountService {
  if (!inTransaction) return options.server.ask.accounts;
  const message = 'A login cannot be changed in a transaction. COMMIT or ROLLBACK first.';
  throw new SqlError(Errors.transactionOpen, message);
}
