import { MessageChannel } from 'node:worker_threads';
import type { Logger } from 'pino';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { ServerErrors } from '../errors.ts';
import { Dispatcher, type Call } from '../services/calls.ts';
import type { Providers } from '../services/provider.ts';
import type { FromWorker, SessionRequest } from './messages.ts';
import type { ProcessorPool } from './pool.ts';
import type { Processor } from './processor.ts';
import { failedReply } from './replies.ts';
import { Signals } from './signals.ts';

/** How long a routine may ignore a cancel, or the loss of its client, and keep its thread. */
const GRACE_MS = 3000;

export interface LeaseContext {
  readonly pool: ProcessorPool;
  readonly services: Providers;
  readonly log: Logger;
  write(bytes: Uint8Array, onSent: () => void): void;
}

/** One connection's use of a processor, as the main thread sees it. */
export class Lease {
  /** Resolves once the session has rolled back and its locks are free, with why if it failed. */
  readonly ended: Promise<SqlError | undefined>;

  private readonly services: Dispatcher;
  private readonly replies = new MessageChannel();
  private readonly processor: Processor;
  private readonly signals = new Signals();
  private resolveEnded!: (failure: SqlError | undefined) => void;
  private resumeInput: (() => void) | undefined;
  private graceTimer: NodeJS.Timeout | undefined;
  private wasStopped = false;

  constructor(
    request: SessionRequest,
    private readonly context: LeaseContext,
  ) {
    this.ended = new Promise((resolve) => (this.resolveEnded = resolve));
    this.services = new Dispatcher(context.services, {
      id: request.key.id,
      user: request.user,
      isCancelled: () => this.signals.isCancelled,
    });
    this.processor = context.pool.take();
    this.processor.listener = {
      message: (message) => this.handle(message),
      exit: (cause) => this.end(this.explainExit(cause)),
    };
    const { memory } = this.signals;
    this.processor.post({ kind: 'open', request, memory, replies: this.replies.port2 });
  }

  /** Passes on bytes from the client, and resolves when the worker has room for more. */
  async deliver(bytes: Uint8Array): Promise<void> {
    if (this.signals.isClosing) return;
    // From now on a cancel counts, even if the worker has yet to see the statement.
    this.signals.markBusy();
    const hasRoom = this.signals.inputPosted(bytes.length);
    this.processor.post({ kind: 'input', bytes });
    this.signals.ring();
    if (!hasRoom) await new Promise<void>((resolve) => (this.resumeInput = resolve));
  }

  cancel(): void {
    if (this.signals.cancel()) this.interrupt();
  }

  /** Asks the session to stop what it is doing and roll back. */
  close(): void {
    if (this.signals.isClosing) return;
    this.signals.close();
    this.processor.post({ kind: 'wake' });
    this.interrupt();
  }

  private interrupt(): void {
    this.services.interrupt();
    clearTimeout(this.graceTimer);
    this.graceTimer = setTimeout(() => {
      if (!this.signals.isCancelled) return;
      this.wasStopped = true;
      void this.processor.stop();
    }, GRACE_MS);
  }

  private handle(message: FromWorker): void {
    const { log, write } = this.context;
    switch (message.kind) {
      case 'output':
        return write(message.bytes, () => this.signals.outputSent(message.bytes.length));
      case 'drained':
        return this.resumeInput?.();
      case 'ask':
        return void this.answer(message.call);
      case 'tell':
        return void this.obey(message.call);
      case 'fault':
        return log.error({ stack: message.stack }, 'internal error');
      case 'closed':
        return this.returnProcessor(message.reusable && !this.wasStopped);
    }
  }

  private async answer(call: Call): Promise<void> {
    const { port1 } = this.replies;
    try {
      port1.postMessage({ result: await this.services.dispatch(call) });
    } catch (error) {
      port1.postMessage(failedReply(error));
    }
    this.signals.ring();
  }

  private async obey(call: Call): Promise<void> {
    try {
      await this.services.dispatch(call);
    } catch (err) {
      this.context.log.error({ err }, `${call.service}.${call.method} failed`);
    }
  }

  private returnProcessor(reusable: boolean): void {
    if (reusable) {
      this.context.pool.giveBack(this.processor);
    } else {
      this.processor.listener = undefined;
      void this.processor.stop();
    }
    this.end(undefined);
  }

  private end(failure: SqlError | undefined): void {
    clearTimeout(this.graceTimer);
    this.signals.close();
    this.services.leave();
    this.replies.port1.close();
    this.resumeInput?.();
    this.resolveEnded(failure);
  }

  private explainExit(cause: unknown): SqlError {
    const outcome = 'Uncommitted work is rolled back; connect again.';
    if (this.wasStopped) {
      this.context.log.warn('stopped a thread that ignored a cancel');
      return new SqlError(
        Errors.cancelled,
        `The statement did not stop when it was cancelled, so its session was ended. ${outcome}`,
      );
    }
    this.context.log.warn({ err: cause }, 'lost a thread');
    if ((cause as NodeJS.ErrnoException).code === 'ERR_WORKER_OUT_OF_MEMORY') {
      return new SqlError(Errors.outOfMemory, `The session ran out of memory. ${outcome}`);
    }
    return new SqlError(
      ServerErrors.processorLost,
      `The session ended abruptly, most likely through a module (${messageOf(cause)}). ${outcome}`,
    );
  }
}
