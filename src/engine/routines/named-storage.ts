/**
 * The storage that modules ask for by name. Each has a space of its own, made by its first write
 * and noted among the catalog's keys, in space 0:
 *
 *     storage/<name>   the number of the space, as text
 *
 * That is no catalog object, so a write in the middle of a statement makes no plan stale.
 */
import { ModuleStorage } from '../../access-methods/module-storage.ts';
import type { Database } from '../../storage/database.ts';
import { prefixRange, type KeySpace } from '../../storage/key-space.ts';
import type {
  IndexStorage,
  StorageEntry,
  StorageRange,
} from '../../udr-api/access-methods/index-storage.ts';
import type { Context } from '../session/context.ts';

const PREFIX = 'storage/';

const knownSpaces = new WeakMap<Database, { changes: number; byName: Map<string, number> }>();

export class NamedStorage implements IndexStorage {
  private readonly key: Buffer;

  constructor(
    private readonly context: Context,
    private readonly name: string,
  ) {
    this.key = Buffer.from(PREFIX + name);
  }

  get(key: Uint8Array): Uint8Array | undefined {
    return this.existing()?.get(key);
  }

  scan(range?: StorageRange): IterableIterator<StorageEntry> {
    return this.existing()?.scan(range) ?? [].values();
  }

  put(key: Uint8Array, value?: Uint8Array): void {
    this.writable().put(key, value);
  }

  delete(key: Uint8Array): boolean {
    return this.writable().delete(key);
  }

  /** Looked up again after any change, since a rollback can take the space away. */
  private existing(): IndexStorage | undefined {
    const { context } = this;
    context.transaction.hasRead = true;
    const database = context.transaction.shared;
    let known = knownSpaces.get(database);
    if (known?.changes !== database.changes) {
      knownSpaces.set(database, (known = { changes: database.changes, byName: new Map() }));
    }
    const space =
      known.byName.get(this.name) ?? Number(directory(context).get(this.key)?.toString() ?? 0);
    known.byName.set(this.name, space);
    if (space === 0) return undefined;
    const entries = database.packedKeys(space);
    return new ModuleStorage(entries, () => context.checkCancelled());
  }

  private writable(): IndexStorage {
    const { context } = this;
    context.runner.beginRoutineWrite();
    const existing = this.existing();
    if (existing) return existing;
    directory(context).put(this.key, Buffer.from(String(context.catalog.newSpace(false))));
    return this.existing()!;
  }
}

export function storageNames(context: Context): string[] {
  return storageSpaces(context).map(({ name }) => name);
}

export function storageSpaces(context: Context): { name: string; space: number }[] {
  const entries = [...directory(context).scan(prefixRange(Buffer.from(PREFIX)))];
  return entries.map(({ key, value }) => ({
    name: key.toString().slice(PREFIX.length),
    space: Number(value.toString()),
  }));
}

/** Removes the storage that is named after a module. */
export function dropNamedStorage(context: Context, module: string): void {
  const names = directory(context);
  for (const { key, value } of [...names.scan(prefixRange(Buffer.from(PREFIX)))]) {
    if (key.toString().slice(PREFIX.length).split('.')[0] !== module) continue;
    context.transaction.shared.clearSpace(Number(value.toString()));
    names.delete(key);
  }
}

function directory({ transaction }: Context): KeySpace {
  return transaction.shared.keys(0);
}
