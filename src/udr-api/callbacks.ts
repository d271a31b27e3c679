/** Functions that the server calls when something fails, or when something ends. */
import { Errors } from '../types/conditions.ts';
import { leadingBytes } from '../types/families/strings.ts';
import { messageOf, SqlError } from '../types/sql-error.ts';
import {
  MI_ABORT_END,
  MI_ERROR,
  MI_EVENT_COMMIT_ABORT,
  MI_EVENT_END_SESSION,
  MI_EVENT_END_STMT,
  MI_EVENT_END_XACT,
  MI_EVENT_POST_XACT,
  MI_EVENT_SAVEPOINT,
  MI_Exception,
  MI_EXPLICIT_XACT,
  MI_IMPLICIT_XACT,
  MI_NO_XACT,
  MI_NORMAL_END,
  MI_OK,
} from './constants.ts';
import type {
  MI_CALLBACK_HANDLE,
  MI_CONNECTION,
  MI_DATUM,
  MI_ERROR_DESC,
  MI_TRANSITION_DESC,
  Ref,
} from './handles.ts';
import { currentCall } from './internal/calls.ts';
import { openConnection } from './internal/connection.ts';
import { describeValue, isHandle, unwrap, type Callback } from './internal/descriptors.ts';
import type { Ending, SessionEvent } from './internal/events-host.ts';
import { host } from './internal/host.ts';

/** Returns `MI_CB_EXC_HANDLED` to keep an error or a warning from going further. */
export type CallbackFunction<EventData, UserData> = (
  event: number,
  connection: MI_CONNECTION | null,
  eventData: EventData,
  userData: UserData,
) => number | void;

/** A cell gets a string; bytes get UTF-8 and a zero. */
export type TextBuffer = Ref<MI_DATUM> | Uint8Array;

const ENDINGS: ReadonlyMap<number, SessionEvent> = new Map([
  [MI_EVENT_END_STMT, 'statementEnd'],
  [MI_EVENT_COMMIT_ABORT, 'transactionEnd'],
  [MI_EVENT_END_XACT, 'transactionEnd'],
  [MI_EVENT_POST_XACT, 'afterTransaction'],
  [MI_EVENT_END_SESSION, 'sessionEnd'],
] as const);

/**
 * An `MI_Exception` callback hears of what is raised through its connection, or, without one, of
 * all that is raised until the routine returns. Any other takes no connection, and is called at the
 * next such event; `MI_EVENT_SAVEPOINT` after each statement, until the transaction ends.
 */
export function mi_register_callback<UserData>(
  connection: MI_CONNECTION | null,
  event: typeof MI_Exception,
  callback: CallbackFunction<MI_ERROR_DESC, UserData>,
  userData?: UserData,
  parent?: null,
): MI_CALLBACK_HANDLE;
export function mi_register_callback<UserData>(
  connection: null,
  event: number,
  callback: CallbackFunction<MI_TRANSITION_DESC, UserData>,
  userData?: UserData,
  parent?: null,
): MI_CALLBACK_HANDLE;
export function mi_register_callback(
  connection: MI_CONNECTION | null,
  event: number,
  run: CallbackFunction<never, never>,
  userData: unknown = null,
): MI_CALLBACK_HANDLE {
  if (typeof run !== 'function') {
    throw new TypeError(`Expected a function to call back, but got ${describeValue(run)}`);
  }
  const callback: Callback = {
    handle: 'MI_CALLBACK_HANDLE',
    event,
    run: run as Callback['run'],
    userData,
    state: 'enabled',
    isRunning: false,
  };
  if (event === MI_Exception) watchExceptions(connection, callback);
  else if (connection) throw new TypeError('Only an MI_Exception callback takes a connection');
  else if (event === MI_EVENT_SAVEPOINT) watchSavepoints(callback);
  else watchEnding(callback);
  return callback;
}

/** `MI_ERROR` if the handle is not that of a callback which is registered for the event. */
export function mi_unregister_callback(
  _connection: MI_CONNECTION | null,
  event: number,
  handle: MI_CALLBACK_HANDLE,
): number {
  return setState(event, handle, 'gone');
}

/** Undoes `mi_disable_callback`. `MI_ERROR` unless the handle is registered for the event. */
export function mi_enable_callback(
  _connection: MI_CONNECTION | null,
  event: number,
  handle: MI_CALLBACK_HANDLE,
): number {
  return setState(event, handle, 'enabled');
}

/** Keeps a callback from being called. `MI_ERROR` unless it is registered for the event. */
export function mi_disable_callback(
  _connection: MI_CONNECTION | null,
  event: number,
  handle: MI_CALLBACK_HANDLE,
): number {
  return setState(event, handle, 'disabled');
}

