/** What the modules here share: they report return codes by name. */
import * as api from 'scabbard-db/udr-api';
import type { MI_CONNECTION } from 'scabbard-db/udr-api';

export function constant(name: string): number {
  return (api as unknown as Record<string, number>)[name]!;
}

/** Which of some constants a code is. */
export function nameOf(code: number, names: readonly string[]): string {
  return names.find((name) => constant(`MI_${name}`) === code) ?? `code ${code}`;
}

/** A connection whose errors do not abandon the routine, but leave their SQLCODE in `log`. */
export function forgiving(log: string[]): MI_CONNECTION {
  const connection = api.mi_open(null, null, null);
  api.mi_register_callback(connection, api.MI_Exception, (_event, _connection, error) => {
    const sqlcode = api.ref<number>();
    api.mi_error_sqlcode(error, sqlcode);
    log.push(`[${sqlcode.value}]`);
    return api.MI_CB_EXC_HANDLED;
  });
  return connection;
}

export function show(value: api.MI_DATUM): string {
  if (typeof value === 'string') return `'${value}'`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (!('handle' in value)) return value.toString();
  if (value.handle === 'MI_ROW') return `(${api.valuesOf(value).map(show).join()})`;
  return `{${api.elementsOf(value).map(show).join()}}`;
}
