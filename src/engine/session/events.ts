import { messageOf } from '../../types/sql-error.ts';
import type { Ending, EventsHost, SessionEvent } from '../../udr-api/internal/events-host.ts';
import type { Context } from './context.ts';
import type { TransactionObserver } from './transaction.ts';

type Listener = (ending: Ending) => void;

/** Tells listeners of the end of a statement, a transaction or the session, each in its turn. */
export class SessionEvents implements EventsHost, TransactionObserver {
  forbidsWrites = false;

  private readonly listeners: Record<SessionEvent, Listener[]> = {
    statementStart: [],
    statementEnd: [],
    transactionEnd: [],
    afterTransaction: [],
    sessionEnd: [],
  };

  constructor(private readonly context: Context) {}

  once(event: SessionEvent, listener: Listener): void {
    this.listeners[event].push(listener);
  }

  get hasEnded(): boolean {
    return this.forbidsWrites;
  }

  statementStarting(): void {
    if (this.listeners.statementStart.length === 0) return;
    this.notify('statementStart', { failed: false, hasWritten: false });
  }

  statementEnding(failed: boolean): void {
    if (this.listeners.statementEnd.length === 0) return;
    const { context } = this;
    const hasWritten = context.databaseName !== undefined && context.transaction.hasWritten;
    if (failed) this.notify('statementEnd', { failed, hasWritten });
    else this.consult('statementEnd', { failed, hasWritten });
  }

  committing(hasWritten: boolean): void {
    if (this.listeners.transactionEnd.length === 0) return;
    this.context.runner.asModule(() =>
      this.consult('transactionEnd', { failed: false, hasWritten }),
    );
  }

  ended(ending: Ending): void {
    const { transactionEnd, afterTransaction } = this.listeners;
    if (this.forbidsWrites || transactionEnd.length + afterTransaction.length === 0) return;
    // Nothing would commit such a write, or release the lock that it took.
    this.forbidsWrites = true;
    try {
      this.context.runner.asModule(() => {
        this.notify('transactionEnd', ending);
        this.notify('afterTransaction', ending);
      });
    } finally {
      this.forbidsWrites = false;
    }
  }

  sessionEnding(): void {
    const { context } = this;
    if (this.listeners.sessionEnd.length === 0) return;
    if (context.inTransaction) context.transaction.rollback();
    this.notify('sessionEnd', { failed: false, hasWritten: false });
  }

  /** Stops at a listener that throws. Those after it are left to hear of the failure. */
  private consult(event: SessionEvent, ending: Ending): void {
    const listeners = this.listeners[event];
    while (listeners.length > 0) listeners.shift()!(ending);
  }

  private notify(event: SessionEvent, ending: Ending): void {
    for (const listener of this.listeners[event].splice(0)) {
      try {
        listener(ending);
      } catch (error) {
        this.context.warn('01000', `A callback failed: ${messageOf(error)}`);
      }
    }
  }
}
