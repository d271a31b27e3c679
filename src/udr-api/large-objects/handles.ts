/** What is done to an object through its handle, without opening it. */
import { encodeHandleList, HANDLE_BYTES, handleOf } from '../../types/large-objects.ts';
import { MI_OK } from '../constants.ts';
import type { MI_CONNECTION, Ref } from '../handles.ts';
import { host } from '../internal/host.ts';
import {
  idAt,
  leadingBytes,
  orError,
  orNull,
  refuse,
  requireCell,
  wholeNumber,
} from '../internal/large-object-calls.ts';
import type { MI_LO_HANDLE, MI_LO_LIST } from './types.ts';

/**
 * Why an `mi_lo_*` function last failed in this session. Thrown, it fails the statement with its own
 * SQLCODE and ISAM code.
 *
 * @example
 * if (mi_lo_write(null, fd, bytes, bytes.length) === MI_ERROR) throw lastLargeObjectError();
 */
export function lastLargeObjectError():
  (Error & { readonly sqlcode: number; readonly isam: number | undefined }) | undefined {
  return host().largeObjects.lastError;
}

/** For a handle that a module stores by itself. Returns the new count. */
export function mi_lo_increfcount(_connection: MI_CONNECTION | null, handle: MI_LO_HANDLE): number {
  return orError((objects) => objects.addReference(idAt(handle), 1));
}

/** Returns the new count. At 0 the commit removes the object, unless a session still uses it. */
export function mi_lo_decrefcount(_connection: MI_CONNECTION | null, handle: MI_LO_HANDLE): number {
  return orError((objects) => objects.addReference(idAt(handle), -1));
}

/** Removes the object without waiting for the connection to close, if nothing refers to it or uses it. */
export function mi_lo_release(_connection: MI_CONNECTION | null, handle: MI_LO_HANDLE): number {
  return orError((objects) => objects.release(idAt(handle)));
}

/** Removes the object even if it is open. Its reference count must be 0. */
export function mi_lo_delete_immediate(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
): number {
  return orError((objects) => objects.delete(idAt(handle)));
}

/** `MI_OK` if the handle stands for an object that exists, and 1 if not. */
export function mi_lo_validate(_connection: MI_CONNECTION | null, handle: MI_LO_HANDLE): number {
  return orNull((objects) => objects.status(idAt(handle))) ? MI_OK : 1;
}

/** Overwrites a handle so that it stands for no object. */
export function mi_lo_invalidate(_connection: MI_CONNECTION | null, handle: MI_LO_HANDLE): number {
  return orError(() => void leadingBytes(handle, HANDLE_BYTES).fill(0));
}

/** 0 if the handles stand for the same object, and 1 if not. */
export function mi_lo_ptr_cmp(
  _connection: MI_CONNECTION | null,
  first: MI_LO_HANDLE,
  second: MI_LO_HANDLE,
): number {
  return orError(() => (idAt(first) === idAt(second) ? 0 : 1));
}

/** The handle as 144 hexadecimal digits. */
export function mi_lo_to_string(handle: MI_LO_HANDLE): string | null {
  return orNull(() => Buffer.from(handleOf(idAt(handle))).toString('hex'));
}

/** The reverse of `mi_lo_to_string`. */
export function mi_lo_from_string(text: string): MI_LO_HANDLE | null {
  return orNull(() => handleOf(idAt(Buffer.from(String(text).trim(), 'hex'))));
}

/** Makes what a type's `lohandles` function returns, of the first `count` handles. */
export function mi_lo_lolist_create(
  _connection: MI_CONNECTION | null,
  count: number,
  handles: readonly MI_LO_HANDLE[],
  list: Ref<MI_LO_LIST | null>,
): number {
  return orError(() => {
    const length = wholeNumber(count, 0);
    if (!Array.isArray(handles) || handles.length < length) refuse(`${length} handles`, handles);
    requireCell(list).value = encodeHandleList(handles.slice(0, length).map(idAt));
  });
}
