/**
 * Passes a short piece of input to a worker that is waiting for it, which is quicker than a message
 * and a turn of the worker's event loop. Any other input is posted.
 */
import { copyBytes } from '../../types/bytes.ts';

const CAPACITY = 8192;

/** Any other state is the length of the bytes that the box holds. */
const State = { shut: 0, open: -1 } as const;

export class Mailbox {
  private readonly state: Int32Array;
  private readonly bytes: Uint8Array;

  constructor(readonly memory = new SharedArrayBuffer(4 + CAPACITY)) {
    this.state = new Int32Array(memory, 0, 1);
    this.bytes = new Uint8Array(memory, 4);
  }

  /** For the main thread. Returns whether the worker will find the bytes here. */
  offer(bytes: Uint8Array): boolean {
    if (bytes.length > CAPACITY || Atomics.load(this.state, 0) !== State.open) return false;
    this.bytes.set(bytes);
    return Atomics.compareExchange(this.state, 0, State.open, bytes.length) === State.open;
  }

  /** For the worker: keeps the box open for as long as `wait` takes, and returns what has come. */
  receive(wait: () => void): Buffer | undefined {
    Atomics.store(this.state, 0, State.open);
    wait();
    const length = Atomics.exchange(this.state, 0, State.shut);
    return length > 0 ? copyBytes(this.bytes, 0, length) : undefined;
  }
}
