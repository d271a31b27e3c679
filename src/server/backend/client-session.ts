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
  /** When the running statement's statement_timeout is up. */
  private deadline: number | undefined;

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
    return this.session.describe(sql, declared);
  }

  execute(sql: string, values: readonly Parameter[], destination: RowDestination): Completion {
    const { link, session } = this;
    const { parameters } = session;
    const wantsWarnings = parameters.get('client_min_messages') !== 'error';
    const client = new StatementClient(link, destination, wantsWarnings);
    const limit = parameters.statementTimeoutMs;
    this.deadline = limit > 0 ? performance.now() + limit : undefined;
    try {
      const completion = session.execute(sql, values, client);
      client.finish();
      return completion;
    } catch (error) {
      const isCancel = error instanceof SqlError && error.sqlstate === Errors.cancelled.sqlstate;
      if (!isCancel || !this.isOverdue) throw error;
      const message = `The statement was cancelled, as it ran for longer than its statement_timeout of ${limit} ms.`;
      throw new SqlError(Errors.cancelled, message);
    } finally {
      this.deadline = undefined;
      link.out.encoding = session.clientEncoding;
    }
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

  close(): void {
    this.session.close();
  }

  private get isOverdue(): boolean {
    return this.deadline !== undefined && performance.now() > this.deadline;
  }

  private start(): Session {
    const { link } = this;
    const isCancelled = (): boolean => link.signals.isCancelled || this.isOverdue;
    const session = startSession(link, this.request, isCancelled);
    link.out.encoding = session.clientEncoding;
    return session;
  }
}
