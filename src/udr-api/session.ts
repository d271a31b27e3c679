/** A module's connection to its session. */
import { MI_ERROR, MI_OK } from './constants.ts';
import type { MI_CONNECTION } from './handles.ts';
import { Connection, isOpenConnection } from './internal/connection.ts';

/**
 * Gives a connection to the routine's own session and transaction. There is no other, so all three
 * arguments must be null. Each call gives one with its own current statement and callbacks.
 */
export function mi_open(database: null, user: null, password: null): MI_CONNECTION {
  if (database ?? user ?? password) {
    throw new TypeError("mi_open can only give the session's own connection: pass three nulls");
  }
  return new Connection();
}

/** A connection that the module means to keep from one statement to the next. */
export function mi_get_session_connection(): MI_CONNECTION {
  return new Connection();
}

/** Ends the connection's current statement. `MI_ERROR` if it is not an open connection. */
export function mi_close(connection: MI_CONNECTION): number {
  if (!isOpenConnection(connection)) return MI_ERROR;
  connection.isOpen = false;
  connection.finish();
  return MI_OK;
}
