import type { Outcome } from '../client/result.ts';
import { formatFailure } from '../output/messages.ts';
import type { Statement } from '../script/statements.ts';
import { UserError } from '../user-error.ts';
import { recordStatement, type Recording } from './record-statement.ts';
import type { Stage } from './stage.ts';
import type { Step, TestScript } from './steps.ts';

const FIRST_CONNECTION = 'main';

/** A statement that has been sent, with the SQLCODE that it is declared to fail with. */
interface Sent {
  readonly place: string;
  readonly sqlcode: number | undefined;
  readonly recording: Promise<Recording>;
}

/** One run of a test script. A fault that makes the rest meaningless is thrown as a `UserError`. */
export class ScriptRun {
  transcript = '';
  /** Statements that did not end as declared. Recording cannot make these right. */
  readonly problems: string[] = [];

  private connection = FIRST_CONNECTION;
  private readonly blocked = new Map<string, Sent>();
  /** The directives that wait for the next statement. */
  private declared: { sqlcode?: number; blocks?: boolean } = {};

  /** @param deadline Rejects when the script has had its time. */
  constructor(
    private readonly stage: Stage,
    private readonly deadline: Promise<never>,
  ) {}

  async run(script: TestScript): Promise<void> {
    this.transcript = await this.runSteps(script);
    for (const [name, { place }] of this.blocked) {
      this.problems.push(`${place}: This statement is never awaited. Add "-- @await ${name}".`);
    }
  }

  private async runSteps({ path, steps }: TestScript): Promise<string> {
    let transcript = '';
    for (const step of steps) {
      const result = await this.perform(step).catch((error: unknown) => {
        const isUnplaced = error instanceof UserError && step.kind !== 'include';
        throw isUnplaced ? new UserError(`${step.place}: ${error.message}`) : error;
      });
      transcript += result === '' ? step.source : endLine(step.source) + result;
    }
    if (Object.keys(this.declared).length > 0) {
      throw new UserError(`${path}: The last @error or @blocks has no statement after it.`);
    }
    return endLine(transcript);
  }

  /** Returns what the transcript shows under the step. */
  private async perform(step: Step): Promise<string> {
    switch (step.kind) {
      case 'statement':
        return this.send(step.statement, step.place);
      case 'await':
        return this.collect(step.name);
      case 'error':
        if (this.declared.sqlcode !== undefined) throw new UserError('This is a second @error.');
        this.declared.sqlcode = step.sqlcode;
        break;
      case 'blocks':
        this.declared.blocks = true;
        break;
      case 'connection':
        this.connection = step.name;
        break;
      case 'include':
        await this.runSteps(step.script);
        break;
      case 'restart':
        if (this.blocked.size > 0) throw new UserError('Await every blocked statement first.');
        await this.stage.restart();
        break;
      case 'clock':
        await Promise.race([this.stage.setClock(step.time), this.deadline]);
        break;
      case 'comment':
        break;
    }
    return '';
  }

  private async send(statement: Statement, place: string): Promise<string> {
    const { connection: name, declared } = this;
    this.declared = {};
    if (this.blocked.has(name)) {
      throw new UserError(
        `The connection ${name} is blocked. Put "-- @await ${name}" before this.`,
      );
    }
    const client = await this.stage.client(name);
    const lockWait = declared.blocks ? this.stage.nextLockWait(client) : undefined;
    const sent = {
      place,
      sqlcode: declared.sqlcode,
      recording: recordStatement(client, statement),
    };
    if (!lockWait) return this.finish(sent);

    const early = await Promise.race([lockWait, sent.recording, this.deadline]);
    if (early) {
      throw new UserError(`The statement was to wait for a lock, but ended.\n${early.text}`);
    }
    this.blocked.set(name, sent);
    return '(waiting for a lock)\n';
  }

  /** The error of a blocked statement may be declared before it, or before its @await. */
  private collect(name: string): Promise<string> {
    const sent = this.blocked.get(name);
    if (!sent) throw new UserError(`The connection ${name} has no statement marked with @blocks.`);
    this.blocked.delete(name);
    const { sqlcode = sent.sqlcode, ...others } = this.declared;
    this.declared = others;
    return this.finish({ ...sent, sqlcode });
  }

  private async finish({ place, sqlcode, recording }: Sent): Promise<string> {
    const { outcome, text } = await Promise.race([recording, this.deadline]);
    const problem = compareWithDeclared(outcome, sqlcode);
    if (problem) this.problems.push(`${place}: ${problem}`);
    return text;
  }
}

function compareWithDeclared(outcome: Outcome, sqlcode: number | undefined): string | undefined {
  if (outcome.kind === 'success') {
    return sqlcode === undefined ? undefined : `Error ${sqlcode} was declared, but did not happen.`;
  }
  if (sqlcode === undefined) return `Undeclared error: ${formatFailure(outcome)}`;
  if (sqlcode === outcome.sqlcode) return undefined;
  return `Error ${sqlcode} was declared, but another happened: ${formatFailure(outcome)}`;
}

function endLine(text: string): string {
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}
