import type { StatementFiles } from '../../files/file.ts';
import { UTF8, type TextEncoding } from '../../types/encodings.ts';
import type { Progress } from '../../types/progress.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { TypeEnvironment } from '../../types/type-definition.ts';
import type { IndexStorage } from '../access-methods/index-storage.ts';
import type { EventsHost } from './events-host.ts';
import type { LargeObjectHost } from './large-object-host.ts';
import type { MemoryHost } from './named-memory.ts';
import type { RightsHost } from './rights-host.ts';
import type { RoutinesHost } from './routines-host.ts';
import type { SqlHost } from './sql-host.ts';
import type { StreamSupport } from './streams.ts';

/** What modules keep for one statement, each with its last step. */
export type StatementStates = Map<symbol, { readonly state: unknown; finish(): void }>;

/** What modules keep from one statement to the next. */
export type KeptStates = Map<symbol, unknown>;

/** All that the API can ask of the engine. A family with several calls is a member of its own. */
export interface Host extends TypeEnvironment {
  readonly events: EventsHost;
  readonly inTransaction: boolean;
  readonly rights: RightsHost;
  readonly routines: RoutinesHost;
  readonly sql: SqlHost;
  readonly files: StatementFiles;
  readonly largeObjects: LargeObjectHost;
  readonly memory: MemoryHost;
  readonly clientEncoding: TextEncoding;
  /** `undefined` for a type that has no `streamread` and `streamwrite`. */
  streamSupport(type: SqlType): StreamSupport | undefined;
  storage(name: string): IndexStorage;
  atomically<Result>(action: () => Result): Result;
  statementStates(): StatementStates;
  /** Those that last as long as plans do and, given a table, as long as its rows stay the same. */
  keptStates(table?: string): KeptStates;
  checkCancelled(): void;
  reportProgress(progress: Progress): void;
  warn(sqlstate: string, message: string): void;
}

let current: Host | undefined;

/** A thread serves one session at a time, so the host is simply that of the running statement. */
export function setHost(host: Host | undefined): void {
  current = host;
}

export function host(): Host {
  if (!current) throw new Error('The API can only be called while a statement is running.');
  return current;
}

/** Outside a statement, as in a module's own unit tests, there is no client to convert for. */
export function clientEncoding(): TextEncoding {
  return current?.clientEncoding ?? UTF8;
}
