/** Makes a failing trial as short as it can: by dropping steps, then by simplifying those left. */
import { SessionState, type Step, type Where } from './steps.ts';
import type { Fault } from './trial.ts';

const MAX_ATTEMPTS = 400;

type Attempt = (steps: readonly Step[]) => Promise<Fault | undefined>;

export async function shrink(found: Fault, attempt: Attempt): Promise<Fault> {
  const shrinker = new Shrinker(found, attempt);
  await shrinker.dropKinds();
  for (let before; before !== shrinker.best;) {
    before = shrinker.best;
    await shrinker.dropSteps();
    await shrinker.simplifySteps();
  }
  return shrinker.best;
}

class Shrinker {
  private readonly tried = new Set<string>();

  constructor(
    public best: Fault,
    private readonly attempt: Attempt,
  ) {}

  /** Most faults need few kinds of step, and attempts without a restart are much faster. */
  async dropKinds(): Promise<void> {
    const queries = ['select', 'join', 'nestedScans'];
    for (const kind of ['restart', 'connection', ...queries, 'begin', 'update', 'delete']) {
      const { steps } = this.best;
      await this.improves(steps.filter((step) => step.kind !== kind || step === steps.at(-1)));
    }
  }

  /** Runs of steps, from long to short. The last step is the one that fails, so it stays. */
  async dropSteps(): Promise<void> {
    for (let size = this.best.steps.length >> 1; size > 0; size >>= 1) {
      for (let from = 0; from < this.best.steps.length - 1;) {
        const { steps } = this.best;
        const to = Math.min(from + size, steps.length - 1);
        const kept = steps.filter((step, at) => at < from || at >= to || isEssential(step));
        if (!(await this.improves(kept))) from += size;
      }
    }
  }

  async simplifySteps(): Promise<void> {
    for (let at = 0; at < this.best.steps.length;) {
      if (!(await this.simplify(at))) at++;
    }
  }

  private async simplify(at: number): Promise<boolean> {
    const { steps } = this.best;
    for (const step of simplerThan(steps[at]!)) {
      if (await this.improves(steps.with(at, step))) return true;
    }
    return false;
  }

  private async improves(candidate: readonly Step[]): Promise<boolean> {
    // Dropping a BEGIN, say, takes its savepoints and its COMMIT with it.
    const session = new SessionState();
    const steps = candidate.filter((step) => session.accepts(step));
    const key = JSON.stringify(steps);
    const isNew = !this.tried.has(key) && key !== JSON.stringify(this.best.steps);
    if (!isNew || this.tried.size >= MAX_ATTEMPTS) return false;
    this.tried.add(key);
    const fault = await this.attempt(steps);
    if (fault) this.best = fault;
    return fault !== undefined;
  }
}

function isEssential({ kind }: Step): boolean {
  return kind === 'createTable' || kind === 'createIndex';
}

function* simplerThan(step: Step): Generator<Step> {
  if (step.kind === 'insert') {
    for (const rows of shorterThan(step.rows)) yield { ...step, rows };
  } else if (step.kind === 'join') {
    for (const ids of shorterThan(step.ids)) yield { ...step, ids };
  } else if ('where' in step && step.where) {
    for (const where of simplerWheres(step.where)) yield { ...step, where };
  }
}

/** The list without one of its halves, then quarters, then eighths. */
function* shorterThan<T>(items: readonly T[]): Generator<T[]> {
  if (items.length < 2) return;
  for (const parts of [2, 4, 8]) {
    const size = Math.ceil(items.length / parts);
    for (let from = 0; from < items.length; from += size) yield items.toSpliced(from, size);
  }
}

function* simplerWheres(where: Where): Generator<Where> {
  if (where.kind === 'term') return;
  const { terms } = where;
  yield* terms;
  for (const [at, term] of terms.entries()) {
    if (terms.length > 2) yield { ...where, terms: terms.toSpliced(at, 1) };
    for (const simpler of simplerWheres(term)) yield { ...where, terms: terms.with(at, simpler) };
  }
}
