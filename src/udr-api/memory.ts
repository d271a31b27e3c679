/**
 * Memory. The garbage collector keeps a block for as long as anything refers to it, so a duration
 * matters only to named memory: it says how long the name can be found, and by whom.
 */
import { MI_ERROR, MI_OK } from './constants.ts';
import type { Ref } from './handles.ts';
import { isCell, isCount } from './internal/arguments.ts';
import { currentCall } from './internal/calls.ts';
import { host } from './internal/host.ts';
import { localNames, type Names } from './internal/named-memory.ts';

/** One call of a routine. It is the default. */
export const PER_ROUTINE = 1;
/** An older name for `PER_ROUTINE`. */
export const PER_FUNCTION = PER_ROUTINE;
/** The innermost statement, which may be one that a routine runs. */
export const PER_COMMAND = 2;
/** The client's statement. */
export const PER_STATEMENT = 4;
/** Up to the next commit or rollback. */
export const PER_TRANSACTION = 8;
/** The connection. */
export const PER_SESSION = 32;
/** Until the server stops. Every connection sees the same bytes, so take the lock to change them. */
export const PER_SYSTEM = 64;
/** The client's statement. */
export const PER_STMT_EXEC = 128;
/** The client's statement. */
export const PER_STMT_PREP = 256;

/** There is already a block of this name and duration. */
export const MI_NAME_ALREADY_EXISTS = 1;
/** There is no block of this name and duration. */
export const MI_NO_SUCH_NAME = 2;
/** The block is locked. */
export const MI_LOCK_IS_BUSY = 3;
/** The wait for the lock would never end. */
export const MI_POTENTIAL_DEADLOCK = 4;

const STATEMENT_DURATIONS = [PER_COMMAND, PER_STATEMENT, PER_STMT_EXEC, PER_STMT_PREP];
const DURATIONS = [PER_ROUTINE, ...STATEMENT_DURATIONS, PER_TRANSACTION, PER_SESSION, PER_SYSTEM];
const MAX_BYTES = 2 ** 31 - 1;

const currentDurations = new WeakMap<object, number>();

/** Each call has its own array of arguments, whereas its MI_FPARAM serves the next call too. */
function thisCall(): object {
  return currentCall()?.args ?? host().memory.statement();
}

function isSize(length: number): boolean {
  return isCount(length) && length <= MAX_BYTES;
}

/** Gives `length` zero bytes, aligned for any type; `null` for a bad length. */
export function mi_alloc(length: number): Uint8Array | null {
  return isSize(length) ? new Uint8Array(length) : null;
}

/** The same as `mi_alloc`, which also gives zeros. */
export function mi_zalloc(length: number): Uint8Array | null {
  return mi_alloc(length);
}

/** The same, and `null` for a bad duration. */
export function mi_dalloc(length: number, duration: number): Uint8Array | null {
  return DURATIONS.includes(duration) ? mi_alloc(length) : null;
}

/** Gives a new block that starts with as much of the old one as fits. */
export function mi_realloc(block: Uint8Array | null, length: number): Uint8Array | null {
  if (block !== null && !(block instanceof Uint8Array)) return null;
  const moved = mi_alloc(length);
  if (block) moved?.set(block.subarray(0, length));
  return moved;
}

/** The garbage collector frees the block, so this has nothing to do. */
export function mi_free(_block: unknown): void {}

/** Sets the duration for the rest of this call. Returns the one before, or `MI_ERROR`. */
export function mi_switch_mem_duration(duration: number): number {
  if (!DURATIONS.includes(duration)) return MI_ERROR;
  const previous = currentDurations.get(thisCall()) ?? PER_ROUTINE;
  currentDurations.set(thisCall(), duration);
  return previous;
}

function namesOf(duration: number): Names {
  const { memory } = host();
  if (duration === PER_SYSTEM) return memory.system;
  if (duration === PER_SESSION) return localNames(memory, duration);
  if (duration === PER_TRANSACTION) return localNames(memory.transaction(), duration);
  if (duration === PER_COMMAND) return localNames(host().statementStates(), duration);
  return localNames(duration === PER_ROUTINE ? thisCall() : memory.statement(), duration);
}

function named(name: string, duration: number, action: (names: Names) => number): number {
  const isValid = typeof name === 'string' && name !== '' && DURATIONS.includes(duration);
  return isValid ? action(namesOf(duration)) : MI_ERROR;
}

function deliver(
  cell: Ref<unknown>,
  find: () => Uint8Array | undefined,
  otherwise: number,
): number {
  if (!isCell(cell)) return MI_ERROR;
  cell.value = find() ?? null;
  return cell.value ? MI_OK : otherwise;
}

/** Makes a block of zeros that `mi_named_get` can find. Gives `MI_OK` or `MI_NAME_ALREADY_EXISTS`. */
export function mi_named_alloc(
  length: number,
  name: string,
  duration: number,
  block: Ref<Uint8Array | null> | Ref<unknown>,
): number {
  if (!isSize(length)) return MI_ERROR;
  return named(name, duration, (names) =>
    deliver(block, () => names.allocate(name, length), MI_NAME_ALREADY_EXISTS),
  );
}

/** The same as `mi_named_alloc`, which also gives zeros. */
export const mi_named_zalloc: typeof mi_named_alloc = mi_named_alloc;

/** Finds a block by its name and its duration. Gives `MI_OK` or `MI_NO_SUCH_NAME`. */
export function mi_named_get(
  name: string,
  duration: number,
  block: Ref<Uint8Array | null> | Ref<unknown>,
): number {
  return named(name, duration, (names) => deliver(block, () => names.find(name), MI_NO_SUCH_NAME));
}

/** Forgets the name, and gives up the session's lock on it. Whoever has the block can still use it. */
export function mi_named_free(name: string, duration: number): void {
  named(name, duration, (names) => {
    names.free(name);
    names.unlock(name);
    return MI_OK;
  });
}

function lock(name: string, duration: number, wait: boolean): number {
  return named(name, duration, (names) => {
    if (!names.find(name)) return MI_NO_SUCH_NAME;
    if (!names.lock(name, wait)) return wait ? MI_POTENTIAL_DEADLOCK : MI_LOCK_IS_BUSY;
    // Its last holder may have freed it.
    if (names.find(name)) return MI_OK;
    names.unlock(name);
    return MI_NO_SUCH_NAME;
  });
}

/**
 * Waits for a block's lock, and holds it until `mi_unlock_memory` or the end of the connection. Gives
 * `MI_OK`, `MI_NO_SUCH_NAME`, or `MI_POTENTIAL_DEADLOCK`, also if the session holds it already.
 */
export function mi_lock_memory(name: string, duration: number): number {
  return lock(name, duration, true);
}

/** The same, but gives `MI_LOCK_IS_BUSY` instead of waiting. */
export function mi_try_lock_memory(name: string, duration: number): number {
  return lock(name, duration, false);
}

/** Gives `MI_OK`, `MI_NO_SUCH_NAME`, or `MI_ERROR` if the session does not hold the lock. */
export function mi_unlock_memory(name: string, duration: number): number {
  return named(name, duration, (names) => {
    if (names.unlock(name)) return MI_OK;
    return names.find(name) ? MI_ERROR : MI_NO_SUCH_NAME;
  });
}
