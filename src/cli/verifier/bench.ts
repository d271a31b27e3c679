import type { TextRow } from '../client/result.ts';
import { formatFailure } from '../output/messages.ts';
import { timeLimit } from '../tester/check-script.ts';
import type { Crew } from '../tester/crew.ts';
import { recordStatement, type Recording } from '../tester/record-statement.ts';
import { ScriptRun } from '../tester/script-run.ts';
import { Stage } from '../tester/stage.ts';
import type { TestScript } from '../tester/steps.ts';
import { UserError } from '../user-error.ts';

/** What makes a fresh database know the method. */
export interface Setup {
  readonly script: TestScript | undefined;
  readonly extensions: readonly string[];
  readonly moduleDirectories: readonly string[];
  readonly crew: Crew;
  /** In seconds, for one use of a bench. */
  readonly timeout: number;
}

export const FIRST_CONNECTION = 'main';

/** A throw-away server on which the method is registered. */
export class Bench {
  connection = FIRST_CONNECTION;

  private constructor(
    private readonly stage: Stage,
    private readonly deadline: Promise<never>,
  ) {}

  static async use<Result>(setup: Setup, work: (bench: Bench) => Promise<Result>): Promise<Result> {
    const stage = new Stage(setup.moduleDirectories, setup.crew);
    const limit = timeLimit(setup.timeout);
    try {
      await stage.start();
      const bench = new Bench(stage, limit.expired);
      await bench.prepare(setup);
      return await work(bench);
    } finally {
      limit.clear();
      await stage.dispose();
    }
  }

  async run(sql: string): Promise<Recording> {
    const client = await this.stage.client(this.connection);
    const statement = { text: sql, offset: 0, end: sql.length, isComplete: true };
    const overdue = this.deadline.catch((error: UserError) => {
      throw new UserError(`${sql}\n${error.message}`);
    });
    return Promise.race([recordStatement(client, statement), overdue]);
  }

  /** For a statement without which nothing can be verified. `what` starts the message if it fails. */
  async rows(sql: string, what: string): Promise<readonly TextRow[]> {
    const { outcome, rows } = await this.run(sql);
    if (outcome.kind === 'failure') throw new UserError(`${what}: ${formatFailure(outcome)}`);
    return rows;
  }

  restart(): Promise<void> {
    return this.stage.restart();
  }

  private async prepare({ script, extensions }: Setup): Promise<void> {
    for (const name of extensions) {
      await this.rows(`CREATE EXTENSION ${name}`, `Extension ${name} could not be created`);
    }
    if (!script) return;
    const run = new ScriptRun(this.stage, this.deadline);
    await run.run(script);
    if (run.problems.length > 0) throw new UserError(run.problems.join('\n'));
  }
}
