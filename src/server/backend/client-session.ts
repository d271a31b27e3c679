import type { Completion, Description, Parameter, Session } from '../../engine/api.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Link } from '../processors/link.ts';
import type { SessionRequest } from '../processors/messages.ts';
import { startSession } from './startup.ts';
import { StatementClient, type RowDestination } from './statement-client.ts';

/** The engine's session for a connection, and what its parameters mean for the wire. */
export class ClientSession {
  private session: Session;

  constructor(
    private readonly link: Link,
    private readonly request: SessionRequest,
  ) {
    this.session = this.start();
  }

  get inTransaction(): boolean {
    return this.session.inTransaction;
  }

  describe(sql: string, declared: readonly (SqlType | undefined)[] = []): Description {
    return this.limited(() => this.session.describe(sql, declared));
  }

  execute(sql: string, values: readonly Parameter[], destination: RowDestination): Completion {
    const { link, session } = this;
    const wantsWarnings = session.parameters.get('client_min_messages') !== 'error';
    const client = new StatementClient(link, destination, wantsWarnings);
    try {
      const completion = this.limited(() => session.execute(sql, values, client));
      client.finish();
      return completion;
    } finally {
      link.out.encoding = session.clientEncoding;
    }
  }

  /** Begins or ends a transaction that the client has not asked for by name. */
  control(sql: string): void {
    this.execute(sql, [], () => () => undefined);
  }

  /** It is the client's turn, for which a transaction may have a time limit. */
  awaitClient(): void {
    const { inTransaction, parameters } = this.session;
    this.link.setAlarm('idleTransaction', inTransaction ? parameters.idleTransactionTimeoutMs : 0);
  }

  /** Tells the client of the parameters that it follows: all at first, and later what has changed. */
  reportParameters(): void {
    for (const [name, value] of this.session.parameters.takeChanges()) {
      this.link.out.parameterStatus(name, value);
    }
  }

  /** Leaves nothing of the session so far, for a pool that passes the connection on. */
  renew(): void {
    if (this.inTransaction) {
      const message = 'DISCARD ALL cannot run in a transaction. COMMIT or ROLLBACK first.';
      throw new SqlError(Errors.transactionOpen, message);
    }
    this.session.close();
    this.session = this.start();
  }

  rest(): void {
    this.session.rest();
  }

  close(): void {
    this.session.close();
  }

  /** To the engine, running out of time or memory is a cancel. The client is told which it was. */
  limited<Result>(work: () => Result): Result {
    const { link } = this;
    const { heap } = link;
    const limitMs = this.session.parameters.statementTimeoutMs;
    link.setAlarm('statement', limitMs);
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SqlError && error.is(Errors.cancelled))) throw error;
      if (heap.isFull) throw outOfMemory(heap.limitMb);
      throw link.signals.alarm.isRinging ? timedOut(limitMs) : error;
    } finally {
      link.signals.alarm.clear();
      heap.reset();
    }
  }

  private start(): Session {
    const { link } = this;
    const isCancelled = (): boolean => link.signals.isCancelled || link.heap.poll();
    const session = startSession(link, this.request, isCancelled);
    link.out.encoding = session.clientEncoding;
    return session;
  }
}

function timedOut(limitMs: number): SqlError {
  const message = `The statement was cancelled, as it ran for longer than its statement_timeout of ${limitMs} ms.`;
  return new SqlError(Errors.cancelled, message);
}

function outOfMemory(limitMb: number): SqlError {
  return new SqlError(
    Errors.outOfMemory,
    `The statement was stopped before it used up the session's ${limitMb} MB of memory. Have it ` +
      'hold less at once, lower WORK_MEMORY, or start the server with a higher --session-memory.',
  );
}
