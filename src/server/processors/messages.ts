/** What the main thread and a worker post to each other. `signals.ts` has what they share. */
import type { MessagePort } from 'node:worker_threads';
import type { FilePolicy } from '../../files/file-area.ts';
import type { Call } from '../services/calls.ts';
import type { BackendKey } from '../wire/frontend.ts';
import type { SignalMemory } from './signals.ts';

/** An authenticated client, and what its session needs to know of the server. */
export interface SessionRequest {
  readonly key: BackendKey;
  readonly user: string;
  readonly database: string;
  /** As the client gave them at start-up. */
  readonly parameters: ReadonlyMap<string, string>;
  /** The server's own values for settings that the client may give too. */
  readonly defaults?: readonly [name: string, value: string][];
  readonly databaseDirectory: string;
  readonly moduleDirectories: readonly string[];
  readonly files: FilePolicy;
}

/** The client's socket, if the worker may use it. */
export interface LentSocket {
  readonly descriptor: number;
  /** Says who may read it. */
  readonly loan: SharedArrayBuffer;
}

export interface WorkerSetup {
  readonly memoryMb: number;
}

/** Posted by a worker that has outgrown its memory, whoever has it at the time. */
export const OVER_LIMIT = 'over limit';

export type ToWorker =
  | {
      readonly kind: 'open';
      readonly request: SessionRequest;
      readonly socket: LentSocket | undefined;
      readonly memory: SignalMemory;
      /** Answers to calls come here, so that a worker can wait for one without reading its input. */
      readonly replies: MessagePort;
    }
  | { readonly kind: 'input'; readonly bytes: Uint8Array }
  /** Makes an idle worker look at its signals. */
  | { readonly kind: 'wake' };

export type FromWorker =
  | { readonly kind: 'output'; readonly bytes: Uint8Array }
  /** There is room for input again. */
  | { readonly kind: 'drained' }
  /** The worker has stopped polling the socket. */
  | { readonly kind: 'inputReturned' }
  /** The alarm is set for earlier than the main thread would look at it. */
  | { readonly kind: 'alarmSet' }
  /** A call to a service. Only `ask` is answered. */
  | { readonly kind: 'ask' | 'tell'; readonly call: Call }
  /** A fault of the server, for the log. */
  | { readonly kind: 'fault'; readonly stack: string }
  /** The session has rolled back. */
  | { readonly kind: 'closed'; readonly reusable: boolean };
