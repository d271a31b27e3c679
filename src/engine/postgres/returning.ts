/** INSERT, UPDATE and DELETE that give back the rows which they wrote. */
import type { Returning } from '../../parser/ast/postgres.ts';
import { notSupported } from '../../types/sql-error.ts';
import type { Row } from '../../types/value.ts';
import type { Binder } from '../bind/binder.ts';
import { findRelation } from '../bind/lookup.ts';
import { childScope, namespaceOf, rootScope } from '../bind/scope.ts';
import { bindItem } from '../bind/select.ts';
import { resultColumn } from '../dml/select.ts';
import { evaluateAll } from '../execute/execution.ts';
import { compileScalars } from '../execute/scalars.ts';
import { readableNames } from '../privileges/relations.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { compileStatement } from '../session/dispatch.ts';

export function compileReturning({ change, items }: Returning, binder: Binder): CompiledStatement {
  const { context } = binder;
  const table = findRelation(context, change.table);
  if (table.kind === 'view') throw notSupported(`RETURNING from a view, ${table.name},`);

  const alias = (change.kind !== 'insert' && change.alias) || change.table.name;
  const written = table.columns.map(({ name, type }) => binder.attribute(name, type, alias));
  const names = readableNames(context, table, namespaceOf({ alias, columns: written }));
  const scope = childScope(rootScope(binder), names);
  const outputs = items.flatMap((item) => bindItem(scope, item));
  // It would see the table half changed.
  if (binder.hasSubqueries) throw notSupported('A subquery in RETURNING');
  const values = outputs.map(({ value }) => value);
  const evaluators = compileScalars(binder, values, written);
  const columns = outputs.map(({ name, value }) => resultColumn(binder, name, value.type));

  const compiled = compileStatement(change, binder);
  return {
    ...compiled,
    columns,
    run(execution, client) {
      // A statement may be started again up to its first write, and must describe itself once.
      let isDescribed = false;
      const send = (rows: Row[]): void => {
        if (!isDescribed) client.columns(columns);
        isDescribed = true;
        client.rows(rows);
      };
      execution.onWritten = (row) => send([evaluateAll(evaluators, row, execution)]);
      const count = compiled.run(execution, client);
      send([]);
      return count;
    },
  };
}
