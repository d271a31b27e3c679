import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { shareCommitCount } from '../../storage/commit-count.ts';
import { sharePageCaches } from '../../storage/page-cache.ts';
import { OVER_LIMIT, type FromWorker, type ToWorker, type WorkerSetup } from './messages.ts';

/** The build puts the worker's bundle beside this one. */
const WORKER_URL = new URL('./worker.js', import.meta.url);

/** The parser, the binder and routines all recurse. Only the part in use takes memory. */
const STACK_MB = 64;

/** What a thread may allocate between two looks at its memory. See heap-guard.ts. */
const HEADROOM_MB = 2048;

/**
 * A roomy young generation makes a thread up to a tenth quicker, and takes 30 MB more. That is
 * worth it for as many threads as can run at once.
 */
const YOUNG_MB = { roomy: 48, tight: 6 };
let roomyLeft = availableParallelism();

const STOP_AGAIN_MS = 10;

sharePageCaches();
shareCommitCount();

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
    const isRoomy = roomyLeft > 0;
    if (isRoomy) roomyLeft--;
    this.worker = new Worker(WORKER_URL, {
      resourceLimits: {
        stackSizeMb: STACK_MB,
        maxYoungGenerationSizeMb: isRoomy ? YOUNG_MB.roomy : YOUNG_MB.tight,
        maxOldGenerationSizeMb: 2 * memoryMb + HEADROOM_MB,
      },
      workerData: { memoryMb } satisfies WorkerSetup,
      stdout: true,
      // The flags of a program that embeds the server, such as --input-type, are not for its threads.
      execArgv: [],
    });
    let cause: unknown;
    this.worker.on('message', (message: FromWorker | typeof OVER_LIMIT) => {
      if (message !== OVER_LIMIT) return this.listener?.message(message);
      cause = OUT_OF_MEMORY;
      void this.stop();
    });
    this.worker.on('error', (error) => {
      cause ??= hasCode(error, 'ERR_WORKER_OUT_OF_MEMORY') ? OUT_OF_MEMORY : error;
    });
    this.worker.on('exit', (code) => {
      if (isRoomy) roomyLeft++;
      this.listener?.exit(cause ?? new Error(`its thread exited with status ${code}`));
    });
    // What a module prints must not mix with the results of an embedded server's client.
    this.worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  }

  post(message: ToWorker): void {
    this.worker.postMessage(message, message.kind === 'open' ? [message.replies] : []);
  }

  async stop(): Promise<void> {
    // A request that meets the thread in a check of its memory ends only that check.
    const again = setInterval(() => void this.worker.terminate(), STOP_AGAIN_MS);
    await this.worker.setMaxListeners(0).terminate();
    clearInterval(again);
  }
}

/** A module can throw anything, even null. */
function hasCode(thrown: unknown, code: string): boolean {
  return (thrown as NodeJS.ErrnoException | null | undefined)?.code === code;
}
