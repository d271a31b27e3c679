/** The named blocks of one duration, as one session sees them. */
export interface Names {
  /** `undefined` if the name is taken. */
  allocate(name: string, length: number): Uint8Array | undefined;
  find(name: string): Uint8Array | undefined;
  free(name: string): void;
  /** False if it is held and `wait` is not set, or if the wait could never end. */
  lock(name: string, wait: boolean): boolean;
  /** False if the session does not hold it. */
  unlock(name: string): boolean;
}

export interface MemoryHost {
  readonly system: Names;
  /** The same object for as long as the transaction lasts. */
  transaction(): object;
  /** Likewise for the client's statement. */
  statement(): object;
}

/** Only one session can reach these, so whoever holds a lock is the one who would wait for it. */
class LocalNames implements Names {
  private readonly blocks = new Map<string, Uint8Array>();
  private readonly locked = new Set<string>();

  allocate(name: string, length: number): Uint8Array | undefined {
    if (this.blocks.has(name)) return undefined;
    return this.blocks.set(name, new Uint8Array(length)).get(name);
  }

  find(name: string): Uint8Array | undefined {
    return this.blocks.get(name);
  }

  free(name: string): void {
    this.blocks.delete(name);
  }

  lock(name: string): boolean {
    return !this.locked.has(name) && this.locked.add(name).has(name);
  }

  unlock(name: string): boolean {
    return this.locked.delete(name);
  }
}

const namesByOwner = new WeakMap<object, Map<number, Names>>();

/** The names vanish with their owner, so nothing has to be told when a duration ends. */
export function localNames(owner: object, duration: number): Names {
  const byDuration = namesByOwner.get(owner) ?? new Map<number, Names>();
  namesByOwner.set(owner, byDuration);
  if (!byDuration.has(duration)) byDuration.set(duration, new LocalNames());
  return byDuration.get(duration)!;
}
