import type { CopyInput } from '../client/statement-query.ts';
import { complain } from '../output/visible.ts';
import { UserError } from '../user-error.ts';
import { runBackslashCommand } from './backslash.ts';
import { failureInScript, place } from './places.ts';
import type { Script } from './read-script.ts';
import { runShellCommand } from './shell.ts';
import { isClientCommand, readStatements, type Statement } from './statements.ts';
import { isOpenExternalRoutine } from './stream-script.ts';
import type { Workspace } from './workspace.ts';

export interface RunOptions {
  /** Prints each statement before it runs. */
  readonly echo?: boolean | undefined;
  /** Stops at the first error. */
  readonly abort?: boolean | undefined;
  /** Lets a line that starts with `!` run in the shell. */
  readonly shell?: boolean | undefined;
  /** Feeds a COPY FROM STDIN that has no lines after it. */
  readonly copyInput?: CopyInput | undefined;
}

/** Runs scripts for `scabbard sql`: results to standard output, trouble to standard error. */
export class ScriptRunner {
  hasFailed = false;
  /** Set by `\q`, and by an error under `abort`. Nothing is run after that. */
  hasEnded = false;

  private interruption = new AbortController();
  private previous = '';

  constructor(
    readonly workspace: Workspace,
    private readonly options: RunOptions,
  ) {}

  /** Carries on after an error, unless it has cost the connection. */
  async run(
    script: Script,
    statements: readonly Statement[] = readStatements(script.text),
  ): Promise<void> {
    const { client } = this.workspace;
    this.interruption = new AbortController();
    for (const statement of statements) {
      if (this.hasEnded || this.interruption.signal.aborted) return;
      const problem = await this.attempt(script, statement);
      this.previous = statement.text;
      if (problem === undefined) continue;
      complain(problem);
      this.hasFailed = true;
      if (client.isLost) throw connectionEnded(client.inTransaction);
      if (this.options.abort) this.hasEnded = true;
    }
  }

  /** Stops the running statement, and with it the running script. */
  cancel(): void {
    this.interruption.abort();
    this.workspace.client.cancel();
  }

  /** Gives the report of a failure, if there is one. */
  private async attempt(script: Script, statement: Statement): Promise<string | undefined> {
    const { text, offset, copyData } = statement;
    const where = (): string => place(script, offset);
    if (this.options.echo) this.workspace.say(isClientCommand(text) ? text : `${text};`);
    // At a prompt the routine was made at its semicolon, as its END may be left out.
    const isLateEnd = /^END\s+(FUNCTION|PROCEDURE)$/i.test(text);
    if (isLateEnd && isOpenExternalRoutine(this.previous)) return undefined;

    try {
      if (isClientCommand(text)) return void (await this.runCommand(text));
      const input = copyData === undefined ? this.options.copyInput : [Buffer.from(copyData)];
      const outcome = await this.workspace.execute(text, where, input);
      return outcome.kind === 'failure' ? failureInScript(script, statement, outcome) : undefined;
    } catch (error) {
      if (error instanceof UserError) return `${where()}error: ${error.message}`;
      throw error;
    }
  }

  private async runCommand(line: string): Promise<void> {
    if (line.startsWith('\\')) {
      const { workspace } = this;
      return runBackslashCommand(line, { workspace, quit: () => (this.hasEnded = true) });
    }
    if (this.options.shell) return runShellCommand(line.slice(1), this.interruption.signal);
    throw new UserError('This line is a shell command. To let a script run those, give --shell.');
  }
}

export function connectionEnded(inTransaction: boolean): UserError {
  const work = inTransaction
    ? ' The open transaction is lost, unless its COMMIT was under way.'
    : '';
  return new UserError(`The connection has ended, so nothing more is run.${work}`);
}
