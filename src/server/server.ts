import { lookup } from 'node:dns/promises';
import { EventEmitter, once } from 'node:events';
import { statSync } from 'node:fs';
import { BlockList, createServer, isIPv6, type AddressInfo } from 'node:net';
import { resolve } from 'node:path';
import type { Duplex } from 'node:stream';
import { pino, type Level } from 'pino';
import { SYSADMIN } from '../catalog/sysadmin.ts';
import { Clock } from '../engine/session/clock.ts';
import type { FilePolicy } from '../files/file-area.ts';
import { DatabaseDirectory } from '../storage/database-directory.ts';
import type { LockRequest } from '../storage/lock-manager.ts';
import { messageOf } from '../types/sql-error.ts';
import { Accounts } from './accounts.ts';
import { Connection, type ConnectionHost } from './connection.ts';
import { DataDirectory, type Address } from './data-directory.ts';
import { StartError } from './errors.ts';
import { SessionQuota, type ServerLimits } from './limits.ts';
import { Lobby } from './lobby.ts';
import { ProcessorPool } from './processors/pool.ts';
import { LocalSession } from './scheduler/local-session.ts';
import { Scheduler, type Pace } from './scheduler/scheduler.ts';
import { createProviders } from './services/index.ts';
import { loadTls, type TlsOptions } from './tls.ts';

export interface ServerOptions {
  readonly dataDirectory: string;
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly moduleDirectories: readonly string[];
  /** The files that statements may read and write. By default, none. */
  readonly files?: FilePolicy | undefined;
  /** Lets anyone in without a password. For loopback addresses only. */
  readonly trust: boolean;
  readonly tls?: TlsOptions | undefined;
  readonly limits?: Partial<ServerLimits>;
  /** The log goes to standard error. */
  readonly logLevel: Level;
  /** Worker threads to borrow, which outlive this server. By default it has its own. */
  readonly pool?: ProcessorPool;
  /** When scheduled tasks run. By default, `timed`. */
  readonly pace?: Pace;
  /** What CURRENT and the scheduler see, for a test to set. */
  readonly clock?: Clock | undefined;
}

interface ServerEvents {
  /** A session has begun to wait. `owner` is the process id that its client was given. */
  lockWait: [LockRequest];
}

export class Server extends EventEmitter<ServerEvents> {
  readonly scheduler: Scheduler;
  private readonly listener = createServer({ noDelay: true, keepAlive: true });
  private readonly connections = new Map<number, Connection>();
  private readonly schedulerSessions = new Set<number>();
  private readonly host: ConnectionHost;
  private lastConnectionId = 0;
  private closing: Promise<void> | undefined;

  /** Resolves once the server listens. Rejects with a `StartError` for what a user can mend. */
  static async start(options: ServerOptions): Promise<Server> {
    const address = await resolveHost(options);
    const moduleDirectories = options.moduleDirectories.map(resolveModuleDirectory);
    const directory = new DataDirectory(options.dataDirectory);
    directory.claim();

    let server: Server | undefined;
    try {
      server = new Server(directory, { ...options, moduleDirectories });
      await server.listen(address, options.port);
      if (options.pace !== 'stepped') void server.scheduler.start();
      return server;
    } catch (error) {
      await server?.close();
      directory.release();
      throw error;
    }
  }

