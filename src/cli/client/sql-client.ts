import { connect } from 'node:net';
import pg from 'pg';
import { CLIENT_FILES_PARAMETER, FILE_REQUEST_SQLSTATE } from '../../files/file-protocol.ts';
import { isProgress, PROGRESS_PARAMETER, PROGRESS_SQLSTATE } from '../../types/progress.ts';
import { formatFailure } from '../output/messages.ts';
import { canShowProgress } from '../output/progress-line.ts';
import { complain } from '../output/visible.ts';
import { reasonOf, UserError } from '../user-error.ts';
import { FileServer, type FileOffer } from './file-server.ts';
import { isInfoStatement, runInfo } from './info-statement.ts';
import { isOutputStatement, runOutput } from './output-statement.ts';
import { WARNINGS_ONLY } from './result.ts';
import type { Failure, Outcome, ResultListener, TextRow } from './result.ts';
import {
  StatementQuery,
  toFailure,
  type CopyConnection,
  type CopyInput,
} from './statement-query.ts';

const CONNECT_TIMEOUT_MS = 30_000;
const CANCEL_REQUEST_CODE = 80877102;

/** The key for cancelling, which pg keeps but does not declare. */
type KeyedClient = pg.Client & { readonly processID: number; readonly secretKey: number };

/** Settings that an Informix client takes from its environment. */
const ENVIRONMENT_SETTINGS = ['DBDATE', 'DBCENTURY', 'DBMONEY', 'DBDELIMITER'];

/** pg has no public way to add to the start-up parameters. */
interface StartingClient {
  getStartupConf(): Record<string, string>;
}

/** A connection to a server, which runs one statement at a time. */
export class SqlClient {
  inTransaction = false;
  /** Resolves, with the reason, if the connection breaks. */
  readonly lost: Promise<Failure>;

  private listener: ResultListener | undefined;
  private files: FileServer | undefined;
  private lostThrough: Error | undefined;
  /** Set between an error and the message that says what has become of the transaction. */
  private onReady: (() => void) | undefined;

  static async connect(config: pg.ClientConfig, offer: FileOffer): Promise<SqlClient> {
    const client = new pg.Client({
      fallback_application_name: 'scabbard',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      ...config,
    });
    addStartupParameters(client as unknown as StartingClient);
    const connection = new SqlClient(client as KeyedClient, offer);
    try {
      await client.connect();
      return connection;
    } catch (error) {
      client.connection.stream.destroy();
      throw new UserError(explainRefusal(error, client), { cause: error });
    }
  }

  private constructor(
    private readonly client: KeyedClient,
    private readonly offer: FileOffer,
  ) {
    this.lost = new Promise((resolve) => {
      client.on('error', (error) => {
        this.lostThrough ??= error;
        this.onReady?.();
        resolve(toFailure(this.lostThrough));
      });
    });
    client.connection.on('readyForQuery', ({ status }: { status: string }) => {
      this.inTransaction = status === 'T';
      this.onReady?.();
      this.onReady = undefined;
    });
    client.on('notice', ({ code, message = '' }) => {
      if (code === FILE_REQUEST_SQLSTATE) this.serveFile(message);
      else if (code === PROGRESS_SQLSTATE) this.passOnProgress(message);
      else if (this.listener) this.listener.warning(message);
      else complain(`warning: ${message}`);
    });
  }

  /** The server's number for this connection. */
  get id(): number {
    return this.client.processID;
  }

  get isLost(): boolean {
    return this.lostThrough !== undefined;
  }

  /**
   * Runs any statement, those of DB-Access included: LOAD, UNLOAD, OUTPUT and INFO.
   * Never rejects: a lost connection is a failure like any other, after which `isLost` is set.
   */
  run(sql: string, listener: ResultListener, copyInput?: CopyInput): Promise<Outcome> {
    if (this.lostThrough) return Promise.resolve(toFailure(this.lostThrough));
    if (isOutputStatement(sql)) {
      return runOutput(sql, listener, this.offer.policy, (...query) => this.run(...query));
    }
    if (isInfoStatement(sql)) return runInfo(sql, listener, (...query) => this.run(...query));
    this.listener = listener;
    this.files = new FileServer(this.offer, sql, (progress) => listener.progress?.(progress));
    return new Promise((resolve) => {
      this.client.query(
        new StatementQuery(sql, listener, copyInput, (outcome, error) => {
          if (error && !isSurvivable(error)) this.lostThrough ??= error;
          this.files?.releaseAll();
          this.files = this.listener = undefined;
          if (error && !this.isLost) this.onReady = () => resolve(outcome);
          else resolve(outcome);
        }),
      );
    });
  }

  /** For a statement of the program's own, whose failure ends the command. Gives its rows. */
  async command(sql: string): Promise<TextRow[]> {
    const rows: TextRow[] = [];
    const outcome = await this.run(sql, {
      ...WARNINGS_ONLY,
      row: (row) => rows.push(row),
    });
    if (outcome.kind === 'failure') throw new UserError(formatFailure(outcome));
    return rows;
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

  private passOnProgress(json: string): void {
    try {
      const progress: unknown = JSON.parse(json);
      if (isProgress(progress)) this.listener?.progress?.(progress);
    } catch {
      // A routine has raised a warning with this SQLSTATE.
      this.listener?.warning(json);
    }
  }

  private serveFile(request: string): void {
    const reply = this.files?.answer(request);
    if (reply) (this.client.connection as CopyConnection).sendCopyFromChunk(reply);
  }
}

function addStartupParameters(client: StartingClient): void {
  const parameters = { ...client.getStartupConf(), [CLIENT_FILES_PARAMETER]: 'on' } as Record<
    string,
    string
  >;
  if (canShowProgress()) parameters[PROGRESS_PARAMETER] = 'on';
  for (const name of ENVIRONMENT_SETTINGS) {
    const value = process.env[name];
    if (value) parameters[name.toLowerCase()] = value;
  }
  client.getStartupConf = () => parameters;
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
