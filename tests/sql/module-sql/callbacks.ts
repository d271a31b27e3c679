import * as api from 'scabbard-db/udr-api';
import { constant, nameOf } from './traces.ts';

const heard: string[] = [];

/** `action` is a statement for the callback to run. */
export function listen(event: string, action: string): number {
  const onEvent = (
    _event: number,
    _: unknown,
    transition: api.MI_TRANSITION_DESC,
    name: string,
  ): void => {
    const type = nameOf(api.mi_transition_type(transition), ['NORMAL_END', 'ABORT_END']);
    const state = nameOf(api.mi_transaction_state(), ['NO_XACT', 'EXPLICIT_XACT', 'IMPLICIT_XACT']);
    heard.push(`${name}:${type}:${state}`);
    if (action) api.execute(action);
  };
  api.mi_register_callback(null, constant(`MI_EVENT_${event}`), onEvent, event, null);
  return 1;
}

export const news = (): string => heard.splice(0).join(' ');

export function raise(sqlstate: string, name: string): void {
  api.mi_db_error_raise(null, api.MI_SQL, sqlstate, 'NAME%s', name, 'COUNT%d', 3, null);
}

export function overheard(): string {
  const log: string[] = [];
  const connection = api.mi_open(null, null, null);
  const handle = api.mi_register_callback(connection, api.MI_Exception, (_event, _, error) => {
    const [sqlstate, message] = [api.ref<string>(), Buffer.alloc(20, '#')];
    api.mi_error_sql_state(error, sqlstate, 6);
    api.mi_errmsg(error, message, 9);
    const level = nameOf(api.mi_error_level(error), ['MESSAGE', 'EXCEPTION']);
    log.push(
      `${level} ${sqlstate.value} ${message.toString('utf8', 0, message.indexOf(0))} ${api.mi_error_sql_state(error, sqlstate, 5)}`,
    );
    return api.MI_CB_EXC_HANDLED;
  });
  api.mi_db_error_raise(connection, api.MI_EXCEPTION, 'Handled, so it returns');
  api.mi_exec(connection, "INSERT INTO notes VALUES ('far too long')", api.MI_QUERY_NORMAL);
  api.mi_disable_callback(connection, api.MI_Exception, handle);
  api.mi_db_error_raise(connection, api.MI_MESSAGE, 'While disabled');
  api.mi_enable_callback(connection, api.MI_Exception, handle);
  api.mi_db_error_raise(connection, api.MI_MESSAGE, 'Enabled');
  const unregister = (): number => api.mi_unregister_callback(connection, api.MI_Exception, handle);
  return [...log, unregister(), unregister()].join(' | ');
}

export function not_handled(): void {
  api.mi_register_callback(null, api.MI_Exception, () => {
    heard.push('exception');
    return api.MI_CB_CONTINUE;
  });
  api.mi_db_error_raise(null, api.MI_EXCEPTION, 'It goes on.');
}
