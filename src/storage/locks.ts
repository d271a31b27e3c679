/** Weakest first. Shared goes with shared and update; update only with shared; exclusive with none. */
export const LOCK_MODES = ['shared', 'update', 'exclusive'] as const;

export type LockMode = (typeof LOCK_MODES)[number];

/** `deadlock`: waiting would have closed a circle of sessions that wait for each other. */
export type LockOutcome = 'granted' | 'timeout' | 'cancelled' | 'deadlock';

/** From `start` up to but not including `end`, which may be Infinity. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export const WHOLE: ByteRange = { start: 0, end: Infinity };

export interface LockOptions {
  /** By default, the whole resource. */
  readonly range?: ByteRange;
  /** Waits until the lock could be had, but does not keep it. */
  readonly momentary?: boolean;
  /** A hint that the session takes this whole lock again and again, always in the same mode. */
  readonly recurring?: boolean;
}

/** One session's way to the lock manager. A resource is named `kind:name`. */
export interface Locks {
  /**
   * Blocks until the lock is held, for at most `waitMs`: 0 does not wait, Infinity never gives up.
   * Waiters are served in the order in which they came.
   */
  acquire(resource: string, mode: LockMode, waitMs: number, options?: LockOptions): LockOutcome;
  release(resource: string): void;
}

export interface LockService extends Locks {
  /** For a recurring lock. server/services/parking.ts says what the memory is for. */
  acquireToPark(
    resource: string,
    mode: LockMode,
    waitMs: number,
    memory: SharedArrayBuffer,
  ): LockOutcome;
  /** Gives up a range but for what is exclusive in it. Returns whether none of it is still held. */
  releaseUnlessExclusive(resource: string, range: ByteRange): boolean;
  /** By any session, the caller included. */
  isHeld(resource: string): boolean;
  list(): LockEntry[];
}

/** A lock that is held or waited for. */
export interface LockEntry extends ByteRange {
  readonly resource: string;
  readonly owner: number;
  readonly mode: LockMode;
  readonly granted: boolean;
  /** The first session that waits because of it. */
  readonly waiter: number | undefined;
}
