/**
 * Input normally reaches a worker through the main thread, a hop that costs as much as a short
 * statement. So while a client follows each answer at once with its next statement, the main thread
 * stops reading and lends its worker the input. A worker cannot wait on a socket that it does not
 * own, so it polls, and gives the input back at the first pause.
 */
import { availableParallelism } from 'node:os';
import { readWhatHasCome, type ReadSwitch } from './descriptor.ts';

/** `wanted` and `reading` are set by the worker, and the others by the main thread. */
const State = { kept: 0, wanted: 1, lent: 2, reading: 3 } as const;

/** A client is quick if it has taken less than this to go on, several times running. */
const QUICK_MS = 0.3;
const QUICK_TURNS = 4;
/** The main thread must read now and then, to notice a client that vanishes in a long statement. */
const TERM_MS = 50;

/** A worker that polls keeps a core busy, and the clients may need one. */
let spareCores = availableParallelism() - 1;

/** The main thread's side. */
export class InputLender {
  readonly memory = new SharedArrayBuffer(4);
  private readonly state = new Int32Array(this.memory);
  private term: NodeJS.Timeout | undefined;

  constructor(private readonly reading: ReadSwitch) {}

  /** For when input is on its way to the worker, which will poll once it has answered. */
  lendIfWanted(): void {
    const isWanted = Atomics.load(this.state, 0) === State.wanted;
    if (!isWanted || spareCores === 0 || !this.reading.turnOff()) return;
    spareCores--;
    this.term = setTimeout(() => this.reclaim(), TERM_MS);
    Atomics.store(this.state, 0, State.lent);
  }

  reclaim(): void {
    if (!this.term) return;
    if (move(this.state, State.lent, State.kept)) return this.end();
    // The worker is in the middle of a read, which never blocks.
    clearTimeout(this.term);
    this.term = setTimeout(() => this.reclaim());
  }

  /** Unconditionally, so only for a worker that can read no more. */
  end(): void {
    if (!this.term) return;
    clearTimeout(this.term);
    this.term = undefined;
    spareCores++;
    this.reading.turnOn();
  }
}

/** The worker's side. */
export class InputBorrower {
  private readonly state: Int32Array;
  private answeredAt = -Infinity;
  private quickTurns = 0;

  constructor(
    memory: SharedArrayBuffer,
    private readonly descriptor: number,
  ) {
    this.state = new Int32Array(memory);
  }

  get hasLoan(): boolean {
    return Atomics.load(this.state, 0) === State.lent;
  }

  noteAnswer(): void {
    this.answeredAt = performance.now();
  }

  /** For input that has come through the main thread. */
  noteInput(): void {
    this.quickTurns = this.isPause ? 0 : this.quickTurns + 1;
    if (this.quickTurns >= QUICK_TURNS) move(this.state, State.kept, State.wanted);
    else move(this.state, State.wanted, State.kept);
  }

  /** Gives nothing if the client pauses or leaves, or if the loan ends. */
  poll(): Buffer | undefined {
    while (move(this.state, State.lent, State.reading)) {
      const bytes = readWhatHasCome(this.descriptor);
      Atomics.store(this.state, 0, State.lent);
      if (bytes?.length) return bytes;
      if (bytes || this.isPause) break;
    }
    return undefined;
  }

  private get isPause(): boolean {
    return performance.now() > this.answeredAt + QUICK_MS;
  }
}

function move(state: Int32Array, from: number, to: number): boolean {
  return Atomics.compareExchange(state, 0, from, to) === from;
}
