/** Offers errors and warnings to the MI_Exception callbacks. */
import { Errors, isCatchable } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { MI_CB_EXC_HANDLED, MI_EXCEPTION, MI_Exception, MI_MESSAGE } from '../constants.ts';
import type { MI_CONNECTION } from '../handles.ts';
import { currentCall } from './calls.ts';
import { Connection } from './connection.ts';
import type { Callback, ErrorDescriptor } from './descriptors.ts';
import { host } from './host.ts';

/** If a callback handles a failure of `action`, the API function returns `failed` instead. */
export function guarded<Result, Failed>(
  connection: MI_CONNECTION | null,
  failed: Failed,
  action: () => Result,
): Result | Failed {
  try {
    const callbacks = callbacksFor(connection);
    if (callbacks.length === 0) return action();
    const filter = (sqlstate: string, message: string): boolean =>
      isHandled(connection, { level: MI_MESSAGE, sqlcode: 0, sqlstate, message }, callbacks);
    return host().sql.filteringWarnings(filter, action);
  } catch (error) {
    if (error instanceof SqlError && !isCatchable(error)) throw error;
    const { sqlcode, sqlstate } = error instanceof SqlError ? error : Errors.routineFailed;
    const report = { level: MI_EXCEPTION, sqlcode, sqlstate, message: messageOf(error) };
    if (isHandled(connection, report)) return failed;
    throw error;
  }
}

function callbacksFor(connection: MI_CONNECTION | null): readonly Callback[] {
  const own = connection instanceof Connection ? connection.callbacks : [];
  const ofCall = currentCall()?.callbacks;
  return ofCall ? [...own, ...ofCall] : own;
}

function isHandled(
  connection: MI_CONNECTION | null,
  report: Omit<ErrorDescriptor, 'handle'>,
  callbacks = callbacksFor(connection),
): boolean {
  const descriptor: ErrorDescriptor = { handle: 'MI_ERROR_DESC', ...report };
  return callbacks.some((callback) => {
    // What a callback itself raises must not come back to it.
    if (callback.state !== 'enabled' || callback.isRunning) return false;
    callback.isRunning = true;
    try {
      const status = callback.run(MI_Exception, connection, descriptor, callback.userData);
      return status === MI_CB_EXC_HANDLED;
    } finally {
      callback.isRunning = false;
    }
  });
}
