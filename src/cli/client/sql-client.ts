import { connect } from 'node:net';
import pg from 'pg';
import { formatFailure } from '../output/messages.ts';
import { reasonOf, UserError } from '../user-error.ts';
import type { Outcome, ResultListener } from './result.ts';
import { StatementQuery, toFailure, type CopyInput } from './statement-query.ts';

const CONNECT_TIMEOUT_MS = 30_000;
const CANCEL_REQUEST_CODE = 80877102;

/** The key for cancelling, which pg keeps but does not declare. */
type KeyedClient = pg.Client & { readonly processID: number; readonly secretKey: number };

/** A connection to a server, which runs one statement at a time. */
export class SqlClient {
  /** As of the last statement that succeeded. */
  inTransaction = false;

  private listener: ResultListener | undefined;
  private lostThrough: Error | undefined;

  static async connect(config: pg.ClientConfig): Promise<SqlClient> {
    const client = new pg.Client({
      fallback_application_name: 'scabbard',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      ...config,
    });
    const connection = new SqlClient(client as KeyedClient);
    try {
      await client.connect();
      return connection;
    } catch (error) {
      client.connection.stream.destroy();
      throw new UserError(explainRefusal(error, client), { cause: error });
    }
  }

  private constructor(private readonly client: KeyedClient) {
    client.on('error', (error) => (this.lostThrough ??= error));
    client.connection.on('readyForQuery', ({ status }: { status: string }) => {
      this.inTransaction = status === 'T';
    });
    client.on('notice', ({ message = '' }) => {
      if (this.listener) this.listener.warning(message);
      else console.error(`warning: ${message}`);
    });
  }

  /** The server's number for this connection. */
  get id(): number {
    return this.client.processID;
  }

  get isLost(): boolean {
    return this.lostThrough !== undefined;
  }

  /** Never rejects: a lost connection is a failure like any other, after which `isLost` is set. */
  run(sql: string, listener: ResultListener, copyInput?: CopyInput): Promise<Outcome> {
    if (this.lostThrough) return Promise.resolve(toFailure(this.lostThrough));
    this.listener = listener;
    return new Promise((resolve) => {
      this.client.query(
        new StatementQuery(sql, listener, copyInput, (outcome, error) => {
          if (error && !isSurvivable(error)) this.lostThrough ??= error;
          this.listener = undefined;
          resolve(outcome);
        }),
      );
    });
  }

  /** Asks the server to stop the running statement. The protocol gives no answer to this. */
  cancel(): void {
    const { host, port, processID, secretKey } = this.client;
    const request = Buffer.alloc(16);
    const words = [request.length, CANCEL_REQUEST_CODE, processID, secretKey];
    words.forEach((word, index) => request.writeInt32BE(word, index * 4));
    connect(port, host)
      .on('error', (error) => console.error(`The cancel could not be sent: ${reasonOf(error)}`))
      .end(request)
      .resume();
  }

  async close(): Promise<void> {
    await this.client.end();
  }
}

function isSurvivable(error: Error): boolean {
  return error instanceof pg.DatabaseError && error.severity === 'ERROR';
}

function explainRefusal(error: unknown, { host, port, password }: pg.Client): string {
  if (error instanceof pg.DatabaseError) return formatFailure(toFailure(error));
  if (!password && reasonOf(error).startsWith('SASL')) {
    return 'The server asks for a password. Put it in the URL or in PGPASSWORD, or use --data.';
  }
  return (
    `No connection could be made to port ${port} of ${host} (${reasonOf(error)}). ` +
    'Check that a server is running there.'
  );
}
