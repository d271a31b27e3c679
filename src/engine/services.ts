/** What sessions share. Each service lives on the server's main thread, in `server/services/`. */
import type { LockService } from '../storage/locks.ts';
import type { AccountService } from './privileges/accounts.ts';
import type { SharedMemory } from './routines/named-memory.ts';

/** Arguments and results are copied by structured clone, which shares a `SharedArrayBuffer`. */
export interface Services {
  readonly accounts: AccountService;
  readonly locks: LockService;
  readonly memory: SharedMemory;
  readonly scheduler: SchedulerService;
  readonly verifiedFiles: VerifiedFiles;
}

/** The databases whose keys have been verified since the server started. */
export interface VerifiedFiles {
  has(database: string): boolean;
  add(database: string): void;
}

export interface SchedulerService {
  /** The memory of the server's `Clock`. */
  clockMemory(): SharedArrayBuffer;
  /** A transaction that changed the scheduler's tables has committed. */
  tasksChanged(): void;
}

/** A session's way to the services. Its calls arrive in the order in which it made them. */
export interface ServerCalls {
  /** Blocks until the answer comes. A `SqlError` that the service throws is thrown here. */
  readonly ask: Services;
  /** Does not wait, so the result is lost and a failure is only logged. */
  readonly tell: { readonly [Name in keyof Services]: Unanswered<Services[Name]> };
}

type Unanswered<Service> = {
  readonly [Method in keyof Service]: Service[Method] extends (...args: infer Args) => unknown
    ? (...args: Args) => void
    : never;
};
