import { SYSTEM_OWNER } from '../../catalog/builtins.ts';
import { Catalog } from '../../catalog/catalog.ts';
import { isTemporary, type Activity, type CatalogObject } from '../../catalog/objects.ts';
import { SYSADMIN } from '../../catalog/sysadmin.ts';
import { DatabaseDirectory } from '../../storage/database-directory.ts';
import { Database } from '../../storage/database.ts';
import { Errors } from '../../types/conditions.ts';
import { definitionOf } from '../../types/definitions.ts';
import type { TextEncoding } from '../../types/encodings.ts';
import type { Progress } from '../../types/progress.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { DistinctType, OpaqueType, SqlType } from '../../types/sql-type.ts';
import type {
  OpaqueSupport,
  TypeDefinition,
  TypeEnvironment,
} from '../../types/type-definition.ts';
import type { Host, KeptStates, StatementStates } from '../../udr-api/internal/host.ts';
import type { StreamSupport } from '../../udr-api/internal/streams.ts';
import type { Client, SessionOptions } from '../api.ts';
import type { BuiltinEnvironment, Diagnostics } from '../builtins/builtin.ts';
import { Packages } from '../extensions/packages.ts';
import { LargeObjects } from '../large-objects/large-objects.ts';
import { Parameters } from '../postgres/parameters.ts';
import { Authority, type Identity } from '../privileges/authority.ts';
import { visibleLocks } from '../privileges/locks.ts';
import { rightsHost } from '../privileges/module-rights.ts';
import { keptStates } from '../routines/kept-states.ts';
import { ModuleLoader } from '../routines/module-loader.ts';
import { ModuleRoutines } from '../routines/module-routines.ts';
import { ModuleSql } from '../routines/module-sql.ts';
import { memoryHost } from '../routines/named-memory.ts';
import { NamedStorage } from '../routines/named-storage.ts';
import { opaqueSupport, ownOrder } from '../routines/opaque-support.ts';
import { streamSupport } from '../routines/stream-support.ts';
import { SplState } from '../spl/session-state.ts';
import { destroyTemporaryValues } from '../stored-values/whole-tables.ts';
import { ensureSysadmin } from '../sysadmin/database.ts';
import { TriggerStack } from '../triggers/stack.ts';
import { Clock } from './clock.ts';
import { SessionEvents } from './events.ts';
import { openStore } from './open-store.ts';
import { Runner } from './runner.ts';
import { SessionFiles } from './session-files.ts';
import { Settings, type Environment } from './settings.ts';
import { cancellation, Transaction } from './transaction.ts';

const MAX_WARNINGS = 20;

/** The statement that the client is waiting for. */
interface Request {
  readonly client: Client | undefined;
  readonly startedAt: Date;
  readonly warnings: Set<string>;
}

/** Holds what is worked out from the catalog and the settings, until either changes. */
export interface Generation {
  readonly catalog: Catalog | undefined;
  readonly catalogVersion: string | undefined;
  readonly environment: Environment;
  readonly identity: Identity;
  readonly derived: Map<string, unknown>;
}

/** A session as binder, planner, executor and routines see it. */
export class Context implements BuiltinEnvironment, Host {
  readonly settings = new Settings();
  readonly parameters = new Parameters(this);
  readonly diagnostics: Diagnostics = { serial: 0, serial8: 0n, bigserial: 0n, rowCount: 0 };
  readonly authority: Authority;
  readonly rights = rightsHost(this);
  readonly directory: DatabaseDirectory;
  readonly files: SessionFiles;
  readonly modules: ModuleLoader;
  readonly packages: Packages;
  readonly memory = memoryHost(this);
  readonly runner = new Runner(this);
  readonly events = new SessionEvents(this);
  readonly routines = new ModuleRoutines(this);
  readonly sql = new ModuleSql(this);
  readonly spl = new SplState();
  readonly triggers = new TriggerStack();
  request: Request = newRequest(undefined);
  /** The loss of the client cancels its statement, but must not cancel the clearing up. */
  isEnding = false;

  private open:
    { transaction: Transaction; catalog: Catalog; largeObjects: LargeObjects } | undefined;
  private clock: Clock | undefined;
  private latest: Generation | undefined;

  constructor(readonly options: SessionOptions) {
    this.authority = new Authority(this, options.user);
    this.directory = new DatabaseDirectory(options.databaseDirectory);
    this.files = new SessionFiles(options.files, options.clientFiles);
    this.modules = new ModuleLoader(options.moduleDirectories, options.packages ?? []);
    this.packages = new Packages(this, options.packages ?? []);
  }

  get user(): string {
    return this.open?.catalog.isRunningPackage ? SYSTEM_OWNER : this.authority.identity.user;
  }

  get sessionId(): number {
    return this.options.id;
  }

  get databaseName(): string | undefined {
    return this.open?.transaction.databaseName;
  }

  get inTransaction(): boolean {
    return this.open?.transaction.explicit ?? false;
  }

  get transaction(): Transaction {
    return (this.open ?? noDatabase()).transaction;
  }

  get catalog(): Catalog {
    return (this.open ?? noDatabase()).catalog;
  }

