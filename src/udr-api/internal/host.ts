import type { StatementFiles } from '../../files/file.ts';
import type { IndexStorage } from '../access-methods/index-storage.ts';

/** What modules keep for one statement, each with its last step. */
export type StatementStates = Map<symbol, { readonly state: unknown; finish(): void }>;

/** All that the API can ask of the engine. */
export interface Host {
  readonly files: StatementFiles;
  storage(name: string): IndexStorage;
  atomically<Result>(action: () => Result): Result;
  statementStates(): StatementStates;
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
