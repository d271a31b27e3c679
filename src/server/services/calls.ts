/** The two ends of a call to a service, whatever carries it between them. */
import type { ServerCalls, Services } from '../../engine/services.ts';
import type { Caller, Providers } from './provider.ts';

export interface Call {
  readonly service: keyof Services;
  readonly method: string;
  readonly args: readonly unknown[];
}

type AnyMethods = Record<string, (...args: readonly unknown[]) => unknown>;

/** The session's end: turns `ask.service.method(...args)` into a `Call`. */
export function serverCalls(ask: (call: Call) => unknown, tell: (call: Call) => void): ServerCalls {
  return { ask: stubs(ask), tell: stubs(tell) };
}

function stubs(send: (call: Call) => unknown): Services {
  return membersOnDemand((service) =>
    membersOnDemand((method) => (...args: unknown[]) => {
      return send({ service: service as keyof Services, method, args });
    }),
  ) as Services;
}

function membersOnDemand(make: (name: string) => unknown): object {
  return new Proxy<Record<string, unknown>>(Object.create(null), {
    get: (made, name) => (typeof name === 'string' ? (made[name] ??= make(name)) : undefined),
  });
}

/** The main thread's end, for one session. */
export class Dispatcher {
  private readonly served: Partial<Record<keyof Services, AnyMethods>> = {};

  constructor(
    private readonly providers: Providers,
    private readonly caller: Caller,
  ) {}

  /** Returns the result, or a promise of it. */
  dispatch({ service, method, args }: Call): unknown {
    this.served[service] ??= this.providers[service].serve(this.caller) as unknown as AnyMethods;
    return this.served[service][method]!(...args);
  }

  interrupt(): void {
    for (const provider of Object.values(this.providers)) provider.interrupt?.(this.caller);
  }

  leave(): void {
    for (const provider of Object.values(this.providers)) provider.leave?.(this.caller);
  }
}
