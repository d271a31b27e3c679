/** `OUTPUT TO file [WITHOUT HEADINGS] query`, which puts a result in a file as a person sees it. */
import { FileArea, type FilePolicy } from '../../files/file-area.ts';
import type { OutputFile } from '../../files/file.ts';
import { notSupported, SqlError } from '../../types/sql-error.ts';
import { formatTable } from '../output/table.ts';
import { failureOf } from './result.ts';
import type { Column, Outcome, ResultListener, TextRow } from './result.ts';

const OUTPUT =
  /^OUTPUT\s+TO\s+(PIPE\s+)?(?:'([^']*)'|"([^"]*)"|(\S+))\s+(WITHOUT\s+HEADINGS\s+)?(?=SELECT\b|WITH\b|\()/i;
/** The names of the columns, and the rule beneath them. */
const HEADING_LINES = 2;

export function isOutputStatement(sql: string): boolean {
  return OUTPUT.test(sql);
}

export async function runOutput(
  sql: string,
  listener: ResultListener,
  policy: FilePolicy,
  run: (query: string, listener: ResultListener) => Promise<Outcome>,
): Promise<Outcome> {
  const [opening, pipe, singly, doubly, bare, withoutHeadings] = OUTPUT.exec(sql)!;
  let file: OutputFile | undefined;
  try {
    if (pipe) throw notSupported('OUTPUT TO PIPE');
    file = new FileArea(policy).openOutput(singly ?? doubly ?? bare!, 'replace');
    let columns: readonly Column[] = [];
    const rows: TextRow[] = [];
    // Blanks in place of the opening keep an error's position true.
    const outcome = await run(opening.replace(/./gu, ' ') + sql.slice(opening.length), {
      ...listener,
      columns: (described) => (columns = described),
      row: (row) => rows.push(row),
    });
    if (outcome.kind === 'failure') return outcome;
    const lines = formatTable(columns, rows).trimEnd().split('\n');
    const shown = lines.slice(withoutHeadings ? HEADING_LINES : 0, -1);
    file.write(Buffer.from(shown.map((line) => `${line}\n`).join('')));
    file.close();
    return { ...outcome, command: 'OUTPUT' };
  } catch (error) {
    if (error instanceof SqlError) return failureOf(error);
    throw error;
  } finally {
    file?.discard();
  }
}
