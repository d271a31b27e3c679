import v8 from 'node:v8';

const IDLE_MS = 250;
/** The heap is left alone unless it has grown by this much since it was last shrunk. */
const GROWTH_BYTES = 8 * 2 ** 20;
/** Shrinking takes a full collection, so a client that pauses often does not pay for it each time. */
const LEAST_INTERVAL_MS = 10_000;

/**
 * Gives back to the system what a thread needed for loading, or for a large statement, once it has
 * gone quiet. Returns the function to call whenever it has done some work.
 */
export function shrinkWhenIdle(): () => void {
  let smallest = 0;
  let lastShrunk = -Infinity;
  const heapBytes = (): number => v8.getHeapStatistics().total_physical_size;

  async function shrink(): Promise<void> {
    if (!process.features.inspector || heapBytes() < smallest + GROWTH_BYTES) return;
    if (performance.now() < lastShrunk + LEAST_INTERVAL_MS) return void timer.refresh();
    lastShrunk = performance.now();
    const session = new (await import('node:inspector/promises')).Session();
    session.connect();
    // Unlike an ordinary collection, this one also shrinks the young generation.
    await session.post('HeapProfiler.collectGarbage');
    // Not from within the inspector's own callback, which holds a lock that this needs.
    setImmediate(() => session.disconnect()).unref();
    smallest = heapBytes();
  }

  const timer = setTimeout(() => void shrink(), IDLE_MS).unref();
  return () => void timer.refresh();
}
