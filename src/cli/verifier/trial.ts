/** Runs steps on the indexed table and on its twin, and compares what each statement gives. */
import { UserError } from '../user-error.ts';
import type { Recording } from '../tester/record-statement.ts';
import { Bench, type Setup } from './bench.ts';
import { INDEX, INDEXED, readsIndex, sqlOf, TWIN, type Step, type Subject } from './steps.ts';

/** The index has gone wrong at the last of `steps`. */
export interface Fault {
  readonly steps: readonly Step[];
  /** What a transcript should show under each of them. */
  readonly transcript: readonly string[];
  readonly expected: Recording | undefined;
  readonly actual: Recording;
}

export interface TrialOptions {
  readonly setup: Setup;
  readonly subject: Subject;
  /** Whether to see by EXPLAIN that each statement meant for the index reads it. */
  readonly checkPlans: boolean;
}

export function runTrial(
  steps: readonly Step[],
  options: TrialOptions,
): Promise<Fault | undefined> {
  const { setup, subject, checkPlans } = options;
  return Bench.use(setup, async (bench) => {
    const transcript: string[] = [];
    for (const step of steps) {
      if (step.kind === 'restart' || step.kind === 'connection') {
        if (step.kind === 'connection') bench.connection = step.name;
        else await bench.restart();
        transcript.push('');
        continue;
      }
      const sql = sqlOf(step, subject, INDEXED)!;
      const expected = await runOnTwin(bench, sqlOf(step, subject, TWIN));
      transcript.push(expected?.text ?? '');
      if (checkPlans && readsIndex(step)) await requireIndexScan(bench, sql);
      const actual = await bench.run(sql);
      if (agree(step, actual, expected)) continue;
      return { steps: steps.slice(0, transcript.length), transcript, expected, actual };
    }
    return undefined;
  });
}

async function runOnTwin(bench: Bench, sql: string | undefined): Promise<Recording | undefined> {
  if (sql === undefined) return undefined;
  const answer = await bench.run(sql);
  if (answer.outcome.kind === 'success') return answer;
  throw new UserError(`This fails even without an index:\n${sql}\n${answer.text.trimEnd()}`);
}

async function requireIndexScan(bench: Bench, sql: string): Promise<void> {
  const { outcome, text } = await bench.run(`EXPLAIN ${sql}`);
  // If planning fails, so will the statement.
  if (outcome.kind === 'failure' || text.includes(`using ${INDEX} `)) return;
  throw new UserError(`The index is not used, so it cannot be verified:\n${sql}\n${text}`);
}

/** A method is free to send warnings of its own, and to say what it likes of a sound index. */
function agree(step: Step, actual: Recording, expected: Recording | undefined): boolean {
  if (actual.outcome.kind === 'failure') return false;
  const withoutWarnings = (text = ''): string => text.replace(/^warning: .*\n/gm, '');
  return (
    step.kind === 'checkIndex' || withoutWarnings(actual.text) === withoutWarnings(expected?.text)
  );
}
