/** The main thread's part in the limit on a session's memory. `heap-guard.ts` has the worker's. */

/** The key, for `Symbol.for`, of the global function by which a worker checks its own memory. */
export const HEAP_CHECK = 'scabbard heap check';

const LOOK_EVERY_MS = 50;
/** The workers are disturbed only when the process has grown by this much. */
const GROWTH_BYTES = 32 * 2 ** 20;

/** Has every worker check its memory whenever the process grows. */
export class MemoryWatch {
  private readonly timer = setInterval(() => this.look(), LOOK_EVERY_MS).unref();
  private lowest = Infinity;

  constructor(private readonly limitMb: number) {}

  stop(): void {
    clearInterval(this.timer);
  }

  private look(): void {
    const size = process.memoryUsage.rss();
    this.lowest = Math.min(this.lowest, size);
    if (size < this.limitMb * 2 ** 20 || size < this.lowest + GROWTH_BYTES) return;
    this.lowest = size;
    if (process.features.inspector) void checkWorkers();
  }
}

/** Only the inspector can run code on a thread that is busy. In this form it opens no port. */
async function checkWorkers(): Promise<void> {
  const session = new (await import('node:inspector')).Session();
  const expression = `globalThis[Symbol.for('${HEAP_CHECK}')]?.()`;
  const message = JSON.stringify({ id: 1, method: 'Runtime.evaluate', params: { expression } });
  const workers: string[] = [];
  session.connect();
  session.on('NodeWorker.attachedToWorker', ({ params }) => workers.push(params.sessionId));
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  for (const sessionId of workers) {
    session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
  }
  session.disconnect();
}
