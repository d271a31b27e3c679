import type { Outcome, TextRow } from '../client/result.ts';
import type { SqlClient } from '../client/sql-client.ts';
import type { CopyInput } from '../client/statement-query.ts';
import { KeptResult } from '../map/kept-result.ts';
import type { Format } from '../output/formats.ts';
import { formatFailure } from '../output/messages.ts';
import { retrievedLine, statusLine } from '../output/status-lines.ts';
import { complain, visibleLines } from '../output/visible.ts';
import { UserError } from '../user-error.ts';
import { Printer } from './printer.ts';

/** A connection, and how its results are shown. Statements and backslash commands both work on it. */
export class Workspace {
  vertical: 'on' | 'off' | 'auto' = 'auto';
  showsTiming = false;
  lastResult: KeptResult | undefined;

  /** The format for which the server has been set up. */
  private prepared: Format | undefined;

  constructor(
    readonly client: SqlClient,
    public format: Format,
  ) {}

  /** Runs a statement, and shows its result and its status line. */
  async execute(sql: string, place: () => string, copyInput?: CopyInput): Promise<Outcome> {
    await this.prepareFor(this.format);
    const printer = new Printer(this.format, this.room, place);
    const kept = new KeptResult();
    const startedAt = performance.now();
    const outcome = await this.client.run(sql, kept.watching(printer.listener), copyInput);
    const elapsed = performance.now() - startedAt;
    printer.finish(outcome);

    const { rowCount } = printer;
    // After a failure, an earlier result must not be taken for this one.
    if (outcome.kind === 'failure') this.lastResult = undefined;
    else if (rowCount !== undefined) this.lastResult = kept;
    if (outcome.kind === 'success' && this.format.isForPeople && !isCopyOut(sql)) {
      this.say(rowCount === undefined ? statusLine(outcome, sql) : `${retrievedLine(rowCount)}\n`);
    }
    if (this.showsTiming) this.say(`Time: ${formatDuration(elapsed)}`);
    return outcome;
  }

  /** Shows the result of a query of the program's own, under a title, unless it has no rows. */
  async show(title: string, sql: string): Promise<boolean> {
    await this.prepareFor(this.format);
    const printer = new Printer(this.format, this.room, () => '');
    const rows: TextRow[] = [];
    const outcome = await this.client.run(sql, {
      ...printer.listener,
      row: (row) => rows.push(row),
    });
    if (outcome.kind === 'failure') throw new UserError(formatFailure(outcome));
    if (rows.length === 0) return false;
    if (this.format.isForPeople) this.say(title);
    for (const row of rows) printer.listener.row(row);
    printer.finish(outcome);
    if (this.format.isForPeople) this.say('');
    return true;
  }

  /** Gives the rows of a query of the program's own, whatever the format. */
  async ask(sql: string): Promise<TextRow[]> {
    await this.prepareFor(undefined);
    return this.client.command(sql);
  }

  /** A remark for people, which must not get among results that a program reads. */
  say(text: string): void {
    if (this.format.isForPeople) console.log(visibleLines(text));
    else complain(text);
  }

  private get room(): number {
    if (this.vertical === 'on') return 0;
    const { isTTY, columns } = process.stdout;
    return this.vertical === 'auto' && isTTY ? columns || 80 : Infinity;
  }

  private async prepareFor(format: Format | undefined): Promise<void> {
    if (format === this.prepared) return;
    if (this.prepared?.tearDown) await this.client.command(this.prepared.tearDown);
    if (format?.setUp) await this.client.command(format.setUp);
    this.prepared = format;
  }
}

/** Its output is data, which a status line would spoil. */
function isCopyOut(sql: string): boolean {
  return /^COPY\b.*\bTO\s+STDOUT\b/is.test(sql);
}

function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${milliseconds.toFixed(1)} ms`;
  return `${(milliseconds / 1000).toFixed(2)} s`;
}
