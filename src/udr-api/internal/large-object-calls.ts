/** What the `mi_lo_*` functions share: reading their arguments, and turning failures into codes. */
import { FileErrors } from '../../files/file.ts';
import { Errors } from '../../types/conditions.ts';
import {
  DEFAULT_SPEC,
  HANDLE_BYTES,
  handleOf,
  idOf,
  LargeObjectErrors,
  type ObjectId,
  type ObjectSpec,
} from '../../types/large-objects.ts';
import { SqlError } from '../../types/sql-error.ts';
import { MI_ERROR, MI_OK } from '../constants.ts';
import type { Int8Pointer, Pointer, Ref } from '../handles.ts';
import * as Lo from '../large-objects/constants.ts';
import type { MI_LO_FD, MI_LO_HANDLE, MI_LO_SPEC } from '../large-objects/types.ts';
import { isCell, pointee } from './arguments.ts';
import { describeValue } from './descriptors.ts';
import { host } from './host.ts';
import type { LargeObjectHost, OpenMode, OpenObject } from './large-object-host.ts';

/** The failures that a module is told of by a return code. */
const RETURNED = [
  LargeObjectErrors.badArgument,
  LargeObjectErrors.badDescriptor,
  FileErrors.cannotRead,
  FileErrors.cannotWrite,
  Errors.tableNotFound,
  Errors.columnNotFound,
];

/** `null` if the action fails. */
export function orNull<Result>(action: (objects: LargeObjectHost) => Result): Result | null {
  const objects = host().largeObjects;
  try {
    return action(objects);
  } catch (error) {
    if (!(error instanceof SqlError) || !RETURNED.some((condition) => error.is(condition)))
      throw error;
    // Trying again cannot help: the transaction has to end.
    if (error.isam === LargeObjectErrors.deadlock.isam) throw error;
    objects.lastError = error;
    return null;
  }
}

/** The action's number, `MI_OK` if it has none, or `MI_ERROR` if it fails. */
export function orError(action: (objects: LargeObjectHost) => number | void): number {
  return orNull((objects) => action(objects) ?? MI_OK) ?? MI_ERROR;
}

export function withDescriptor(
  fd: MI_LO_FD,
  action: (object: OpenObject) => number | void,
): number {
  return orError((objects) => action(objects.descriptor(fd)));
}

export function refuse(
  expected: string,
  given: unknown,
  condition = LargeObjectErrors.badArgument,
): never {
  throw new SqlError(condition, `Expected ${expected}, but got ${describeValue(given)}.`);
}

export function idAt(handle: Pointer<MI_LO_HANDLE>): ObjectId {
  return idOf(pointee(handle));
}

/** Takes an `mi_int8 *` or an `mi_integer`. */
export function wholeNumber(
  pointer: unknown,
  least = Number.MIN_SAFE_INTEGER,
  condition = LargeObjectErrors.badArgument,
): number {
  const value = pointee(pointer);
  const number = typeof value === 'bigint' ? Number(value) : value;
  if (Number.isSafeInteger(number) && (number as number) >= least) return number as number;
  const bound = least > Number.MIN_SAFE_INTEGER ? `from ${least}` : 'of a size up';
  return refuse(`a whole number ${bound} to 2^53 - 1`, value, condition);
}

/** The first `length` bytes of a buffer. */
export function leadingBytes(buffer: Uint8Array, length: number): Uint8Array {
  const count = wholeNumber(length, 0);
  if (buffer instanceof Uint8Array && count <= buffer.length) return buffer.subarray(0, count);
  return refuse(`a buffer of at least ${count} bytes`, buffer);
}

export function requireCell<T>(cell: Ref<T>): Ref<T> {
  return isCell(cell) ? cell : refuse('a cell made by ref()', cell);
}

/** May be negative. */
export function positionOf(object: OpenObject, offset: Int8Pointer, whence: number): number {
  const distance = wholeNumber(offset);
  if (whence === Lo.MI_LO_SEEK_SET) return distance;
  if (whence === Lo.MI_LO_SEEK_CUR) return wholeNumber(object.position + distance);
  if (whence === Lo.MI_LO_SEEK_END) return wholeNumber(object.status().size + distance);
  return refuse(
    'MI_LO_SEEK_SET, MI_LO_SEEK_CUR or MI_LO_SEEK_END',
    whence,
    LargeObjectErrors.badWhence,
  );
}

