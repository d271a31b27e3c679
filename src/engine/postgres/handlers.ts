import type { PostgresStatement } from '../../parser/ast/postgres.ts';
import { STRING } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { command, type Handlers } from '../session/handlers.ts';
import { compileReturning } from './returning.ts';

export const POSTGRES_HANDLERS: Handlers<PostgresStatement> = {
  setParameter: ({ command, name, value, local }, { context }) => ({
    command,
    run() {
      if (!local) return context.parameters.set(name, value);
      if (!context.inTransaction) context.warn('25P01', 'SET LOCAL needs a transaction to last.');
      context.parameters.setLocal(name, value);
    },
  }),
  resetParameters: command('RESET', (_, { parameters }) => parameters.resetAll()),
  showParameter: ({ name }, { context: { parameters } }) =>
    name === undefined
      ? showing(['name', 'setting'], () => parameters.all())
      : showing([parameters.spelling(name)], () => [[parameters.get(name)]]),

  beginWithMode: command('BEGIN', ({ mode }, { transaction, parameters }) => {
    transaction.begin();
    const isolation = mode.isolation && parameters.levelOf(mode.isolation);
    transaction.setMode({ isolation, readOnly: mode.readOnly });
  }),
  setSessionMode: command('SET', ({ mode: { isolation, readOnly } }, { parameters }) => {
    if (isolation) parameters.set('default_transaction_isolation', isolation);
    if (readOnly !== undefined) parameters.set('default_transaction_read_only', String(readOnly));
  }),
  returning: (statement, binder) => compileReturning(statement, binder),
};

function showing(names: readonly string[], rows: () => Row[]): CompiledStatement {
  const columns = names.map((name) => ({ name, type: STRING, print: String }));
  return {
    command: 'SHOW',
    columns,
    run(_, client) {
      const shown = rows();
      client.columns(columns);
      client.rows(shown);
    },
  };
}
