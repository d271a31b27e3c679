import type { Duplex } from 'node:stream';
import { MessageChannel } from 'node:worker_threads';
import type { Logger } from 'pino';
import { Errors } from '../../types/conditions.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { ServerErrors } from '../errors.ts';
import type { SessionQuota } from '../limits.ts';
import { Dispatcher, type Call } from '../services/calls.ts';
import type { Providers } from '../services/provider.ts';
import type { Timed } from './alarm.ts';
import { lendDescriptor, readSwitchOf } from './descriptor.ts';
import { InputLender } from './input-loan.ts';
import type { FromWorker, SessionRequest } from './messages.ts';
import type { ProcessorPool } from './pool.ts';
import { OUT_OF_MEMORY, type Processor } from './processor.ts';
import { failedReply } from './replies.ts';
import { Signals } from './signals.ts';

/** How long a routine may ignore a cancel, or the loss of its client, and keep its thread. */
const GRACE_MS = 3000;

const ROLLED_BACK = 'Uncommitted work is rolled back; connect again.';

export interface LeaseContext {
  readonly pool: ProcessorPool;
  readonly quota: SessionQuota;
  readonly services: Providers;
  readonly log: Logger;
  readonly socket: Duplex;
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
  private readonly lender: InputLender;
  private resolveEnded!: (failure: SqlError | undefined) => void;
  private graceTimer: NodeJS.Timeout | undefined;
  private wasStopped = false;
  /** Why the session was closed, if its client did not ask for that. */
  private eviction: SqlError | undefined;

  constructor(
    request: SessionRequest,
    private readonly context: LeaseContext,
  ) {
    context.quota.take();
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
    const descriptor = lendDescriptor(context.socket, () => {
      this.close();
      return this.ended;
    });
    this.lender = new InputLender(readSwitchOf(context.socket));
    const defaults = context.quota.startingParameters;
    this.processor.post({
      kind: 'open',
      request: { ...request, defaults },
      socket: descriptor === undefined ? undefined : { descriptor, loan: this.lender.memory },
      memory,
      replies: this.replies.port2,
    });
  }

  /** Passes on bytes from the client, and pauses the socket while the worker has no room for more. */
  deliver(bytes: Uint8Array): void {
    const { signals } = this;
    if (signals.isClosing) return;
    // From now on a cancel counts, even if the worker has yet to see the statement.
    signals.markBusy();
    if (!signals.inputPosted(bytes.length)) this.context.socket.pause();
    this.lender.lendIfWanted();
    this.processor.post({ kind: 'input', bytes });
    signals.ring();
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

  private timeIsUp(timed: Timed, limitMs: number): void {
    if (timed === 'statement') {
      this.signals.ring();
      return this.interrupt();
    }
    this.eviction = new SqlError(
      ServerErrors.idleTransaction,
      `The session left a transaction idle for longer than its idle_in_transaction_session_timeout of ${limitMs} ms. ${ROLLED_BACK}`,
    );
    this.close();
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
        return void this.context.socket.resume();
      case 'inputReturned':
        return this.lender.reclaim();
      case 'alarmSet':
        return this.signals.alarm.watch((timed, limitMs) => this.timeIsUp(timed, limitMs));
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
    this.signals.alarm.stopWatching();
    this.signals.close();
    this.services.leave();
    this.context.quota.giveBack();
    this.replies.port1.close();
    this.lender.end();
    this.context.socket.resume();
    this.resolveEnded(this.eviction ?? failure);
  }

  private explainExit(cause: unknown): SqlError {
    if (this.wasStopped) {
      this.context.log.warn('stopped a thread that ignored a cancel');
      return new SqlError(
        Errors.cancelled,
        `The statement did not stop when it was cancelled or timed out, so its session was ended. ${ROLLED_BACK}`,
      );
    }
    this.context.log.warn({ err: cause }, 'lost a thread');
    if (cause === OUT_OF_MEMORY) {
      return new SqlError(
        Errors.outOfMemory,
        `The session ran out of memory, of which --session-memory sets the limit. ${ROLLED_BACK}`,
      );
    }
    return new SqlError(
      ServerErrors.processorLost,
      `The session ended abruptly, most likely through a module (${messageOf(cause)}). ${ROLLED_BACK}`,
    );
  }
}
