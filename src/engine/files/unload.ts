import type { Unload } from '../../parser/ast/files.ts';
import { STRING } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Client, ResultColumn } from '../api.ts';
import type { Binder } from '../bind/binder.ts';
import { bindQuery } from '../bind/query.ts';
import { rootScope } from '../bind/scope.ts';
import { describePlan } from '../plan/explain.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import type { Context } from '../session/context.ts';
import { compileFiringQuery } from '../triggers/select-triggers.ts';
import { fieldWriter, rowWriter } from './field-writers.ts';
import { checkOptions } from './file-format.ts';
import { RowFile } from './row-file.ts';

export function compileUnload({ path, options, query }: Unload, binder: Binder): CompiledStatement {
  checkOptions(options);
  const relation = bindQuery(rootScope(binder), query);
  const rows = compileFiringQuery(binder, relation);
  const destination = { path, side: 'client', options, columns: relation.columns } as const;
  return {
    command: 'UNLOAD',
    describe: () => describePlan(binder, binder.planner.planWhole(relation)),
    run: (execution) => RowFile.write(binder.context, destination, rows(execution)),
  };
}

/** The only column of every result while UNLOAD_RESULTS is on. */
export const UNLOADED: readonly ResultColumn[] = [{ name: 'record', type: STRING, print: String }];

/** The same client, but sent each row as the record that UNLOAD would write. */
export function unloadingTo(client: Client, context: Context): Client {
  let format: ((row: Row) => string) | undefined;
  const overrides: Pick<Client, 'columns' | 'rows'> = {
    columns(columns, copy) {
      if (copy) return client.columns(columns, copy);
      const writers = columns.map(({ type }) => fieldWriter(context, {}, type));
      format = rowWriter(context, {}, writers);
      client.columns(UNLOADED);
    },
    rows: (rows) => client.rows(format ? rows.map((row) => [format!(row)]) : rows),
  };
  return {
    ...overrides,
    warning: (warning) => client.warning(warning),
    copyIn: (...request) => client.copyIn(...request),
  };
}
