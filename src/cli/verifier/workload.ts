/** Makes up the steps of a trial. */
import { FIRST_CONNECTION } from './bench.ts';
import { callText, sampleCall, type Form } from './forms.ts';
import type { Random } from './random.ts';
import type { Source } from './samples.ts';
import { SessionState, type Row, type Step, type Target, type Where } from './steps.ts';

/** Enough, a few times over, to split the pages of a tree. */
const LARGEST_INSERT = 200;
const MAX_DEPTH = 2;
/** The server reads ahead, but not this far before it turns to the inner side of a join. */
const ROWS_TO_SUSPEND_A_SCAN = 4;

export class Workload {
  private readonly forms: readonly Form[];
  private readonly distances: readonly Form[];
  private readonly steps: Step[] = [];
  private readonly session = new SessionState();
  /** The samples that have been stored, latest last. */
  private readonly stored: number[] = [];
  private lastId = 0;
  /** The samples in use: if they are few, keys repeat often. */
  private readonly variety: number;

  constructor(
    private readonly random: Random,
    private readonly keys: Source,
    forms: readonly Form[],
  ) {
    this.forms = forms.filter((form) => !form.isDistance);
    this.distances = forms.filter((form) => form.isDistance);
    this.variety = random.pick([20, keys.literals.length, keys.literals.length]);
  }

  /** About `length` random steps, and some that every round has. */
  generate(length: number): Step[] {
    const { random, steps } = this;
    this.add({ kind: 'createTable' });
    if (random.percent(70)) this.add(this.insert(1 + random.below(LARGEST_INSERT)));
    this.add({ kind: 'createIndex' });

    this.changeAndUndo('rollback');
    this.nestScans();
    this.wander(length / 3);
    this.changeAndUndo('rollbackTo');
    this.wander(length / 3);
    // A restart is slow, so there is just one.
    this.add({ kind: 'restart' });
    this.wander(length / 3);

    for (const form of this.forms) this.add({ kind: 'select', where: this.call(form) });
    this.add({ kind: 'select', where: undefined });
    this.add({ kind: 'readTable' });
    this.add({ kind: 'checkIndex' });
    return steps;
  }

  private add(step: Step): void {
    if (this.session.accepts(step)) this.steps.push(step);
  }

  /** Chance alone seldom asks for just those rows that a rollback has brought back or taken away. */
  private changeAndUndo(undo: 'rollback' | 'rollbackTo'): void {
    const name = `s${this.steps.length}`;
    const [deleted, updated, added] = [this.newSample(), this.newSample(), this.newSample()];
    const [first, second, third] = [this.rowOf(deleted), this.rowOf(updated), this.rowOf(added)];
    const only = ({ id }: Row): Target => ({
      where: { kind: 'term', sql: `id = ${id}` },
      path: 'table',
    });

    this.add({ kind: 'commit' });
    this.add({ kind: 'insert', rows: [first, second] });
    this.add({ kind: 'begin' });
    if (undo === 'rollbackTo') this.add({ kind: 'savepoint', name });
    this.add({ kind: 'insert', rows: [third] });
    this.add({ kind: 'update', key: third.key, ...only(second) });
    this.add({ kind: 'delete', ...only(first) });
    this.add(undo === 'rollbackTo' ? { kind: undo, name } : { kind: undo });
    for (const form of this.forms.filter(({ commuted }) => !commuted)) {
      for (const sample of [deleted, updated, added]) {
        this.add({ kind: 'select', where: this.call(form, sample) });
      }
    }
  }

  /** Finds state that scans share. It comes early, as its work is the square of the table's size. */
  private nestScans(): void {
    const samples = [this.newSample(), this.newSample(), this.newSample()];
    const rows = samples.flatMap((sample) =>
      Array.from({ length: ROWS_TO_SUSPEND_A_SCAN }, () => this.rowOf(sample)),
    );
    this.add({ kind: 'insert', rows });
    for (const form of this.forms.filter(({ commuted }) => !commuted)) {
      for (const sample of samples) {
        const outer = sampleCall(form, sample, { key: 'a.k' });
        const inner =
          form.source === this.keys
            ? callText(form, 'b.k', 'a.k')
            : sampleCall(form, this.random.pick(samples), { key: 'b.k' });
        this.add({ kind: 'nestedScans', outer, inner });
      }
    }
  }

  private rowOf(sample: number): Row {
    return { id: ++this.lastId, key: this.keys.literals[sample]! };
  }

