import type { MemoryHost, Names } from '../../udr-api/internal/named-memory.ts';
import type { Context } from '../session/context.ts';
import { cancellation } from '../session/transaction.ts';

/** The server's PER_SYSTEM blocks. */
export interface SharedMemory {
  /** `undefined` if the name is taken. */
  allocate(name: string, length: number): SharedArrayBuffer | undefined;
  find(name: string): SharedArrayBuffer | undefined;
  free(name: string): void;
}

export function memoryHost(context: Context): MemoryHost {
  return {
    system: new SystemNames(context),
    transaction: () => context.transaction.identity,
    statement: () => context.request,
  };
}

/** The locks are the lock manager's, so it sees their deadlocks and frees them on a disconnect. */
class SystemNames implements Names {
  private readonly held = new Set<string>();

  constructor(private readonly context: Context) {}

  private get shared(): SharedMemory {
    return this.context.options.server.ask.memory;
  }

  allocate(name: string, length: number): Uint8Array | undefined {
    return view(this.shared.allocate(name, length));
  }

  find(name: string): Uint8Array | undefined {
    return view(this.shared.find(name));
  }

  free(name: string): void {
    this.shared.free(name);
  }

  lock(name: string, wait: boolean): boolean {
    if (this.held.has(name)) return false;
    const { locks } = this.context.options;
    const outcome = locks.acquire(resourceOf(name), 'exclusive', wait ? Infinity : 0);
    if (outcome === 'cancelled') throw cancellation();
    if (outcome === 'granted') this.held.add(name);
    return outcome === 'granted';
  }

  unlock(name: string): boolean {
    if (!this.held.delete(name)) return false;
    this.context.options.locks.release(resourceOf(name));
    return true;
  }
}

function view(memory: SharedArrayBuffer | undefined): Uint8Array | undefined {
  return memory && new Uint8Array(memory);
}

function resourceOf(name: string): string {
  return `memory:${name}`;
}
