import type { Services } from '../../engine/services.ts';

/** The session that a service is serving. */
export interface Caller {
  readonly id: number;
  readonly user: string;
  /** Whether its running statement has been cancelled, or its client has gone. */
  isCancelled(): boolean;
}

/** The main thread's side of a service, of which a server has one. */
export interface Provider<Service> {
  /** Called when a session first uses the service. */
  serve(caller: Caller): Methods<Service>;
  /** The session was cancelled. A promise that it waits for must settle soon, or it loses its thread. */
  interrupt?(caller: Caller): void;
  /** The session has rolled back, or its thread is gone. Called even if it never used the service. */
  leave?(caller: Caller): void;
}

/** A method must not block. To make the session wait, it returns a promise. */
export type Methods<Service> = {
  readonly [Method in keyof Service]: Service[Method] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Result | Promise<Result>
    : never;
};

export type Providers = { readonly [Name in keyof Services]: Provider<Services[Name]> };
