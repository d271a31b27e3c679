import assert from 'node:assert/strict';

export interface Contender {
  readonly name: string;
  /** Not timed. */
  prepare?(round: number): Promise<unknown>;
  run(round: number): Promise<unknown>;
  /** Not timed. Gives the answer of work that returns none itself. */
  answer?(): Promise<unknown>;
}

const FIRST_ROUNDS = 2;

/** Floats that were summed in another order differ in their last digits. */
const TOLERANCE = 1e-9;

/**
 * The median milliseconds of each contender. They take turns, so that a busy moment of the machine
 * falls on all alike, and in every round their answers must be equal.
 */
export async function race(
  contenders: Contender[],
  rounds: number,
  warmUps = 1,
): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round < warmUps + rounds; round++) {
    const answers = [];
    for (const [at, contender] of contenders.entries()) {
      await contender.prepare?.(round);
      const start = performance.now();
      const result = await contender.run(round);
      if (round >= warmUps) times[at].push(performance.now() - start);
      answers.push(contender.answer ? await contender.answer() : result);
    }
    assert.notEqual(answers[0], undefined, 'There is no answer to compare.');
    for (const [at, answer] of answers.entries()) {
      assertSame(answer, answers[0], `${contenders[at].name} and ${contenders[0].name} disagree`);
    }
  }
  return times.map(median);
}

/**
 * For short statements, whose code V8 has compiled only after some ten thousand runs: a race on a
 * fresh connection, and another once `warmUps` more rounds have gone by.
 */
export async function raceFreshAndWarm(
  contenders: Contender[],
  rounds: number,
  warmUps: number,
): Promise<{ fresh: number[]; warm: number[] }> {
  const fresh = await race(contenders, rounds, FIRST_ROUNDS);
  const later = contenders.map((contender) => ({
    ...contender,
    run: (round) => contender.run(FIRST_ROUNDS + rounds + round),
  }));
  return { fresh, warm: await race(later, rounds, warmUps) };
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/** The engines give sums and counts different types, so numbers are compared by value. */
function assertSame(actual, expected, message) {
  if (Array.isArray(expected)) {
    assert.equal(actual.length, expected.length, `${message} on the number of rows`);
    expected.forEach((each, at) => assertSame(actual[at], each, message));
  } else if (actual !== expected) {
    const isClose = Math.abs(actual - expected) <= TOLERANCE * Math.abs(expected);
    assert.ok(
      isClose && actual !== null && expected !== null,
      `${message}: ${actual}, ${expected}`,
    );
  }
}
