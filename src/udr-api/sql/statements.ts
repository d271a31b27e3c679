/**
 * A connection's current statement and its results. A failure is thrown, unless an MI_Exception
 * callback handles it: then the function returns `MI_ERROR` or `null`.
 */
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { MI_BINARY, MI_DML, MI_ERROR, MI_NO_MORE_RESULTS, MI_OK, MI_ROWS } from '../constants.ts';
import type { mi_boolean } from '../constants.ts';
import type { MI_CONNECTION, MI_DATUM, MI_ROW, MI_ROW_DESC, Ref } from '../handles.ts';
import { warnIfParallelizable } from '../internal/calls.ts';
import { openConnection } from '../internal/connection.ts';
import { miBoolean } from '../internal/descriptors.ts';
import { guarded } from '../internal/exceptions.ts';
import { host } from '../internal/host.ts';
import { parameterValues } from '../internal/parameters.ts';
import { Results } from '../internal/results.ts';

/**
 * Makes `text` the current statement, in place of any other. With `MI_QUERY_NORMAL` its values come
 * as strings, with `MI_QUERY_BINARY` as a routine's arguments do. If the text holds several
 * statements, each later one runs when `mi_get_result` or `mi_query_finish` comes to it.
 */
export function mi_exec(connection: MI_CONNECTION, text: string, control: number): number {
  return guarded(connection, MI_ERROR, () => {
    const open = openConnection(connection);
    open.finish();
    warnIfParallelizable('runs SQL');
    const { sql } = host();
    const [first, ...following] = sql.split(text).map((one) => (): Results => {
      const statement = sql.prepare(one, { alwaysDelimited: false, declared: [] });
      const outcome = statement.start((types) => parameterValues([], types));
      return new Results(outcome, (control & MI_BINARY) !== 0);
    });
    open.results = first?.();
    open.following = following;
    return MI_OK;
  });
}

/**
 * A query gives `MI_ROWS` and then `MI_DML`, a change `MI_DML`, and any other statement `MI_DDL`.
 * After that comes `MI_NO_MORE_RESULTS`.
 */
export function mi_get_result(connection: MI_CONNECTION): number {
  return guarded(connection, MI_ERROR, () => openConnection(connection).advance());
}

/** `null` after the last row. `status` becomes `MI_ROWS`, `MI_NO_MORE_RESULTS` or `MI_ERROR`. */
export function mi_next_row(
  connection: MI_CONNECTION,
  status?: Ref<MI_DATUM> | null,
): MI_ROW | null {
  if (status) status.value = MI_ERROR;
  return guarded(connection, null, () => {
    const { results } = openConnection(connection);
    if (results?.status !== MI_ROWS) {
      const message =
        'There are no rows to read. Call mi_next_row once mi_get_result gives MI_ROWS.';
      throw new SqlError(Errors.cursorNotOpen, message);
    }
    const row = results.nextRow();
    if (status) status.value = row ? MI_ROWS : MI_NO_MORE_RESULTS;
    return row ?? null;
  });
}

/** How many rows the statement gave or changed; `MI_ERROR` unless its result is `MI_DML`. */
export function mi_result_row_count(connection: MI_CONNECTION): number {
  const { results } = openConnection(connection);
  return results?.status === MI_DML ? results.rowCount! : MI_ERROR;
}

/** In lower case, such as `select` or `create table`; `null` if there is no current statement. */
export function mi_result_command_name(connection: MI_CONNECTION): string | null {
  return openConnection(connection).results?.command.toLowerCase() ?? null;
}

/** The columns of the current statement; `null` if it returns no rows. */
export function mi_get_row_desc_without_row(connection: MI_CONNECTION): MI_ROW_DESC | null {
  return openConnection(connection).results?.columns ?? null;
}

/** Whether the current statement gives its values in binary. */
export function mi_binary_query(connection: MI_CONNECTION): mi_boolean {
  return miBoolean(openConnection(connection).results?.isBinary ?? false);
}

/** Whether nothing of the current statement is left to read. */
export function mi_command_is_finished(connection: MI_CONNECTION): mi_boolean {
  const { results, following } = openConnection(connection);
  const isRead = !results || (results.status !== undefined && results.status !== MI_ROWS);
  return miBoolean(isRead && following.length === 0);
}

/** Runs what is left of the text of `mi_exec`, dropping the rows that have not been read. */
export function mi_query_finish(connection: MI_CONNECTION): number {
  return guarded(connection, MI_ERROR, () => {
    const open = openConnection(connection);
    const { following } = open;
    open.finish();
    for (const start of following) start().close();
    return MI_OK;
  });
}

/** Drops the unread rows, and the statements that have not yet run. */
export function mi_query_interrupt(connection: MI_CONNECTION, _block?: number): number {
  return guarded(connection, MI_ERROR, () => {
    openConnection(connection).finish();
    return MI_OK;
  });
}
