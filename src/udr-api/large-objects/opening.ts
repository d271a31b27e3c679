import type { MI_CONNECTION, Ref } from '../handles.ts';
import { pointee, sourceBytes } from '../internal/arguments.ts';
import {
  createOpen,
  idAt,
  leadingBytes,
  openMode,
  orError,
  specOrDefault,
  whileOpen,
  withDescriptor,
} from '../internal/large-object-calls.ts';
import { MI_LO_RDONLY } from './constants.ts';
import type { MI_LO_FD, MI_LO_HANDLE, MI_LO_SPEC } from './types.ts';

/**
 * Makes an empty object and opens it. Its reference count is 0, so it is removed when the connection
 * closes, unless its handle is stored in a table or `mi_lo_increfcount` is called.
 *
 * @example
 * const handle = ref<MI_LO_HANDLE>();
 * const fd = mi_lo_create(null, null, MI_LO_RDWR, handle);
 */
export function mi_lo_create(
  _connection: MI_CONNECTION | null,
  spec: MI_LO_SPEC | null,
  flags: number,
  handle: Ref<MI_LO_HANDLE | null>,
): MI_LO_FD {
  return orError((objects) =>
    createOpen(objects, { spec: specOrDefault(spec), flags, contents: [] }, handle),
  );
}

/** As `mi_lo_create`, with the contents of `source` and, if `spec` is null, its characteristics. */
export function mi_lo_copy(
  _connection: MI_CONNECTION | null,
  source: MI_LO_HANDLE,
  spec: MI_LO_SPEC | null,
  flags: number,
  handle: Ref<MI_LO_HANDLE | null>,
): MI_LO_FD {
  return orError((objects) =>
    whileOpen(objects, idAt(source), MI_LO_RDONLY, (original) => {
      const chosen = pointee(spec) ? specOrDefault(spec) : original.status().spec;
      return createOpen(objects, { spec: chosen, flags, contents: original.chunks() }, handle);
    }),
  );
}

/** As `mi_lo_create`, with the first `length` bytes of `data` as contents. */
export function mi_lo_expand(
  _connection: MI_CONNECTION | null,
  handle: Ref<MI_LO_HANDLE | null>,
  data: Uint8Array | string,
  length: number,
  flags: number,
  spec: MI_LO_SPEC | null,
): MI_LO_FD {
  return orError((objects) => {
    const contents = [leadingBytes(sourceBytes(data), length)];
    return createOpen(objects, { spec: specOrDefault(spec), flags, contents }, handle);
  });
}

/**
 * Opens an object at position 0. This takes a shared lock on all of it for reading, or an update lock
 * for writing, unless the flags have `MI_LO_LOCKRANGE` or `MI_LO_DIRTY_READ`.
 */
export function mi_lo_open(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
  flags: number,
): MI_LO_FD {
  return orError((objects) => {
    const id = idAt(handle);
    return objects.open(id, openMode(flags, objects.status(id).spec.openFlags)).fd;
  });
}

/** Closing an object's last descriptor gives up its shared and update locks, but for REPEATABLE READ. */
export function mi_lo_close(_connection: MI_CONNECTION | null, fd: MI_LO_FD): number {
  return withDescriptor(fd, (object) => object.close());
}