  get clientEncoding(): TextEncoding {
    return this.settings.clientEncoding;
  }

  get largeObjects(): LargeObjects {
    return (this.open ?? noDatabase()).largeObjects;
  }

  get activity(): Activity {
    return {
      locks: () => visibleLocks(this, this.options.server.ask.locks.list()),
      largeObjects: () => this.largeObjects.list(),
    };
  }

  get dateFormat(): string {
    return this.settings.environment.dbdate;
  }

  get century(): TypeEnvironment['century'] {
    return this.settings.environment.dbcentury;
  }

  get generation(): Generation {
    const { latest } = this;
    const { environment } = this.settings;
    const { identity } = this.authority;
    const catalog = this.open?.catalog;
    const isCurrent =
      latest?.environment === environment &&
      latest.identity === identity &&
      latest.catalog === catalog &&
      latest.catalogVersion === catalog?.version;
    if (isCurrent) return latest;
    this.latest = {
      catalog,
      catalogVersion: catalog?.version,
      environment,
      identity,
      derived: new Map(),
    };
    return this.latest;
  }

  /** Works something out once per generation. */
  derived<T>(key: string, make: () => T): T {
    const { derived } = this.generation;
    if (!derived.has(key)) derived.set(key, make());
    return derived.get(key) as T;
  }

  startRequest(client: Client | undefined): void {
    this.request = newRequest(client);
    this.events.statementStarting();
  }

  now(): Date {
    this.clock ??= new Clock(this.options.server.ask.scheduler.clockMemory());
    return this.clock.stoppedAt ?? this.request.startedAt;
  }

  definition(type: SqlType): TypeDefinition {
    return definitionOf(type, this);
  }

  opaque(type: OpaqueType): OpaqueSupport {
    return opaqueSupport(this, type);
  }

  streamSupport(type: SqlType): StreamSupport | undefined {
    return streamSupport(this, type);
  }

  ownOrder(type: DistinctType): TypeDefinition['compare'] | undefined {
    return ownOrder(this, type);
  }

  truncating(text: string, maxBytes: number): void {
    const limit = `${maxBytes} byte${maxBytes === 1 ? '' : 's'}`;
    if (this.settings.environment.strict_strings) {
      const message = `A string of ${Buffer.byteLength(text)} bytes does not fit in ${limit}.`;
      throw new SqlError(Errors.stringTooLong, message);
    }
    this.warn('01004', `A string was cut to ${limit}.`);
  }

  /** A statement sends each warning once, and only its first few. */
  warn(sqlstate: string, message: string): void {
    if (this.sql.handlesWarning(sqlstate, message)) return;
    const { warnings, client } = this.request;
    if (warnings.has(message) || warnings.size >= MAX_WARNINGS) return;
    warnings.add(message);
    client?.warning({ sqlstate, message });
  }

  reportProgress(progress: Progress): void {
    this.options.onProgress?.(progress);
  }

  storage(name: string): NamedStorage {
    return new NamedStorage(this, name);
  }

  atomically<Result>(action: () => Result): Result {
    return this.runner.atomically(action);
  }

  statementStates(): StatementStates {
    return this.runner.statementStates();
  }

  keptStates(table?: string): KeptStates {
    return keptStates(this, table);
  }

  checkCancelled(): void {
    if (this.options.isCancelled() && !this.isEnding) throw cancellation();
  }

  /** Must come before a statement changes anything; without an object, the shared catalog. */
  beginWrite(object?: Pick<CatalogObject, 'id'>): void {
    this.runner.settleCursors(object);
    this.runner.beginWrite(object !== undefined && isTemporary(object));
  }

  /** Each session holds a shared lock on its database, so that it cannot be dropped meanwhile. */
  useDatabase(name: string): void {
    const { locks } = this.options;
    if (name === this.databaseName) return;
    if (name === SYSADMIN) ensureSysadmin(this);
    if (locks.acquire(databaseLock(name), 'shared', Infinity) !== 'granted') throw cancellation();
    let shared: Database;
    try {
      if (!this.directory.exists(name)) throw databaseNotFound(name);
      shared = new Database(openStore(this, name));
    } catch (error) {
      locks.release(databaseLock(name));
      throw error;
    }
    this.closeDatabase();
    const transaction = new Transaction(name, shared, locks, this.settings, this.events);
    this.open = {
      transaction,
      catalog: new Catalog(transaction),
      largeObjects: new LargeObjects(this, transaction),
    };
  }

  closeDatabase(): void {
    if (!this.open) return;
    const { transaction } = this.open;
    destroyTemporaryValues(this);
    this.open = undefined;
    this.authority.reset();
    try {
      transaction.close();
    } finally {
      this.options.locks.release(databaseLock(transaction.databaseName));
    }
  }
}

function newRequest(client: Client | undefined): Request {
  return { client, startedAt: new Date(), warnings: new Set() };
}

export function databaseLock(name: string): string {
  return `database:${name}`;
}

export function databaseNotFound(name: string): SqlError {
  return new SqlError(Errors.databaseNotFound, `There is no database ${name}.`);
}

function noDatabase(): never {
  throw new SqlError(Errors.noDatabase, 'No database is open. Choose one with DATABASE name.');
}
