/** The parameter transactionControl. */
import {
  atomically,
  execute,
  isSqlError,
  MI_EXPLICIT_XACT,
  mi_transaction_state,
} from '../../../udr-api/index.ts';
import type { Parameters } from '../parameters/parameters.ts';
import { refuse } from '../refuse.ts';

/** Does all of an action or none of it, in the caller's transaction or else in the statement's. */
export function asWhole<Result>(
  routine: string,
  { transactionControl }: Parameters,
  action: () => Result,
): Result {
  if (transactionControl === 0 && !inTransaction()) {
    refuse(
      'noTransaction',
      `${routine} needs a transaction, as the parameter transactionControl is 0. ` +
        'Run BEGIN WORK first, or create subtrack tables with "transactionControl": -1.',
    );
  }
  return atomically(action);
}

/** Commits after each `transactionControl` series, if that is above 0 and the transaction is ours to end. */
export function inBatches(
  { transactionControl: size }: Parameters,
  instanceIds: readonly number[],
  index: (batch: readonly number[]) => void,
): void {
  if (size <= 0 || !begin()) return atomically(() => index(instanceIds));
  try {
    for (let done = 0; done < instanceIds.length; done += size) {
      atomically(() => index(instanceIds.slice(done, done + size)));
      execute('COMMIT WORK');
      execute('BEGIN WORK');
    }
  } finally {
    if (inTransaction()) execute('ROLLBACK WORK');
  }
}

/** False within the caller's transaction, and within a query, where none can begin. */
function begin(): boolean {
  if (inTransaction()) return false;
  try {
    execute('BEGIN WORK');
    return true;
  } catch (error) {
    if (isSqlError(error) && error.sqlstate !== '57014') return false;
    throw error;
  }
}

function inTransaction(): boolean {
  return mi_transaction_state() === MI_EXPLICIT_XACT;
}