/** `MI_NORMAL_END` or `MI_ABORT_END`. */
export function mi_transition_type(transition: MI_TRANSITION_DESC): number {
  return unwrap('MI_TRANSITION_DESC', transition).failed ? MI_ABORT_END : MI_NORMAL_END;
}

/** `MI_EXPLICIT_XACT` after BEGIN WORK, `MI_NO_XACT` once it has all ended, else `MI_IMPLICIT_XACT`. */
export function mi_transaction_state(): number {
  const { inTransaction, events } = host();
  if (events.hasEnded) return MI_NO_XACT;
  return inTransaction ? MI_EXPLICIT_XACT : MI_IMPLICIT_XACT;
}

/** `MI_EXCEPTION` for an error, `MI_MESSAGE` for a warning. */
export function mi_error_level(error: MI_ERROR_DESC): number {
  return unwrap('MI_ERROR_DESC', error).level;
}

/** Gives the SQLCODE, which is 0 for a warning. */
export function mi_error_sqlcode(error: MI_ERROR_DESC, sqlcode: Ref<MI_DATUM>): number {
  sqlcode.value = unwrap('MI_ERROR_DESC', error).sqlcode;
  return MI_OK;
}

/** `MI_ERROR` if the buffer has no room for five characters and a zero. */
export function mi_error_sql_state(
  error: MI_ERROR_DESC,
  buffer: TextBuffer,
  length?: number,
): number {
  const { sqlstate } = unwrap('MI_ERROR_DESC', error);
  const room = roomIn(buffer, length);
  if (room < sqlstate.length) return MI_ERROR;
  fill(buffer, sqlstate, room);
  return MI_OK;
}

/** Gives as much of the message as fits in `length` bytes with a zero after it. */
export function mi_errmsg(error: MI_ERROR_DESC, buffer: TextBuffer, length?: number): void {
  fill(buffer, unwrap('MI_ERROR_DESC', error).message, roomIn(buffer, length));
}

function roomIn(buffer: TextBuffer, length = Infinity): number {
  if (buffer instanceof Uint8Array) return Math.min(length, buffer.length) - 1;
  if (typeof buffer === 'object' && buffer !== null) return length - 1;
  throw new TypeError(`Expected bytes or a cell from ref(), but got ${describeValue(buffer)}`);
}

function fill(buffer: TextBuffer, text: string, room: number): void {
  const fitted = room >= Buffer.byteLength(text) ? text : leadingBytes(text, Math.max(room, 0));
  if (!(buffer instanceof Uint8Array)) buffer.value = fitted;
  else if (room >= 0) buffer.set(Buffer.from(`${fitted}\0`));
}

function setState(event: number, handle: MI_CALLBACK_HANDLE, state: Callback['state']): number {
  if (!isHandle('MI_CALLBACK_HANDLE', handle)) return MI_ERROR;
  if (handle.event !== event || handle.state === 'gone') return MI_ERROR;
  handle.state = state;
  return MI_OK;
}

function watchExceptions(connection: MI_CONNECTION | null, callback: Callback): void {
  const owner = connection ? openConnection(connection) : currentCall();
  if (!owner) throw new TypeError('Outside a routine, an MI_Exception callback needs a connection');
  const kept = owner.callbacks?.filter(({ state }) => state !== 'gone') ?? [];
  owner.callbacks = [...kept, callback];
}

function watchEnding(callback: Callback): void {
  const ending = ENDINGS.get(callback.event);
  if (!ending) throw new TypeError(`Expected an event, but got ${describeValue(callback.event)}`);
  host().events.once(ending, (how) => {
    try {
      if (how.hasWritten || callback.event !== MI_EVENT_COMMIT_ABORT) announce(callback, how);
    } finally {
      callback.state = 'gone';
    }
  });
}

function watchSavepoints(callback: Callback): void {
  const { events } = host();
  const listen = (): void =>
    events.once('statementEnd', (how) => {
      if (callback.state === 'gone') return;
      events.once('statementStart', listen);
      if (host().inTransaction && how.hasWritten) announce(callback, how);
    });
  listen();
  events.once('afterTransaction', () => (callback.state = 'gone'));
}

function announce({ state, run, event, userData }: Callback, { failed }: Ending): void {
  if (state !== 'enabled') return;
  try {
    run(event, null, { handle: 'MI_TRANSITION_DESC', failed }, userData);
  } catch (cause) {
    if (cause instanceof SqlError) throw cause;
    throw new SqlError(Errors.routineFailed, `A callback threw: ${messageOf(cause)}`, { cause });
  }
}
