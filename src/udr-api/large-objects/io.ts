import { LargeObjectErrors } from '../../types/large-objects.ts';
import { MI_ERROR } from '../constants.ts';
import type { Destination, Int8Pointer, MI_CONNECTION, Pointer, Ref } from '../handles.ts';
import { filling, sourceBytes } from '../internal/arguments.ts';
import {
  leadingBytes,
  positionOf,
  requireCell,
  wholeNumber,
  withDescriptor,
} from '../internal/large-object-calls.ts';
import type { MI_LO_FD } from './types.ts';

/** Reads up to `length` bytes at the position, and moves it on. Returns the count: 0 at the end. */
export function mi_lo_read(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: Destination,
  length: number,
): number {
  return withDescriptor(fd, (object) =>
    filling(buffer, wholeNumber(length, 0), (target) => object.read(leadingBytes(target, length))),
  );
}

/**
 * Writes at the position, or under `MI_LO_APPEND` at the end, and returns the count. A gap before the
 * bytes reads as zeros. They, or the whole object, stay locked exclusively until the transaction ends.
 */
export function mi_lo_write(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: Pointer<Uint8Array | string>,
  length: number,
): number {
  return withDescriptor(fd, (object) => {
    const bytes = leadingBytes(sourceBytes(buffer), length);
    object.write(bytes);
    return bytes.length;
  });
}

/** `mi_lo_seek`, then `mi_lo_read`. */
export function mi_lo_readwithseek(
  connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: Destination,
  length: number,
  offset: Int8Pointer,
  whence: number,
): number {
  if (mi_lo_seek(connection, fd, offset, whence, null) === MI_ERROR) return MI_ERROR;
  return mi_lo_read(connection, fd, buffer, length);
}

/** `mi_lo_seek`, then `mi_lo_write`. */
export function mi_lo_writewithseek(
  connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  buffer: Pointer<Uint8Array | string>,
  length: number,
  offset: Int8Pointer,
  whence: number,
): number {
  if (mi_lo_seek(connection, fd, offset, whence, null) === MI_ERROR) return MI_ERROR;
  return mi_lo_write(connection, fd, buffer, length);
}

/** Moves the position, which may pass the end but not the start, and gives it in `position`. */
export function mi_lo_seek(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  offset: Int8Pointer,
  whence: number,
  position: Ref<bigint> | null,
): number {
  return withDescriptor(fd, (object) => {
    const target = wholeNumber(
      positionOf(object, offset, whence),
      0,
      LargeObjectErrors.badPosition,
    );
    if (position) requireCell(position).value = BigInt(target);
    object.position = target;
  });
}

/** Gives the position. */
export function mi_lo_tell(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  position: Ref<bigint>,
): number {
  return withDescriptor(fd, (object) => {
    requireCell(position).value = BigInt(object.position);
  });
}

/** Cuts the object to `size` bytes, or fills it up with zeros. The position stays. */
export function mi_lo_truncate(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  size: Int8Pointer,
): number {
  return withDescriptor(fd, (object) =>
    object.truncate(wholeNumber(size, 0, LargeObjectErrors.badTruncation)),
  );
}
