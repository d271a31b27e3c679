import type { Outcome, ResultListener, Success } from '../client/result.ts';
import type { SqlClient } from '../client/sql-client.ts';
import type { CopyInput } from '../client/statement-query.ts';
import type { Format, ResultText } from '../output/formats.ts';
import { UserError } from '../user-error.ts';
import { failureInScript, place } from './places.ts';
import type { Script } from './read-script.ts';
import { readStatements, type Statement } from './statements.ts';

const OUTPUT_BATCH_LENGTH = 64 * 1024;

/** Runs scripts for `scabbard sql`: results to standard output, trouble to standard error. */
export class ScriptRunner {
  hasFailed = false;

  private isCancelled = false;
  private isSetUp = false;
  private unwritten = '';

  /** @param copyInput Feeds a COPY FROM STDIN that has no lines after it. */
  constructor(
    private readonly client: SqlClient,
    private readonly format: Format,
    private readonly copyInput: CopyInput | undefined,
  ) {}

  /** Carries on after an error, unless it has cost the connection. */
  async run(script: Script): Promise<void> {
    this.isCancelled = false;
    if (this.format.setUp && !this.isSetUp) await this.client.command(this.format.setUp);
    this.isSetUp = true;
    for (const statement of readStatements(script.text)) {
      const outcome = await this.runStatement(script, statement);
      if (outcome.kind === 'failure') {
        this.hasFailed = true;
        console.error(failureInScript(script, statement, outcome));
      }
      if (this.client.isLost)
        throw new UserError('The connection has ended, so nothing more is run.');
      if (this.isCancelled) return;
    }
  }

  /** Stops the running statement, and with it the running script. */
  cancel(): void {
    this.isCancelled = true;
    this.client.cancel();
  }

  private async runStatement(script: Script, statement: Statement): Promise<Outcome> {
    let result: ResultText | undefined;
    let rowCount = 0;
    const listener: ResultListener = {
      columns: (columns) => (result = this.format.begin(columns)),
      // The opening waits for a row, so that a statement that fails early prints nothing.
      row: (row) => this.write((rowCount++ === 0 ? result!.opening : '') + result!.row(row)),
      copyData: (line) => this.write(line),
      warning: (message) => console.error(`${place(script, statement.offset)}warning: ${message}`),
    };
    const { text, copyData } = statement;
    const input = copyData === undefined ? this.copyInput : [Buffer.from(copyData)];
    const outcome = await this.client.run(text, listener, input);

    if (outcome.kind === 'success') {
      if (result) this.write((rowCount === 0 ? result.opening : '') + result.closing());
      else if (this.format.isForPeople && !isCopyOut(text)) this.write(statusLine(outcome));
    } else if (rowCount > 0 && !this.format.isForPeople) {
      // What has been written cannot be taken back, but it can be left well-formed.
      this.write(result!.closing());
    }
    this.flush();
    return outcome;
  }

  private write(text: string): void {
    this.unwritten += text;
    if (this.unwritten.length >= OUTPUT_BATCH_LENGTH) this.flush();
  }

  private flush(): void {
    if (this.unwritten !== '') process.stdout.write(this.unwritten);
    this.unwritten = '';
  }
}

function statusLine({ command, rowCount }: Success): string {
  return rowCount === undefined ? `${command}\n` : `${command} ${rowCount}\n`;
}

/** Its output is data, which a status line would spoil. */
function isCopyOut(sql: string): boolean {
  return /^COPY\b.*\bTO\s+STDOUT\b/is.test(sql);
}
