/**
 * A session's time limits. The worker sets the alarm and the main thread keeps the time, since a
 * worker that is blocked or looping cannot. The main thread is told only when it would otherwise
 * look too late, so a run of quick statements costs it one timer and not one each.
 */

/** What is being timed: a statement, or the wait for a client that has a transaction open. */
export type Timed = 'statement' | 'idleTransaction';

const TIMED: readonly Timed[] = ['statement', 'idleTransaction'];

/** `state` is 0 when the alarm is off, `RINGING`, or else a number that is new for each setting. */
const Word = { state: 0, timed: 1, limitMs: 2 } as const;
const Time = { due: 0, nextLook: 1 } as const;
const RINGING = -1;

const TIMES_BYTES = 8 * Object.keys(Time).length;
const WORDS_BYTES = 4 * Object.keys(Word).length;
const NEVER = 2n ** 63n - 1n;
const NANOSECONDS_PER_MS = 1_000_000n;

export class Alarm {
  private readonly times: BigInt64Array;
  private readonly words: Int32Array;
  private settings = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(readonly memory = newMemory()) {
    this.times = new BigInt64Array(memory, 0, Object.keys(Time).length);
    this.words = new Int32Array(memory, TIMES_BYTES);
  }

  get isRinging(): boolean {
    return this.words[Word.state] === RINGING;
  }

  // The worker's side

  /** Returns whether the main thread must be told to `watch`. */
  set(timed: Timed, limitMs: number): boolean {
    const due = process.hrtime.bigint() + BigInt(limitMs) * NANOSECONDS_PER_MS;
    this.clear();
    Atomics.store(this.times, Time.due, due);
    Atomics.store(this.words, Word.timed, TIMED.indexOf(timed));
    Atomics.store(this.words, Word.limitMs, limitMs);
    this.settings = (this.settings % 2 ** 30) + 1;
    Atomics.store(this.words, Word.state, this.settings);
    return due < Atomics.load(this.times, Time.nextLook);
  }

  clear(): void {
    Atomics.store(this.words, Word.state, 0);
  }

  // The main thread's side

  watch(onRing: (timed: Timed, limitMs: number) => void): void {
    this.stopWatching();
    const state = Atomics.load(this.words, Word.state);
    if (state <= 0) return;
    const due = Atomics.load(this.times, Time.due);
    const timed = TIMED[Atomics.load(this.words, Word.timed)]!;
    const limitMs = Atomics.load(this.words, Word.limitMs);
    const left = due - process.hrtime.bigint();
    if (left > 0n) {
      // A setting made since `stopWatching` has been told of, so none can be missed.
      Atomics.store(this.times, Time.nextLook, due);
      this.timer = setTimeout(() => this.watch(onRing), Math.ceil(Number(left) / 1e6));
    } else if (Atomics.compareExchange(this.words, Word.state, state, RINGING) === state) {
      onRing(timed, limitMs);
    }
  }

  stopWatching(): void {
    clearTimeout(this.timer);
    Atomics.store(this.times, Time.nextLook, NEVER);
  }
}

function newMemory(): SharedArrayBuffer {
  const memory = new SharedArrayBuffer(TIMES_BYTES + WORDS_BYTES);
  new BigInt64Array(memory, 0, Object.keys(Time).length)[Time.nextLook] = NEVER;
  return memory;
}
