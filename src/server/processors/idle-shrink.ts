import v8 from 'node:v8';

/** What a thread needed for loading goes soon. Later it waits, as optimised code is lost too. */
const FIRST_IDLE_MS = 250;
const IDLE_MS = 30_000;
/** The heap is left alone unless it has grown by this much since it was last shrunk. */
const GROWTH_BYTES = 8 * 2 ** 20;

/**
 * Gives back to the system what a thread needed for loading, for a large statement or for caches,
 * once it has gone quiet. Returns the function to call whenever it has done some work.
 */
export function shrinkWhenIdle(dropCaches: () => void): () => void {
  let smallest = 0;

  async function shrink(): Promise<void> {
    if (!process.features.inspector || bytesTaken() < smallest + GROWTH_BYTES) return;
    dropCaches();
    const session = new (await import('node:inspector/promises')).Session();
    session.connect();
    // Unlike an ordinary collection, this one also shrinks the young generation.
    await session.post('HeapProfiler.collectGarbage');
    // Not from within the inspector's own callback, which holds a lock that this needs.
    setImmediate(() => session.disconnect()).unref();
    smallest = bytesTaken();
  }

  let timer = setTimeout(() => {
    timer = setTimeout(() => void shrink(), IDLE_MS).unref();
    void shrink();
  }, FIRST_IDLE_MS).unref();
  return () => void timer.refresh();
}

function bytesTaken(): number {
  const { total_physical_size, external_memory } = v8.getHeapStatistics();
  return total_physical_size + external_memory;
}
