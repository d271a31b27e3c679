import type { Column, Outcome, ResultListener, Success, TextRow } from '../client/result.ts';
import type { SqlClient } from '../client/sql-client.ts';
import { countRows, formatFailure } from '../output/messages.ts';
import { ROW_VERBS } from '../output/status-lines.ts';
import { formatTable } from '../output/table.ts';
import type { Statement } from '../script/statements.ts';

export interface Recording {
  readonly outcome: Outcome;
  readonly rows: readonly TextRow[];
  /** What the transcript shows under the statement: whole lines, or nothing. */
  readonly text: string;
}

export async function recordStatement(client: SqlClient, statement: Statement): Promise<Recording> {
  let columns: readonly Column[] | undefined;
  const rows: TextRow[] = [];
  let copied = '';
  let warnings = '';
  const listener: ResultListener = {
    columns: (described) => (columns = described),
    row: (row) => rows.push(row),
    copyData: (line) => (copied += line),
    warning: (message) => (warnings += `warning: ${message}\n`),
  };
  const input = statement.copyData === undefined ? undefined : [Buffer.from(statement.copyData)];
  const outcome = await client.run(statement.text, listener, input);

  // How many rows get out before an error depends on batch sizes, so none are recorded.
  if (outcome.kind === 'failure') {
    return { outcome, rows: [], text: `${warnings}error: ${formatFailure(outcome)}\n` };
  }
  const result = columns ? formatTable(columns, rows) : copied + countLine(outcome);
  return { outcome, rows, text: warnings + result };
}

function countLine({ command, rowCount }: Success): string {
  if (rowCount === undefined) return '';
  const verb = ROW_VERBS[command];
  return verb ? `(${countRows(rowCount)} ${verb})\n` : `(${countRows(rowCount)})\n`;
}
