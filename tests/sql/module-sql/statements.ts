import * as api from 'scabbard-db/udr-api';
import type { MI_CONNECTION } from 'scabbard-db/udr-api';
import { constant, forgiving, nameOf, show } from './traces.ts';

const RESULTS = ['NO_MORE_RESULTS', 'ROWS', 'DML', 'DDL', 'ERROR'];

/** The loop that a C routine runs. */
function drain(connection: MI_CONNECTION, log: string[]): void {
  for (;;) {
    const result = api.mi_get_result(connection);
    if (result === api.MI_NO_MORE_RESULTS) return;
    log.push(nameOf(result, RESULTS));
    if (result === api.MI_ERROR) return;
    if (result === api.MI_DML) log.push(String(api.mi_result_row_count(connection)));
    if (result !== api.MI_ROWS) log.push(api.mi_result_command_name(connection)!);
    else if (!readRows(connection, log)) return;
  }
}

function readRows(connection: MI_CONNECTION, log: string[]): boolean {
  const status = api.ref<number>();
  for (let row; (row = api.mi_next_row(connection, status));) log.push(show(row));
  return status.value === api.MI_NO_MORE_RESULTS;
}

export function exec(text: string, control: number): string {
  const log: string[] = [];
  const connection = forgiving(log);
  if (api.mi_exec(connection, text, control) === api.MI_ERROR) log.push('ERROR');
  drain(connection, log);
  api.mi_close(connection);
  return log.join(' ');
}

export function exec_unguarded(text: string): number {
  return api.mi_exec(api.mi_open(null, null, null), text, api.MI_QUERY_NORMAL);
}

/** `inputs` holds the arguments that follow the control bits. */
export function prepared(text: string, inputs: string): string {
  const log: string[] = [];
  const connection = forgiving(log);
  const statement = api.mi_prepare(connection, text, null);
  if (!statement) return log.join(' ');
  api.mi_exec_prepared_statement(statement, api.MI_BINARY, ...(JSON.parse(inputs) as []));
  drain(connection, log);
  api.mi_drop_prepared_statement(statement);
  if (api.mi_exec_prepared_statement(statement, 0) !== api.MI_ERROR) log.push('ran once dropped');
  return log.slice(0, -1).join(' ');
}

export function described(text: string): string {
  const statement = api.mi_prepare(api.mi_open(null, null, null), text, null)!;
  const parameters = Array.from({ length: api.mi_parameter_count(statement) }, (_, at) =>
    api.mi_parameter_type_name(statement, at),
  );
  const row = api.mi_get_statement_row_desc(statement);
  const columns = Array.from({ length: row ? api.mi_column_count(row) : 0 }, (_, at) =>
    [api.mi_column_name(row!, at), api.typeText(api.mi_column_typedesc(row!, at)!)].join(' '),
  );
  return `${api.mi_statement_command_name(statement)}(${parameters.join()}) -> ${columns.join()}`;
}

/** Each step is an action, a jump and a count; or `close`; or a statement. */
export function scrolled(control: number, script: string): string {
  const log: string[] = [];
  const connection = forgiving(log);
  const statement = api.mi_prepare(connection, 'SELECT id FROM t WHERE id > ? ORDER BY id', null)!;
  api.mi_open_prepared_statement(statement, api.MI_BINARY | control, true, 1, [0]);
  for (const step of script.split(', ')) {
    const [action, jump, count] = step.split(' ');
    if (step === 'close') api.mi_close_statement(statement);
    else if (jump === 'WORK') api.execute(step);
    else {
      const code = constant(`MI_CURSOR_${action}`);
      const status = api.mi_fetch_statement(statement, code, Number(jump), Number(count));
      if (status === api.MI_OK && api.mi_get_result(connection) === api.MI_ROWS)
        readRows(connection, log);
      log.push('|');
    }
  }
  return log.join(' ');
}
