import { LargeObjectErrors } from '../../types/large-objects.ts';
import type { Int8Pointer, MI_CONNECTION } from '../handles.ts';
import { positionOf, refuse, wholeNumber, withDescriptor } from '../internal/large-object-calls.ts';
import type { OpenObject } from '../internal/large-object-host.ts';
import {
  MI_LO_CURRENT_END,
  MI_LO_EXCLUSIVE_MODE,
  MI_LO_MAX_END,
  MI_LO_SHARED_MODE,
} from './constants.ts';
import type { MI_LO_FD } from './types.ts';

const MAX_RANGE_BYTES = 2 ** 31;

/**
 * Locks `length` bytes, at most 2 GB, in `MI_LO_SHARED_MODE` or `MI_LO_EXCLUSIVE_MODE`. It waits as
 * SET LOCK MODE says. Gives `MI_ERROR` if the lock cannot be had, or if the object is not open with
 * `MI_LO_LOCKRANGE`. A wait that would be a deadlock is an error with ISAM code -143.
 */
export function mi_lo_lock(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  offset: Int8Pointer,
  whence: number,
  length: Int8Pointer,
  mode: number,
): number {
  return withDescriptor(fd, (object) => {
    if (mode !== MI_LO_SHARED_MODE && mode !== MI_LO_EXCLUSIVE_MODE) {
      refuse('MI_LO_SHARED_MODE or MI_LO_EXCLUSIVE_MODE', mode, LargeObjectErrors.badLockMode);
    }
    object.lock(
      ...rangeOf(object, offset, whence, length),
      mode === MI_LO_SHARED_MODE ? 'shared' : 'exclusive',
    );
  });
}

/**
 * Releases the shared and update locks on `length` bytes, at most 2 GB. An exclusive lock lasts until
 * the transaction ends, so this gives `MI_ERROR` if the range has one, as it does if the object is
 * not open with `MI_LO_LOCKRANGE`.
 */
export function mi_lo_unlock(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  offset: Int8Pointer,
  whence: number,
  length: Int8Pointer,
): number {
  return withDescriptor(fd, (object) => object.unlock(...rangeOf(object, offset, whence, length)));
}

function rangeOf(
  object: OpenObject,
  offset: Int8Pointer,
  whence: number,
  length: Int8Pointer,
): [start: number, end: number] {
  const { negativeStart, badRange } = LargeObjectErrors;
  const start = wholeNumber(positionOf(object, offset, whence), 0, negativeStart);
  const count = wholeNumber(length, MI_LO_CURRENT_END, badRange);
  if (count === MI_LO_MAX_END) return [start, Infinity];
  if (count === MI_LO_CURRENT_END) return [start, Math.max(start, object.status().size)];
  if (count > MAX_RANGE_BYTES) refuse('a range of at most 2 GB', length, badRange);
  return [start, wholeNumber(start + count, 0, badRange)];
}
