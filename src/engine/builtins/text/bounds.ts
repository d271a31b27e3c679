/** Keeps one call of a string function from taking all the memory, or all the time, that there is. */
import vm from 'node:vm';
import { Errors } from '../../../types/conditions.ts';
import { SqlError } from '../../../types/sql-error.ts';

const MAX_BUILT_LENGTH = 32 * 2 ** 20;
const MAX_PATTERN_LENGTH = 10_000;

/** A match cannot poll for a cancel, so it has to end sooner than a cancel runs out of patience. */
const MAX_MATCH_MS = 2000;
/** Timing a match costs about what this many of its steps do. */
const MAX_UNTIMED_STEPS = 10_000_000;

/** For a string that is about to be put together, or taken apart into characters. */
export function requireBuildable(length: number): void {
  if (length <= MAX_BUILT_LENGTH) return;
  const message = `A string function works on at most ${MAX_BUILT_LENGTH} characters, not ${length}. Work on the text in parts.`;
  throw new SqlError(Errors.limitExceeded, message);
}

export function requireShortPattern(pattern: string): void {
  if (pattern.length <= MAX_PATTERN_LENGTH) return;
  const message = `A pattern can have at most ${MAX_PATTERN_LENGTH} characters, not ${pattern.length}.`;
  throw new SqlError(Errors.limitExceeded, message);
}

let timed: { readonly script: vm.Script; readonly context: vm.Context } | undefined;

/** Runs `match`, which takes at most about `steps`, and gives up on one that runs too long. */
export function boundedMatch(
  match: (text: string) => boolean,
  text: string,
  steps: number,
): boolean {
  if (steps <= MAX_UNTIMED_STEPS) return match(text);
  timed ??= { script: new vm.Script('run()'), context: vm.createContext() };
  const { script, context } = timed;
  context.run = () => match(text);
  try {
    return script.runInContext(context, { timeout: MAX_MATCH_MS }) as boolean;
  } catch (error) {
    const isOverdue = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT';
    if (!isOverdue && !(error instanceof RangeError)) throw error;
    const message = `Matching a pattern against ${text.length} characters takes too long; the limit is ${MAX_MATCH_MS} ms. Simplify the pattern.`;
    throw new SqlError(Errors.limitExceeded, message);
  } finally {
    context.run = undefined;
  }
}

/** Gives an upper bound on the steps of a backtracking match, from the length of the text. */
export function worstCaseSteps(source: string): (length: number) => number {
  if (/\)[*+{]/.test(source)) return () => Infinity;
  const repetitions = source.match(/[*+{]/g)?.length ?? 0;
  const choices = source.match(/[|?]/g)?.length ?? 0;
  return (length) => source.length * 2 ** choices * (length + 1) ** (repetitions + 1);
}
