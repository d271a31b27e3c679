import { Worker } from 'node:worker_threads';
import { sharePageCache } from '../../storage/page-cache.ts';
import { OUT_OF_MEMORY_STATUS } from './memory-watch.ts';
import type { FromWorker, ToWorker, WorkerSetup } from './messages.ts';

/** The build puts the worker's bundle beside this one. */
const WORKER_URL = new URL('./worker.js', import.meta.url);

/** The parser, the binder and routines all recurse. Only the part in use takes memory. */
const STACK_MB = 64;

/** What a thread may allocate between two looks at its memory. See heap-guard.ts. */
const HEADROOM_MB = 2048;

sharePageCache();

/** The cause of an exit for lack of memory. */
export const OUT_OF_MEMORY = new Error('its thread ran out of memory');

export interface ProcessorListener {
  message(message: FromWorker): void;
  /** The thread is gone, and its database files are closed. */
  exit(cause: unknown): void;
}

/** A virtual processor: a worker thread that serves one connection after another. */
export class Processor {
  /** Whoever has the processor now: the pool, or a lease. */
  listener: ProcessorListener | undefined;

  private readonly worker: Worker;

  constructor(memoryMb: number) {
    this.worker = new Worker(WORKER_URL, {
      resourceLimits: { stackSizeMb: STACK_MB, maxOldGenerationSizeMb: 2 * memoryMb + HEADROOM_MB },
      workerData: { memoryMb } satisfies WorkerSetup,
      stdout: true,
      // The flags of a program that embeds the server, such as --input-type, are not for its threads.
      execArgv: [],
    });
    let uncaught: unknown;
    this.worker.on('message', (message: FromWorker) => this.listener?.message(message));
    this.worker.on('error', (error) => (uncaught = error));
    this.worker.on('exit', (code) => {
      const isFull = code === OUT_OF_MEMORY_STATUS || hasCode(uncaught, 'ERR_WORKER_OUT_OF_MEMORY');
      const cause = uncaught ?? new Error(`its thread exited with status ${code}`);
      this.listener?.exit(isFull ? OUT_OF_MEMORY : cause);
    });
    // What a module prints must not mix with the results of an embedded server's client.
    this.worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  }

  post(message: ToWorker): void {
    this.worker.postMessage(message, message.kind === 'open' ? [message.replies] : []);
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}

/** A module can throw anything, even null. */
function hasCode(thrown: unknown, code: string): boolean {
  return (thrown as NodeJS.ErrnoException | null | undefined)?.code === code;
}