  /** Adds random steps. */
  private wander(count: number): void {
    const end = this.steps.length + count;
    while (this.steps.length < end) this.add(this.anyStep());
  }

  /** `add` drops those that make no sense at this point. */
  private anyStep(): Step {
    const { random, session } = this;
    const { inTransaction, savepoints } = session;
    return random.weighted<() => Step>([
      [14, () => this.insert(1 + random.below(3))],
      [3, () => this.insert(1 + random.below(LARGEST_INSERT))],
      [10, () => ({ kind: 'update', key: this.newKey(), ...this.target() })],
      [inTransaction ? 14 : 6, () => ({ kind: 'delete', ...this.target() })],
      [44, () => ({ kind: 'select', where: this.condition(MAX_DEPTH) })],
      [2, () => ({ kind: 'select', where: undefined })],
      [3, () => this.join()],
      [this.distances.length > 0 ? 10 : 0, () => this.nearest()],
      [10, () => ({ kind: 'begin' })],
      [8, () => ({ kind: random.pick(['commit', 'rollback']) })],
      [5, () => ({ kind: 'savepoint', name: `s${this.steps.length}` })],
      [
        savepoints.length > 0 ? 7 : 0,
        () => ({ kind: 'rollbackTo', name: random.pick(savepoints) }),
      ],
      [3, () => ({ kind: 'connection', name: random.pick([FIRST_CONNECTION, 'other']) })],
    ])();
  }

  private insert(count: number): Step {
    const rows = Array.from({ length: count }, () => ({ id: ++this.lastId, key: this.newKey() }));
    return { kind: 'insert', rows };
  }

  private newKey(): string {
    return this.random.percent(8) ? 'NULL' : this.keys.literals[this.newSample()]!;
  }

  private newSample(): number {
    const sample = this.random.below(this.variety);
    this.stored.push(sample);
    return sample;
  }

  /** The rows for an UPDATE or DELETE: most often only some of many, so that the table can grow. */
  private target(): Target {
    const { random } = this;
    const some: Where = { kind: 'term', sql: `MOD(id, 3) = ${random.below(3)}` };
    if (random.percent(40)) {
      const one: Where = { kind: 'term', sql: `id = ${this.someId()}` };
      return { where: random.percent(70) ? one : some, path: 'table' };
    }
    const where = this.condition(1);
    return {
      where: random.percent(25) ? where : { kind: 'AND', terms: [where, some] },
      path: 'index',
    };
  }

  private join(): Step {
    const forms = this.forms.filter(({ source }) => source === this.keys);
    if (forms.length === 0) return { kind: 'select', where: this.condition(0) };
    const ids = Array.from({ length: 3 }, () => this.someId());
    return { kind: 'join', ids, on: callText(this.random.pick(forms), 'b.k', 'a.k') };
  }

  private nearest(): Step {
    const { random } = this;
    const distance = sampleCall(random.pick(this.distances), this.someSample());
    const where = random.percent(30) ? this.condition(1) : undefined;
    return { kind: 'nearest', distance, count: random.pick([1, 30, 100]), where };
  }

  private someId(): number {
    return 1 + this.random.below(this.lastId);
  }

  private condition(depth: number): Where {
    const { random } = this;
    const terms = (count: number): Where[] =>
      Array.from({ length: count }, () => this.condition(depth - 1));
    const branching = depth > 0 ? 1 : 0;
    return random.weighted<() => Where>([
      [55, () => this.call(random.pick(this.forms))],
      [3, () => ({ kind: 'term', sql: random.pick(['k IS NULL', 'k IS NOT NULL']) })],
      [17 * branching, () => ({ kind: 'AND', terms: terms(2) })],
      [15 * branching, () => ({ kind: 'OR', terms: terms(2 + random.below(2)) })],
      [10 * branching, () => ({ kind: 'NOT', terms: terms(1) })],
    ])();
  }

  private call(form: Form, sample = this.someSample()): Where {
    // Comparisons ignore trailing blanks, and a CHAR key is padded with them.
    const blanks = form.takesBlanks ? this.random.pick([undefined, 0, 0, 1, 2]) : undefined;
    return { kind: 'term', sql: sampleCall(form, sample, { blanks }) };
  }

  /** Faults sit at the edges, so most constants are made from stored keys, many from the latest. */
  private someSample(): number {
    const { random, stored } = this;
    if (stored.length === 0 || random.percent(15)) return random.below(this.keys.literals.length);
    return random.pick(random.percent(40) ? stored.slice(-5) : stored);
  }
}
