import { randomInt } from 'node:crypto';
import type { Duplex } from 'node:stream';
import { finished } from 'node:stream/promises';
import { TLSSocket } from 'node:tls';
import type { Logger } from 'pino';
import type { FilePolicy } from '../files/file-area.ts';
import { SqlError } from '../types/sql-error.ts';
import { DEFAULT_DATABASE, DEFAULT_USER } from './defaults.ts';
import { protocolViolation, ServerErrors, toSqlError } from './errors.ts';
import { Handshake, type Admission, type Login, type Transport } from './handshake.ts';
import type { SessionQuota } from './limits.ts';
import type { Lobby } from './lobby.ts';
import { Lease } from './processors/lease.ts';
import type { ProcessorPool } from './processors/pool.ts';
import type { Providers } from './services/provider.ts';
import type { Tls } from './tls.ts';
import type { BackendKey } from './wire/frontend.ts';
import { MessageWriter } from './wire/message-writer.ts';
import { fatalReport } from './wire/report.ts';

/** What the connections of one server share. */
export interface ConnectionHost {
  readonly admission: Admission;
  readonly tls: Tls | undefined;
  readonly lobby: Lobby;
  readonly databaseDirectory: string;
  readonly moduleDirectories: readonly string[];
  readonly files: FilePolicy;
  readonly log: Logger;
  readonly services: Providers;
  readonly pool: ProcessorPool;
  readonly quota: SessionQuota;
  cancel(key: BackendKey): void;
}

const HANDSHAKE_TIMEOUT_MS = 60_000;
/** How long a client has to read the last words and close its end. */
const LINGER_MS = 10_000;

/** The main thread's part of a connection: its socket, from accept to close. */
export class Connection implements Transport {
  private readonly secret = randomInt(2 ** 31);
  /** For the handshake, which takes its input a piece at a time. */
  private input: AsyncIterator<Buffer>;
  private readonly log: Logger;
  private lease: Lease | undefined;

  constructor(
    private readonly id: number,
    private socket: Duplex & { readonly remoteAddress?: string | undefined },
    private readonly host: ConnectionHost,
  ) {
    this.input = socket.iterator({ destroyOnReturn: false });
    this.log = host.log.child({ connection: id });
    this.watchSocket();
  }

  /** Resolves when the socket has closed and the session has ended. Never rejects. */
  async serve(): Promise<void> {
    const leaveLobby = this.host.lobby.enter(() => this.socket.destroy());
    this.socket.once('close', leaveLobby);
    try {
      const login = await this.greet();
      if (login) leaveLobby();
      if (login && this.socket.writable) this.openSession(login);
      else this.hangUp();
    } catch (thrown) {
      const error = toSqlError(thrown);
      // A client that only probes the port, or leaves to ask its user for a password, is no news.
      if (this.socket.writable) this.log.warn({ reason: error.message }, 'connection refused');
      this.hangUp(error);
    }
    // Reading goes on after a hang-up: closing on unread input would reset the connection, and the
    // client might never see why.
    await this.input.return?.();
    this.socket.on('data', (chunk: Buffer) => this.lease?.deliver(chunk)).resume();
    await finished(this.socket, { writable: false }).catch(() => undefined);
    this.socket.destroy();
    await this.lease?.ended;
  }

  cancel(secret: number): void {
    if (secret === this.secret) this.lease?.cancel();
  }

  async shutDown(): Promise<void> {
    this.hangUp(
      new SqlError(
        ServerErrors.shuttingDown,
        'The server is shutting down, and uncommitted work is rolled back. Connect again later.',
      ),
    );
    this.lease?.close();
    await this.lease?.ended;
    this.socket.destroy();
  }

  async read(): Promise<Buffer | undefined> {
    const next = await this.input.next().catch(() => undefined);
    return next?.done === false ? next.value : undefined;
  }

  write(bytes: Uint8Array, onSent?: () => void): void {
    if (this.socket.writable) this.socket.write(bytes, onSent);
    else onSent?.();
  }

  encrypt({ context }: Tls): void {
    this.socket = new TLSSocket(this.socket, { isServer: true, secureContext: context });
    this.input = this.socket.iterator({ destroyOnReturn: false });
    this.watchSocket();
  }

  private watchSocket(): void {
    this.socket.on('error', (err) => this.log.debug({ err }, 'socket failed'));
    this.socket.on('close', () => this.lease?.close());
  }

  /** Returns nothing for a connection that was made only to cancel another's statement. */
  private async greet(): Promise<Login | undefined> {
    const timer = setTimeout(() => {
      this.hangUp(protocolViolation('The client took too long to authenticate.'));
    }, HANDSHAKE_TIMEOUT_MS);
    try {
      const outcome = await new Handshake(this, this.host.tls).run(this.host.admission);
      if (outcome.kind === 'login') return outcome;
      this.host.cancel(outcome);
      return undefined;
    } finally {
      clearTimeout(timer);
    }
  }

  private openSession({ user, parameters, earlyInput }: Login): void {
    const { pool, quota, services, databaseDirectory, moduleDirectories } = this.host;
    // An embedded server reaches any file, but only for the person who started it.
    const files =
      this.host.files.anywhere && user !== DEFAULT_USER ? { writable: [] } : this.host.files;
    const database = parameters.get('database') || DEFAULT_DATABASE;
    const key = { id: this.id, secret: this.secret };
    this.lease = new Lease(
      { key, user, database, parameters, databaseDirectory, moduleDirectories, files },
      {
        pool,
        quota,
        services,
        socket: this.socket,
        log: this.log,
        write: (bytes, onSent) => this.write(bytes, onSent),
      },
    );
    this.log.info({ user, database, from: this.socket.remoteAddress }, 'connected');
    if (earlyInput.length > 0) this.lease.deliver(earlyInput);
    void this.lease.ended.then((failure) => {
      this.log.info('disconnected');
      this.hangUp(failure);
    });
  }

  private hangUp(reason?: SqlError): void {
    if (!this.socket.writable) return;
    const out = new MessageWriter();
    if (reason) out.report(fatalReport(reason));
    this.socket.end(out.take());
    const timer = setTimeout(() => this.socket.destroy(), LINGER_MS);
    this.socket.once('close', () => clearTimeout(timer));
  }
}
