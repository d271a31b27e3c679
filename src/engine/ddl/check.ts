/** CHECK INDEX and CHECK TABLE. */
import type { Index } from '../../catalog/objects.ts';
import type { Check } from '../../parser/ast/extension.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { STRING } from '../../types/sql-type.ts';
import type { Finding } from '../../udr-api/internal/method-descriptors.ts';
import type { Binder } from '../bind/binder.ts';
import { findTable } from '../bind/lookup.ts';
import type { Execution } from '../execute/execution.ts';
import { bindIndex } from '../routines/index-bindings.ts';
import { rowsOf } from '../rows/table-rows.ts';
import type { CompiledStatement } from '../session/compiled-statement.ts';
import { INDEXES } from './indexes.ts';
import { findObject } from './objects.ts';

const MAX_QUOTED_FINDINGS = 10;

const COLUMNS = ['name', 'message'].map((name) => ({ name, type: STRING, print: String }));

export function compileCheck({ object, name }: Check, binder: Binder): CompiledStatement {
  const { context } = binder;
  const { catalog } = context;
  const only = object === 'index' ? findObject(context, INDEXES, name) : undefined;
  const table = only ? catalog.table(only.tableId) : findTable(context, name);
  binder.relations.add(table);
  return {
    command: `CHECK ${object.toUpperCase()}`,
    columns: COLUMNS,
    run(execution, client) {
      let rows = only ? [] : report('table', table.name, rowsOf(context, table).check(execution));
      for (const index of only ? [only] : catalog.indexesOf(table)) {
        rows = rows.concat(report('index', index.name.trim(), checkIndex(execution, index)));
      }
      client.columns(COLUMNS);
      client.rows(rows);
      return rows.length;
    },
  };
}

/** The rows to show for an object, or the error if it is damaged. */
function report(noun: string, name: string, findings: readonly Finding[]): string[][] {
  const messages = findings.map(({ message }) => message);
  if (!findings.some(({ isFault }) => isFault)) {
    return (messages.length > 0 ? messages : ['ok']).map((message) => [name, message]);
  }
  const quoted = findings
    .toSorted((a, b) => Number(b.isFault) - Number(a.isFault))
    .slice(0, MAX_QUOTED_FINDINGS)
    .map(({ message }) => message.trim().replace(/\.$/, ''));
  const remedy = noun === 'index' ? 'Drop it and create it again.' : 'Restore it from a backup.';
  const message = `The ${noun} ${name} is damaged: ${quoted.join('; ')}. ${remedy}`;
  throw new SqlError(Errors.corruptData, message);
}

export function checkIndex(execution: Execution, index: Index): Finding[] {
  const skipped = (why: string): Finding[] => [{ message: `not checked: ${why}`, isFault: false }];
  if (index.disabled) return skipped('it is disabled');
  const opened = execution.open(bindIndex(execution.context, index));
  return opened.check() ?? skipped(`access method ${opened.binding.method.name} has no am_check`);
}
