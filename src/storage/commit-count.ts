/**
 * Counts the commits of all threads, in any database, so that a reader can tell that its snapshot is
 * still the latest without asking SQLite. Only one process at a time writes to a data directory.
 */
import { sharedMemory } from './shared-memory.ts';

const [BEGUN, ENDED] = [0, 1];

/** Threads that are started after this call share the caller's count. */
export function shareCommitCount(): SharedArrayBuffer {
  return sharedMemory('commit count', 8);
}

const counts = new Int32Array(shareCommitCount());

export function countingCommit(commit: () => void): void {
  Atomics.add(counts, BEGUN, 1);
  try {
    commit();
  } finally {
    Atomics.add(counts, ENDED, 1);
  }
}

/**
 * Equal counts mean that nothing was committed in between. It is NaN, which equals nothing, while a
 * commit is under way, and for good if a thread was stopped in the middle of one.
 */
export function commitCount(): number {
  const ended = Atomics.load(counts, ENDED);
  return Atomics.load(counts, BEGUN) === ended ? ended : NaN;
}
