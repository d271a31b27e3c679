/**
 * Spares a session two trips to the main thread for a lock that nobody else wants. Instead of
 * releasing it, the session parks it, in a word that both threads share, and takes it up from there.
 * The main thread recalls the lock before it answers any question about it, so to everybody else a
 * parked lock is a free one.
 */
import type { ServerCalls } from '../../engine/services.ts';
import type { LockMode, LockOptions, LockOutcome, Locks } from '../../storage/locks.ts';

/** While `forbidden`, the lock is asked for and released in the ordinary way. */
const State = { forbidden: 0, held: 1, parked: 2 } as const;

export class Parking {
  private readonly word: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.word = new Int32Array(memory);
  }

  // The main thread's side

  /** For a lock that has just been granted. */
  allow(): void {
    Atomics.store(this.word, 0, State.held);
  }

  /** Returns whether the lock was parked. If not, its holder will release it. */
  recall(): boolean {
    return Atomics.exchange(this.word, 0, State.forbidden) === State.parked;
  }

  // The session's side

  park(): boolean {
    return this.move(State.held, State.parked);
  }

  takeUp(): boolean {
    return this.move(State.parked, State.held);
  }

  private move(from: number, to: number): boolean {
    return Atomics.compareExchange(this.word, 0, from, to) === from;
  }
}

/** A session's way to the lock service, which parks the locks that are `recurring`. */
export class ParkingLocks implements Locks {
  private readonly parkings = new Map<string, Parking>();

  constructor(private readonly server: ServerCalls) {}

  acquire(resource: string, mode: LockMode, waitMs: number, options?: LockOptions): LockOutcome {
    const { server, parkings } = this;
    if (!options?.recurring) return server.ask.locks.acquire(resource, mode, waitMs, options);
    const parking = parkings.get(resource) ?? new Parking();
    if (parking.takeUp()) return 'granted';
    parkings.set(resource, parking);
    return server.ask.locks.acquireToPark(resource, mode, waitMs, parking.memory);
  }

  release(resource: string): void {
    if (!this.parkings.get(resource)?.park()) this.server.tell.locks.release(resource);
  }
}
