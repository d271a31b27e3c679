/** The server's clock, which all its threads read. It shows the real time until a test sets it. */
export class Clock {
  /** Whether it has been set, and to how many milliseconds since 1970. */
  private readonly slots: BigInt64Array;

  constructor(readonly memory = new SharedArrayBuffer(16)) {
    this.slots = new BigInt64Array(memory);
  }

  /** The time at which it stands still, if it has been set. */
  get stoppedAt(): Date | undefined {
    return Atomics.load(this.slots, 0) ? new Date(Number(Atomics.load(this.slots, 1))) : undefined;
  }

  now(): Date {
    return this.stoppedAt ?? new Date();
  }

  set(time: Date): void {
    Atomics.store(this.slots, 1, BigInt(time.getTime()));
    Atomics.store(this.slots, 0, 1n);
  }
}
