import type { AccountService } from '../../engine/privileges/accounts.ts';
import { notSupported } from '../../types/sql-error.ts';
import type { Accounts } from '../accounts.ts';
import type { Provider } from './provider.ts';

export function accountService(accounts: Accounts | undefined): Provider<AccountService> {
  const kept = (): Accounts => {
    if (accounts) return accounts;
    throw notSupported('A login without a server');
  };
  return {
    serve: (caller) => ({
      create: (name, change) => kept().create(name, change),
      alter: (name, change) => kept().alter(name, change),
      drop: (name) => kept().drop(name),
      changePassword: (old, password) => kept().changePassword(caller.user, old, password),
    }),
  };
}
