/** Errors and warnings that a module raises, and the cancelling of its statement. */
import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import {
  MI_ERROR,
  MI_EXCEPTION,
  MI_MESSAGE,
  MI_OK,
  MI_TRUE,
  MI_FALSE,
  type mi_boolean,
} from './constants.ts';
import type { MI_CONNECTION } from './handles.ts';
import { describeValue } from './internal/descriptors.ts';
import { guarded, isHandled } from './internal/exceptions.ts';
import { host } from './internal/host.ts';

const MODULE_WARNING = '01U01';

/** What a statement fails with. */
export interface SqlFailure extends Error {
  readonly sqlstate: string;
  readonly sqlcode: number;
  readonly isam: number | undefined;
}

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

/** `MI_EXCEPTION` fails the statement with SQLCODE -937; `MI_MESSAGE` sends a warning. */
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  kind: typeof MI_EXCEPTION,
  message: string,
): never;
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  kind: number,
  message: string,
): number;
export function mi_db_error_raise(
  connection: MI_CONNECTION | null,
  kind: number,
  message: string,
): number {
  if (kind === MI_EXCEPTION) return raise(connection, Errors.moduleMessage.sqlstate, message);
  if (kind === MI_MESSAGE) return raise(connection, MODULE_WARNING, message);
  throw new TypeError(`Expected MI_MESSAGE or MI_EXCEPTION, but got ${describeValue(kind)}`);
}

function raise(connection: MI_CONNECTION | null, sqlstate: string, message: string): number {
  if (!sqlstate.startsWith('01')) {
    return guarded(connection, MI_ERROR, () => {
      throw sqlError(message, { sqlstate });
    });
  }
  const report = { level: MI_MESSAGE, sqlcode: 0, sqlstate, message: String(message) };
  if (!isHandled(connection, report)) sqlWarning(message, sqlstate);
  return MI_OK;
}

function requireSqlstate(sqlstate: string): void {
  if (typeof sqlstate === 'string' && /^(?!00)[0-9A-Z]{5}$/.test(sqlstate)) return;
  throw new TypeError(`Expected a SQLSTATE such as U1001, but got ${describeValue(sqlstate)}`);
}
