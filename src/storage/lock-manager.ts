import type { LockMode, LockOutcome } from './locks.ts';

export interface LockRequest {
  /** The session that asks. A session waits for at most one lock at a time. */
  readonly owner: number;
  readonly resource: string;
  readonly mode: LockMode;
  readonly waitMs: number;
}

interface Waiter extends LockRequest {
  readonly answer: (outcome: LockOutcome) => void;
  timer?: NodeJS.Timeout;
}

interface Lock {
  readonly holders: Map<number, LockMode>;
  readonly queue: Waiter[];
}

/** About 25 days. Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Every lock of a server and every wait for one. Requests are served in order of arrival, so a
 * stream of shared requests cannot starve an exclusive one.
 */
export class LockManager {
  private readonly locks = new Map<string, Lock>();
  private readonly waiters = new Map<number, Waiter>();

  /** @param onWait Told of each request that has to queue. */
  constructor(private readonly onWait?: (request: LockRequest) => void) {}

  /** Calls `answer` exactly once: before returning, unless the request has to queue. */
  acquire(request: LockRequest, answer: (outcome: LockOutcome) => void): void {
    const { owner, resource, mode, waitMs } = request;
    const lock = this.lockOn(resource);
    const held = lock.holders.get(owner);
    if (held === 'exclusive' || held === mode) return answer('granted');

    const waiter: Waiter = { ...request, answer };
    this.waiters.set(owner, waiter);
    // An upgrade goes first: those in the queue are already waiting for its owner.
    if (held) lock.queue.unshift(waiter);
    else lock.queue.push(waiter);
    this.serveQueue(resource);

    if (this.waiters.get(owner) !== waiter) return;
    if (waitMs <= 0) return this.endWait(owner, 'timeout');
    if (waitMs <= LONGEST_TIMER_MS) {
      waiter.timer = setTimeout(() => this.endWait(owner, 'timeout'), waitMs);
    }
    this.onWait?.(request);
  }

  release(owner: number, resource: string): void {
    if (this.locks.get(resource)?.holders.delete(owner)) this.serveQueue(resource);
  }

  /** Ends the owner's wait, if it has one. What it holds stays held. */
  cancelWait(owner: number): void {
    this.endWait(owner, 'cancelled');
  }

  /** For a session that has rolled back or whose thread is gone, and no sooner. */
  releaseAll(owner: number): void {
    this.cancelWait(owner);
    for (const resource of [...this.locks.keys()]) this.release(owner, resource);
  }

  private lockOn(resource: string): Lock {
    const lock = this.locks.get(resource) ?? { holders: new Map(), queue: [] };
    this.locks.set(resource, lock);
    return lock;
  }

  private endWait(owner: number, outcome: LockOutcome): void {
    const waiter = this.waiters.get(owner);
    if (!waiter) return;
    const { queue } = this.lockOn(waiter.resource);
    queue.splice(queue.indexOf(waiter), 1);
    this.settle(waiter, outcome);
    this.serveQueue(waiter.resource);
  }

  private serveQueue(resource: string): void {
    const { holders, queue } = this.lockOn(resource);
    for (let next = queue[0]; next && isCompatible(next, holders); next = queue[0]) {
      queue.shift();
      holders.set(next.owner, next.mode);
      this.settle(next, 'granted');
    }
    if (holders.size === 0) this.locks.delete(resource);
  }

  private settle(waiter: Waiter, outcome: LockOutcome): void {
    clearTimeout(waiter.timer);
    this.waiters.delete(waiter.owner);
    waiter.answer(outcome);
  }
}

function isCompatible(request: LockRequest, holders: ReadonlyMap<number, LockMode>): boolean {
  return [...holders].every(
    ([owner, mode]) => owner === request.owner || (mode === 'shared' && request.mode === 'shared'),
  );
}
