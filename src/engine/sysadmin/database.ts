/** The database sysadmin, whose file is made on first use. Until then, there are no tasks. */
import { SYSADMIN } from '../../catalog/sysadmin.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Context } from '../session/context.ts';
import { cancellation } from '../session/transaction.ts';

const CREATION_LOCK = 'sysadmin:creation';

export function ensureSysadmin({ directory, options: { locks } }: Context): void {
  if (directory.exists(SYSADMIN)) return;
  if (locks.acquire(CREATION_LOCK, 'exclusive', Infinity) !== 'granted') throw cancellation();
  try {
    if (!directory.exists(SYSADMIN)) directory.create(SYSADMIN);
  } finally {
    locks.release(CREATION_LOCK);
  }
}

export function belongsToServer({ name }: { readonly name: string }): SqlError {
  const message = `Table ${name} belongs to the scheduler. Only its rows can be changed.`;
  return new SqlError(Errors.readOnlyTable, message);
}
