import { Alarm } from './alarm.ts';

const Slot = {
  /** Counts up whenever the main thread does something that a blocked worker may be waiting for. */
  doorbell: 0,
  activity: 1,
  unreadBytes: 2,
  unsentBytes: 3,
} as const;

/** `closing` is final. */
const Activity = { idle: 0, busy: 1, cancelled: 2, closing: 3 } as const;

/** How far either side of a connection may run ahead of the other. */
const WINDOW_BYTES = 1024 * 1024;

export type SignalMemory = Readonly<Record<'slots' | 'alarm', SharedArrayBuffer>>;

/**
 * The memory that the main thread shares with a worker for one connection. A worker inside a
 * statement never returns to its event loop, so whatever must reach it there goes through here.
 */
export class Signals {
  readonly alarm: Alarm;
  private readonly slots: Int32Array<SharedArrayBuffer>;

  constructor(memory?: SignalMemory) {
    this.alarm = new Alarm(memory?.alarm);
    this.slots = new Int32Array(
      memory?.slots ?? new SharedArrayBuffer(4 * Object.keys(Slot).length),
    );
  }

  get memory(): SignalMemory {
    return { slots: this.slots.buffer, alarm: this.alarm.memory };
  }

  get isCancelled(): boolean {
    // This is polled in tight loops and orders nothing else, so a plain read will do.
    return this.slots[Slot.activity]! >= Activity.cancelled || this.alarm.isRinging;
  }

  get isClosing(): boolean {
    return Atomics.load(this.slots, Slot.activity) === Activity.closing;
  }

  get isOutputFull(): boolean {
    return Atomics.load(this.slots, Slot.unsentBytes) >= WINDOW_BYTES;
  }

  get isOutputSent(): boolean {
    return Atomics.load(this.slots, Slot.unsentBytes) === 0;
  }

  get hasPostedInput(): boolean {
    return Atomics.load(this.slots, Slot.unreadBytes) > 0;
  }

  markBusy(): void {
    this.move(Activity.idle, Activity.busy);
  }

  // The main thread's side

  /** Returns whether there was anything to cancel. */
  cancel(): boolean {
    const wasBusy = this.move(Activity.busy, Activity.cancelled);
    this.ring();
    return wasBusy;
  }

  close(): void {
    Atomics.store(this.slots, Slot.activity, Activity.closing);
    this.ring();
  }

  /** Returns whether there is room for more. */
  inputPosted(bytes: number): boolean {
    return Atomics.add(this.slots, Slot.unreadBytes, bytes) + bytes < WINDOW_BYTES;
  }

  outputSent(bytes: number): void {
    Atomics.sub(this.slots, Slot.unsentBytes, bytes);
    this.ring();
  }

  ring(): void {
    Atomics.add(this.slots, Slot.doorbell, 1);
    Atomics.notify(this.slots, Slot.doorbell);
  }

  // The worker's side

  /** A cancel has had its effect, and must not reach the next statement. */
  acknowledgeCancel(): void {
    this.move(Activity.cancelled, Activity.busy);
  }

  markIdle(): void {
    // In this order, a cancel that comes between the two steps is dropped too.
    this.move(Activity.busy, Activity.idle);
    this.move(Activity.cancelled, Activity.idle);
  }

  /** Returns whether input that has been stopped should go on. It waits until there is ample room. */
  inputRead(bytes: number): boolean {
    const before = Atomics.sub(this.slots, Slot.unreadBytes, bytes);
    return before >= WINDOW_BYTES / 2 && before - bytes < WINDOW_BYTES / 2;
  }

  outputPosted(bytes: number): void {
    Atomics.add(this.slots, Slot.unsentBytes, bytes);
  }

  /** Blocks the thread until `poll` has something to return. */
  waitFor<T>(poll: () => T | undefined): T {
    for (;;) {
      const rings = Atomics.load(this.slots, Slot.doorbell);
      const result = poll();
      if (result !== undefined) return result;
      Atomics.wait(this.slots, Slot.doorbell, rings);
    }
  }

  private move(from: number, to: number): boolean {
    return Atomics.compareExchange(this.slots, Slot.activity, from, to) === from;
  }
}
