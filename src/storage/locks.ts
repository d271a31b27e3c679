export type LockMode = 'shared' | 'exclusive';

export type LockOutcome = 'granted' | 'timeout' | 'cancelled';

/** One session's way to the lock manager. */
export interface Locks {
  /**
   * Blocks until the lock is held, for at most `waitMs`: 0 does not wait, Infinity never gives up.
   * Waiters are served in the order in which they came.
   */
  acquire(resource: string, mode: LockMode, waitMs: number): LockOutcome;
  release(resource: string): void;
}
