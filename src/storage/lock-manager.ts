import { conflict, HeldRanges, type LockedRange } from './held-ranges.ts';
import {
  WHOLE,
  type ByteRange,
  type LockEntry,
  type LockMode,
  type LockOptions,
  type LockOutcome,
} from './locks.ts';

export interface LockRequest extends LockOptions {
  /** The session that asks. A session waits for at most one lock at a time. */
  readonly owner: number;
  readonly resource: string;
  readonly mode: LockMode;
  readonly waitMs: number;
}

interface Waiter extends LockRequest {
  readonly wanted: LockedRange;
  readonly answer: (outcome: LockOutcome) => void;
  timer?: NodeJS.Timeout;
}

interface Lock {
  readonly holders: Map<number, HeldRanges>;
  readonly queue: Waiter[];
}

/** About 25 days. Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Every lock of a server and every wait for one. Requests that conflict are served in order of
 * arrival, so a stream of shared requests cannot starve an exclusive one.
 *
 * Only a new wait can close a circle of waits, so that request is the one refused as a deadlock.
 */
export class LockManager {
  private readonly locks = new Map<string, Lock>();
  private readonly waiters = new Map<number, Waiter>();

  /** @param onWait Told of each request that has to queue. */
  constructor(private readonly onWait?: (request: LockRequest) => void) {}

  /** Calls `answer` exactly once: before returning, unless the request has to queue. */
  acquire(request: LockRequest, answer: (outcome: LockOutcome) => void): void {
    const { owner, resource, mode, range = WHOLE, waitMs } = request;
    const { holders, queue } = this.lockOn(resource);
    const waiter: Waiter = { ...request, wanted: { ...range, mode }, answer };
    this.waiters.set(owner, waiter);
    // A holder goes first: those in the queue may already be waiting for it.
    if (holders.has(owner)) queue.unshift(waiter);
    else queue.push(waiter);
    this.serveQueue(resource);

    if (this.waiters.get(owner) !== waiter) return;
    if (waitMs <= 0) return this.endWait(owner, 'timeout');
    if (this.waitsForItself(waiter)) return this.endWait(owner, 'deadlock');
    if (waitMs <= LONGEST_TIMER_MS) {
      waiter.timer = setTimeout(() => this.endWait(owner, 'timeout'), waitMs);
    }
    this.onWait?.(request);
  }

  release(owner: number, resource: string): void {
    if (this.locks.get(resource)?.holders.delete(owner)) this.serveQueue(resource);
  }

  /** Returns whether the owner now holds nothing of the range. */
  releaseUnlessExclusive(owner: number, resource: string, range: ByteRange): boolean {
    const held = this.locks.get(resource)?.holders.get(owner);
    if (!held) return true;
    held.removeUnlessExclusive(range);
    if (held.all.length === 0) this.release(owner, resource);
    else this.serveQueue(resource);
    return held.overlapping(range).length === 0;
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

  isHeld(resource: string): boolean {
    return this.locks.has(resource);
  }

  isAwaited(resource: string): boolean {
    return (this.locks.get(resource)?.queue.length ?? 0) > 0;
  }

  list(): LockEntry[] {
    return [...this.locks].flatMap(([resource, { holders, queue }]) => {
      const entry = (
        owner: number,
        range: LockedRange,
        behind: Waiter[],
        granted: boolean,
      ): LockEntry => {
        const first = behind.find(
          (other) => other.owner !== owner && conflict(other.wanted, range),
        );
        return { ...range, resource, owner, granted, waiter: first?.owner };
      };
      return [
        ...[...holders].flatMap(([owner, { all }]) =>
          all.map((held) => entry(owner, held, queue, true)),
        ),
        ...queue.map(({ owner, wanted }, at) => entry(owner, wanted, queue.slice(at), false)),
      ];
    });
  }

  private lockOn(resource: string): Lock {
    const lock = this.locks.get(resource) ?? { holders: new Map(), queue: [] };
    this.locks.set(resource, lock);
    return lock;
  }

  /** The sessions that must release, or be served, before a waiter can be. */
  private blockersOf(waiter: Waiter): number[] {
    const { owner, resource, wanted } = waiter;
    const { holders, queue } = this.lockOn(resource);
    const isInTheWay = (range: LockedRange): boolean => conflict(range, wanted);
    const holding = [...holders]
      .filter(([holder, held]) => holder !== owner && held.overlapping(wanted).some(isInTheWay))
      .map(([holder]) => holder);
    if (holders.has(owner)) return holding;
    const ahead = queue.slice(0, queue.indexOf(waiter)).filter((other) => isInTheWay(other.wanted));
    return [...holding, ...ahead.map((other) => other.owner)];
  }

  private waitsForItself(waiter: Waiter): boolean {
    const awaited = new Set(this.blockersOf(waiter));
    // Iterating a set also visits what is added to it meanwhile.
    for (const owner of awaited) {
      const next = this.waiters.get(owner);
      if (next) for (const blocker of this.blockersOf(next)) awaited.add(blocker);
    }
    return awaited.has(waiter.owner);
  }

  private endWait(owner: number, outcome: LockOutcome): void {
    const waiter = this.waiters.get(owner);
    if (!waiter) return;
    this.settle(waiter, outcome);
    this.serveQueue(waiter.resource);
  }

  private serveQueue(resource: string): void {
    const { holders, queue } = this.lockOn(resource);
    for (const waiter of [...queue]) {
      if (this.blockersOf(waiter).length > 0) continue;
      if (!waiter.momentary && waiter.wanted.start < waiter.wanted.end) {
        const held = holders.get(waiter.owner) ?? new HeldRanges();
        held.add(waiter.wanted);
        holders.set(waiter.owner, held);
      }
      this.settle(waiter, 'granted');
    }
    if (holders.size === 0) this.locks.delete(resource);
  }

  private settle(waiter: Waiter, outcome: LockOutcome): void {
    const { queue } = this.lockOn(waiter.resource);
    queue.splice(queue.indexOf(waiter), 1);
    clearTimeout(waiter.timer);
    this.waiters.delete(waiter.owner);
    waiter.answer(outcome);
  }
}
