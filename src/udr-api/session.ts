import { Errors } from '../types/conditions.ts';
import { SqlError } from '../types/sql-error.ts';
import { MI_EXCEPTION, MI_MESSAGE, MI_OK } from './constants.ts';
import type { MI_CONNECTION } from './handles.ts';
import { describeValue } from './internal/descriptors.ts';
import { host } from './internal/host.ts';

const CONNECTION: MI_CONNECTION = Object.freeze({ handle: 'MI_CONNECTION' });

/** Gives the session's connection. There is no other, so all three arguments must be null. */
export function mi_open(database: null, user: null, password: null): MI_CONNECTION {
  if (database ?? user ?? password) {
    throw new TypeError("mi_open can only give the session's own connection: pass three nulls");
  }
  return CONNECTION;
}

/** The session's connection stays open, so this has nothing to release. */
export function mi_close(_connection: MI_CONNECTION): number {
  return MI_OK;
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
  _connection: MI_CONNECTION | null,
  kind: number,
  message: string,
): number {
  if (kind === MI_EXCEPTION) throw new SqlError(Errors.moduleMessage, String(message));
  if (kind !== MI_MESSAGE) {
    throw new TypeError(`Expected MI_MESSAGE or MI_EXCEPTION, but got ${describeValue(kind)}`);
  }
  host().warn('01U01', String(message));
  return MI_OK;
}
