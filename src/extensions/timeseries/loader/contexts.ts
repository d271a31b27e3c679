/**
 * A loader's settings, which all connections share from TSL_Init to TSL_Shutdown. They are in named
 * memory, as a 32-bit length and then JSON, so they are not part of any transaction.
 */
import {
  MI_OK,
  mi_lock_memory,
  mi_named_alloc,
  mi_named_free,
  mi_named_get,
  mi_unlock_memory,
  PER_SYSTEM,
  queryValue,
  ref,
} from '../../../udr-api/index.ts';
import { fromJson, toJson } from '../chunks/bytes.ts';
import { refuse } from '../refuse.ts';

export interface LoaderContext {
  readonly table: string;
  readonly column: string;
  readonly timeFormat?: string;
  readonly rejectFile?: string;
  readonly logFile?: string;
  /** The condition that a row must meet to be loaded into. */
  readonly where?: string;
  readonly template?: string;
}

const BLOCK_SIZE = 64 * 1024;
const LENGTH_SIZE = 4;

/** A handle means another table in each database. */
export function qualified(handle: string): string {
  return `timeseries loader ${queryValue<string>("SELECT DBINFO('dbname')")} ${handle}`;
}

export function findContext(name: string): LoaderContext | undefined {
  return locked(name, read);
}

/** Sets the context to what `change` makes of the present one. */
export function changeContext(
  name: string,
  change: (present: LoaderContext | undefined) => LoaderContext,
): void {
  mi_named_alloc(BLOCK_SIZE, name, PER_SYSTEM, ref());
  const isChanged = locked(name, (block) => {
    const bytes = toJson(change(read(block)));
    if (bytes.length > BLOCK_SIZE - LENGTH_SIZE) refuse("The loader's settings are too long.");
    block.set(bytes, LENGTH_SIZE);
    new DataView(block.buffer, block.byteOffset).setUint32(0, bytes.length);
    return true;
  });
  if (!isChanged) refuse('Another connection has just shut the loader down. Try again.');
}

export function removeContext(name: string): void {
  if (mi_lock_memory(name, PER_SYSTEM) === MI_OK) mi_named_free(name, PER_SYSTEM);
}

function read(block: Uint8Array): LoaderContext | undefined {
  const length = new DataView(block.buffer, block.byteOffset).getUint32(0);
  return length === 0 ? undefined : fromJson(block.slice(LENGTH_SIZE, LENGTH_SIZE + length));
}

function locked<T>(name: string, action: (block: Uint8Array) => T): T | undefined {
  if (mi_lock_memory(name, PER_SYSTEM) !== MI_OK) return undefined;
  try {
    const block = ref<Uint8Array | null>();
    mi_named_get(name, PER_SYSTEM, block);
    return action(block.value!);
  } finally {
    mi_unlock_memory(name, PER_SYSTEM);
  }
}