export interface SpecHolder extends MI_LO_SPEC {
  spec: ObjectSpec;
  isFreed?: boolean;
}

export function specHolder(spec: MI_LO_SPEC): SpecHolder {
  const holder = pointee(spec) as SpecHolder;
  const isUsable = holder?.handle === 'MI_LO_SPEC' && !holder.isFreed;
  return isUsable ? holder : refuse('an MI_LO_SPEC that has not been freed', spec);
}

export function specOrDefault(spec: MI_LO_SPEC | null): ObjectSpec {
  return spec && pointee(spec) ? specHolder(spec).spec : DEFAULT_SPEC;
}

const ACCESS = Lo.MI_LO_RDONLY | Lo.MI_LO_WRONLY | Lo.MI_LO_RDWR;
const LOCKING = Lo.MI_LO_LOCKALL | Lo.MI_LO_LOCKRANGE;
const DIRTINESS = Lo.MI_LO_DIRTY_READ | Lo.MI_LO_NODIRTY_READ;
const HINTS =
  Lo.MI_LO_RANDOM |
  Lo.MI_LO_SEQUENTIAL |
  Lo.MI_LO_FORWARD |
  Lo.MI_LO_REVERSE |
  Lo.MI_LO_BUFFER |
  Lo.MI_LO_NOBUFFER;
const ALL_ACCESS = ACCESS | DIRTINESS | Lo.MI_LO_APPEND | Lo.MI_LO_TRUNC;
const OPEN_FLAGS = ALL_ACCESS | LOCKING | HINTS;

/** Where the flags say nothing of access, or nothing of locking, the object's defaults do. */
export function openMode(given: number, defaults: number): OpenMode {
  const inherited = [ALL_ACCESS, LOCKING].map((group) => (given & group ? 0 : defaults & group));
  const flags = inherited.reduce((all, group) => all | group, given);
  const has = (bits: number): boolean => (flags & bits) !== 0;
  const hasSeveral = (group: number): boolean => (flags & group & ((flags & group) - 1)) !== 0;
  const writes = has(Lo.MI_LO_WRONLY | Lo.MI_LO_RDWR | Lo.MI_LO_TRUNC);
  const isContradictory =
    [ACCESS, LOCKING, DIRTINESS].some(hasSeveral) ||
    (writes && has(Lo.MI_LO_RDONLY | Lo.MI_LO_DIRTY_READ));
  if ((given & OPEN_FLAGS) !== given || isContradictory) {
    refuse(
      'MI_LO_* flags that do not contradict each other',
      given,
      LargeObjectErrors.badOpenFlags,
    );
  }
  return {
    reads: !has(Lo.MI_LO_WRONLY),
    writes,
    appends: has(Lo.MI_LO_APPEND),
    truncates: has(Lo.MI_LO_TRUNC),
    isDirty: has(Lo.MI_LO_DIRTY_READ),
    locksRanges: has(Lo.MI_LO_LOCKRANGE),
  };
}

/** Opens an object for as long as the action takes. */
export function whileOpen<Result>(
  objects: LargeObjectHost,
  id: ObjectId,
  flags: number,
  action: (object: OpenObject) => Result,
): Result {
  const object = objects.open(id, openMode(flags, objects.status(id).spec.openFlags));
  try {
    return action(object);
  } finally {
    object.close();
  }
}

/** Makes an object and opens it. The handle goes into the bytes that the cell holds, or new ones. */
export function createOpen(
  objects: LargeObjectHost,
  { spec, flags, contents }: { spec: ObjectSpec; flags: number; contents: Iterable<Uint8Array> },
  handle: Ref<MI_LO_HANDLE | null>,
): MI_LO_FD {
  const mode = openMode(flags, spec.openFlags);
  const target = requireCell(handle).value ?? new Uint8Array(HANDLE_BYTES);
  const room = leadingBytes(target, HANDLE_BYTES);
  const id = objects.create(spec, contents, spec.flags & Lo.MI_LO_ATTR_TEMP ? 'private' : 'new');
  room.set(handleOf(id));
  handle.value = target;
  return objects.open(id, { ...mode, truncates: false }).fd;
}
