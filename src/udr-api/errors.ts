/** Errors and warnings that a module raises, and the cancelling of its statement. */
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import {
  MI_EXCEPTION,
  MI_MESSAGE,
  MI_OK,
  MI_SQL,
  MI_TRUE,
  MI_FALSE,
  type mi_boolean,
} from './constants.ts';
import type { MI_CONNECTION } from './handles.ts';
import { describeValue } from './internal/descriptors.ts';
import { guarded } from './internal/exceptions.ts';
import { host } from './internal/host.ts';
import { registeredMessage } from './internal/messages.ts';

const MODULE_WARNING = '01U01';

/** What a statement fails with. */
export interface SqlFailure extends Error {
  readonly sqlstate: string;
  readonly sqlcode: number;
  readonly isam: number | undefined;
}

/** The codes that a client gets with a module's error. */
export interface ErrorCodes {
  /** Five digits or capital letters; `U0001` if left out. */
  readonly sqlstate?: string;
  /** A negative number; -937 if left out. */
  readonly sqlcode?: number;
  readonly isam?: number;
}

/**
 * Makes an error that reaches the client with just this message and these codes.
 *
 * @example throw sqlError('The ring is not closed.', { sqlstate: 'USE21' });
 */
export function sqlError(message: string, codes: ErrorCodes = {}): SqlFailure {
  const { sqlstate, sqlcode } = Errors.moduleMessage;
  const condition = { sqlstate: codes.sqlstate ?? sqlstate, sqlcode: codes.sqlcode ?? sqlcode };
  requireSqlstate(condition.sqlstate);
  if (!Number.isSafeInteger(condition.sqlcode) || condition.sqlcode >= 0) {
    throw new TypeError(`Expected a negative SQLCODE, but got ${describeValue(condition.sqlcode)}`);
  }
  return new SqlError(condition, String(message), { isam: codes.isam });
}

/** Tells the failure of a statement from anything else that can be caught. */
export function isSqlError(thrown: unknown): thrown is SqlFailure {
  return thrown instanceof SqlError;
}

/** Sends the client a warning. One statement sends each message once. */
export function sqlWarning(message: string, sqlstate = MODULE_WARNING): void {
  requireSqlstate(sqlstate);
  host().warn(sqlstate, String(message));
}

/** Throws if the client has cancelled the statement. Cheap enough for any long loop. */
export function checkCancelled(): void {
  host().checkCancelled();
}

/** Whether the client has cancelled the statement. */
export function mi_interrupt_check(): mi_boolean {
  try {
    checkCancelled();
    return MI_FALSE;
  } catch (error) {
    if (error instanceof SqlError) return MI_TRUE;
    throw error;
  }
}

/**
 * `MI_EXCEPTION` fails the statement with SQLCODE -937, and `MI_MESSAGE` sends a warning. With
 * `MI_SQL` the message is a SQLSTATE, whose text is in `syserrors`; class 01 is a warning. Pairs such
 * as `'NAME%s', value` fill that text's `%NAME%`. An error returns only if a callback handles it.
 */
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  kind: typeof MI_EXCEPTION,
  message: string,
): never;
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  kind: number,
  message: string,
  ...markers: unknown[]
): number;
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  kind: number,
  message: string,
  ...markers: unknown[]
): number {
  if (kind === MI_EXCEPTION) return raise(connection, Errors.moduleMessage.sqlstate, message);
  if (kind === MI_MESSAGE) return raise(connection, MODULE_WARNING, message);
  if (kind !== MI_SQL) {
    throw new TypeError(
      `Expected MI_MESSAGE, MI_EXCEPTION or MI_SQL, but got ${describeValue(kind)}`,
    );
  }
  requireSqlstate(message);
  return raise(connection, message, registeredMessage(message, markers));
}

/** Gives `MI_OK` whenever it returns, as the raising itself has then succeeded. */
function raise(connection: MI_CONNECTION | null, sqlstate: string, message: string): number {
  guarded(connection, undefined, () => {
    if (!sqlstate.startsWith('01')) throw sqlError(message, { sqlstate });
    sqlWarning(message, sqlstate);
  });
  return MI_OK;
}

function requireSqlstate(sqlstate: string): void {
  if (typeof sqlstate === 'string' && /^(?!00)[0-9A-Z]{5}$/.test(sqlstate)) return;
  throw new TypeError(`Expected a SQLSTATE such as U1001, but got ${describeValue(sqlstate)}`);
}