  private constructor(
    readonly directory: DataDirectory,
    private readonly options: ServerOptions,
  ) {
    super();
    const { pace = 'timed', clock = new Clock() } = options;
    const tasksChanged = (session: number): Promise<void> | undefined => {
      // The scheduler reads the tasks again after each of its own sessions anyway.
      if (this.schedulerSessions.has(session)) return undefined;
      const done = this.scheduler.runDue();
      return pace === 'stepped' ? done : undefined;
    };
    const accounts = new Accounts(directory, options.trust);
    this.host = {
      admission: options.trust ? 'trust' : accounts,
      tls: options.tls && loadTls(options.tls),
      lobby: new Lobby(),
      databaseDirectory: directory.databases,
      moduleDirectories: options.moduleDirectories,
      files: { writable: [], ...options.files, except: directory.path },
      log: pino({ level: options.logLevel, base: undefined }, process.stderr),
      services: createProviders({
        accounts,
        scheduler: { clock, tasksChanged },
        onLockWait: (request) => this.emit('lockWait', request),
      }),
      pool:
        options.pool ??
        new ProcessorPool({ keepSpare: true, memoryMb: options.limits?.sessionMemoryMb }),
      quota: new SessionQuota(options.limits),
      cancel: ({ id, secret }) => this.connections.get(id)?.cancel(secret),
    };
    this.scheduler = new Scheduler({
      pace,
      clock,
      log: this.host.log,
      mayHaveTasks: () => new DatabaseDirectory(directory.databases).exists(SYSADMIN),
      connect: (user, database) =>
        LocalSession.open((stream) => this.acceptScheduler(stream), user, database),
    });
    this.listener.on('connection', (socket) => this.accept(socket));
  }

  /** Where a client on this machine reaches the server. */
  get address(): Address {
    const { address, port } = this.listener.address() as AddressInfo;
    const loopbackFor: Record<string, string> = { '0.0.0.0': '127.0.0.1', '::': '::1' };
    return { host: loopbackFor[address] ?? address, port };
  }

  /** Tells every client, rolls back what is open, and gives up the data directory. */
  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async listen(address: string, port: number): Promise<void> {
    try {
      await once(this.listener.listen(port, address), 'listening');
    } catch (error) {
      throw new StartError(
        (error as NodeJS.ErrnoException).code === 'EADDRINUSE'
          ? `Port ${port} on ${address} is in use. Stop what listens there, or give another --port.`
          : `The server cannot listen on port ${port} of ${address}: ${messageOf(error)}`,
      );
    }
    const { log } = this.host;
    this.listener.on('error', (err) => log.error({ err }, 'could not accept a connection'));
    this.directory.publishAddress({ ...this.address, needsTls: this.host.tls?.required });
    log.info({ address, port: this.address.port, data: this.directory.path }, 'listening');
  }

  private acceptScheduler(stream: Duplex): void {
    if (this.closing) return void stream.destroy();
    const log = this.host.log.child({}, { level: 'error' });
    // Tasks take no client's place, and are not held to the clients' time limits.
    const quota = new SessionQuota();
    const id = this.accept(stream, {
      ...this.host,
      log,
      quota,
      admission: 'trust',
      tls: undefined,
      lobby: new Lobby(),
    });
    this.schedulerSessions.add(id);
  }

  private accept(socket: Duplex, host = this.host): number {
    const id = ++this.lastConnectionId;
    const connection = new Connection(id, socket, host);
    this.connections.set(id, connection);
    void connection.serve().finally(() => {
      this.connections.delete(id);
      this.schedulerSessions.delete(id);
    });
    return id;
  }

  private async shutDown(): Promise<void> {
    const wasListening = this.listener.listening;
    this.listener.close();
    const stopped = this.scheduler.stop();
    await Promise.all([...this.connections.values()].map((connection) => connection.shutDown()));
    await stopped;
    if (!this.options.pool) await this.host.pool.stopIdle();
    this.directory.release();
    if (wasListening) this.host.log.info('stopped');
  }
}

/** Resolves the name once, so that the address which was checked is the one listened on. */
async function resolveHost({ host, trust }: ServerOptions): Promise<string> {
  const found = host === '' ? undefined : await lookup(host).catch(() => undefined);
  if (!found) throw new StartError(`The host "${host}" is unknown. Give --host a local address.`);
  if (trust && !isLoopback(found.address)) {
    throw new StartError(
      `--trust would let anyone who can reach ${host} in without a password. ` +
        'Leave it out, or listen on a loopback address such as 127.0.0.1.',
    );
  }
  return found.address;
}

function isLoopback(address: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return loopback.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
}

function resolveModuleDirectory(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return resolve(path);
  throw new StartError(`There is no folder ${path}. Give --modules a folder that holds modules.`);
}
