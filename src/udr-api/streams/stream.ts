/** What can be done with any stream. A closed stream, or anything else, gives `MI_STREAM_EBADARG`. */
import { MI_ERROR, MI_OK, MI_TRUE } from '../constants.ts';
import type { Destination, Handle, Int8Pointer, Pointer, Ref } from '../handles.ts';
import { filling, holds, isCell, pointee, sourceBytes } from '../internal/arguments.ts';
import { miBoolean } from '../internal/descriptors.ts';
import { openStream, type Stream } from '../internal/streams.ts';
import { MI_LO_SEEK_CUR, MI_LO_SEEK_END, MI_LO_SEEK_SET } from '../large-objects/constants.ts';

/** A sequence of bytes with a position. In SQL its type is STREAM. */
export type MI_STREAM = Handle<'MI_STREAM'>;

/** From `streamwrite`: what the value keeps outside its row is gone. */
export const MI_MISSING_DATA = -2;
/** The end of the stream has been reached. */
export const MI_STREAM_EEOF = -3;
/** The stream, or another argument, is not valid. */
export const MI_STREAM_EBADARG = -4;
/** This class of stream lacks the operation. */
export const MI_STREAM_ENIMPL = -5;
/** The stream's file has failed. */
export const MI_STREAM_EFAIL = -6;
/** `whence` is none of the `MI_LO_SEEK_*` constants. */
export const MI_STREAM_EWHENCE = -7;

/** A class of streams. Each member answers as the `mi_stream_*` function of its name does. */
export interface stream_operations {
  readonly close?: (stream: MI_STREAM) => number;
  readonly read?: (stream: MI_STREAM, buffer: Uint8Array, count: number) => number;
  readonly write?: (stream: MI_STREAM, buffer: Uint8Array, count: number) => number;
  readonly seek?: (stream: MI_STREAM, offset: bigint, whence: number) => number;
  /** It and `getpos` stand in for each other. */
  readonly tell?: (stream: MI_STREAM) => bigint | null;
  readonly getpos?: (stream: MI_STREAM, position: Ref<bigint>) => number;
  /** With `length` and `tell`, it stands in for `seek`. And `seek` stands in for it. */
  readonly setpos?: (stream: MI_STREAM, position: bigint) => number;
  readonly length?: (stream: MI_STREAM, length: Ref<bigint>) => number;
}

/** Runs an operation on an open stream, and keeps a failure for `mi_stream_get_error`. */
function operate(handle: MI_STREAM | null, run: (stream: Stream) => number | undefined): number {
  const stream = openStream(handle);
  if (!stream) return MI_STREAM_EBADARG;
  const answer = run(stream) ?? MI_STREAM_ENIMPL;
  const result = Number.isInteger(answer) ? answer : MI_ERROR;
  if (result < 0) stream.error = result;
  return result;
}

function move(
  direction: 'read' | 'write',
  handle: MI_STREAM | null,
  buffer: Uint8Array,
  count: number,
): number {
  return operate(handle, (stream) => {
    if (!holds(buffer, count)) return MI_STREAM_EBADARG;
    const operation = stream.operations[direction];
    if (!operation) return MI_STREAM_ENIMPL;
    const moved = count === 0 ? 0 : operation.call(stream.operations, stream, buffer, count);
    if (moved === MI_STREAM_EEOF) stream.hasEnded = true;
    return moved <= count ? moved : MI_ERROR;
  });
}

/**
 * Opens a stream of a class of your own. `data` is what `streamData` gives its operations. To use a
 * descriptor again, pass it; otherwise `null`.
 */
export function mi_stream_init(
  operations: stream_operations,
  data: unknown,
  descriptor: MI_STREAM | null = null,
): MI_STREAM | null {
  if (typeof operations !== 'object' || operations === null) return null;
  if (descriptor !== null && descriptor.handle !== 'MI_STREAM') return null;
  const fresh: Stream = {
    handle: 'MI_STREAM',
    operations,
    data,
    isOpen: true,
    hasEnded: false,
    error: MI_OK,
  };
  return descriptor ? Object.assign(descriptor, fresh) : fresh;
}

/** What `mi_stream_init` was given for an open stream. */
export function streamData<Data>(stream: MI_STREAM): Data {
  const open = openStream(stream);
  if (!open) throw new TypeError('Expected an open MI_STREAM');
  return open.data as Data;
}

/** Returns how many bytes it read, which may be fewer than `count`; with none left, `MI_STREAM_EEOF`. */
export function mi_stream_read(
  stream: MI_STREAM | null,
  buffer: Destination,
  count: number,
): number {
  return filling(buffer, count, (target) => move('read', stream, target, count));
}

/** Returns how many bytes it wrote, which may be fewer than `count`; with no room, `MI_STREAM_EEOF`. */
export function mi_stream_write(
  stream: MI_STREAM | null,
  buffer: Pointer<Uint8Array | string>,
  count: number,
): number {
  return move('write', stream, sourceBytes(buffer), count);
}

/** Gives `MI_OK`. A position before the start or past the end is `MI_STREAM_EBADARG`. */
export function mi_stream_seek(
  handle: MI_STREAM | null,
  distance: Int8Pointer,
  whence: number,
): number {
  const offset = pointee(distance);
  return operate(handle, (stream) => {
    if (![MI_LO_SEEK_SET, MI_LO_SEEK_CUR, MI_LO_SEEK_END].includes(whence))
      return MI_STREAM_EWHENCE;
    if (!isOffset(offset)) return MI_STREAM_EBADARG;
    const { operations } = stream;
    if (operations.seek) return moved(stream, operations.seek(stream, BigInt(offset), whence));
    if (!operations.setpos) return MI_STREAM_ENIMPL;

    const origin = { value: 0n };
    const find = whence === MI_LO_SEEK_CUR ? mi_stream_getpos : mi_stream_length;
    const found = whence === MI_LO_SEEK_SET ? MI_OK : find(stream, origin);
    return found < 0 ? found : mi_stream_setpos(stream, origin.value + BigInt(offset));
  });
}

/** Moves to a position counted from the start. */
export function mi_stream_setpos(handle: MI_STREAM | null, target: Int8Pointer): number {
  const position = pointee(target);
  return operate(handle, (stream) => {
    if (!isOffset(position) || position < 0) return MI_STREAM_EBADARG;
    const { operations } = stream;
    const result =
      operations.setpos?.(stream, BigInt(position)) ??
      operations.seek?.(stream, BigInt(position), MI_LO_SEEK_SET);
    return moved(stream, result);
  });
}

function isOffset(offset: unknown): boolean {
  return typeof offset === 'bigint' || Number.isSafeInteger(offset);
}

function moved(stream: Stream, result: number | undefined): number | undefined {
  if (result === MI_OK) stream.hasEnded = false;
  return result;
}

/** Puts the position in a cell. */
export function mi_stream_getpos(
  handle: MI_STREAM | null,
  position: Ref<bigint> | Ref<unknown>,
): number {
  return operate(handle, (stream) => {
    const { operations } = stream;
    if (!isCell(position)) return MI_STREAM_EBADARG;
    if (!operations.tell) return operations.getpos?.(stream, position as Ref<bigint>);
    const told = operations.tell(stream);
    if (told === null) return MI_ERROR;
    position.value = told;
    return MI_OK;
  });
}

/** The position, or `null` if the stream is bad or cannot tell. */
export function mi_stream_tell(stream: MI_STREAM | null): bigint | null {
  const position = { value: 0n };
  return mi_stream_getpos(stream, position) === MI_OK ? position.value : null;
}

/** Puts the length in a cell. */
export function mi_stream_length(
  handle: MI_STREAM | null,
  length: Ref<bigint> | Ref<unknown>,
): number {
  return operate(handle, (stream) =>
    isCell(length) ? stream.operations.length?.(stream, length as Ref<bigint>) : MI_STREAM_EBADARG,
  );
}

/** `MI_TRUE` at the end. A stream that does not know its length is there once a read has said so. */
export function mi_stream_eof(handle: MI_STREAM | null): number {
  return operate(handle, (stream) => {
    const { length, tell, getpos } = stream.operations;
    if (stream.hasEnded || !length || !(tell ?? getpos)) return miBoolean(stream.hasEnded);
    const end = { value: 0n };
    const position = mi_stream_tell(stream);
    if (position === null || mi_stream_length(stream, end) !== MI_OK) return MI_ERROR;
    return miBoolean(position >= end.value);
  });
}

/** Marks the stream as being at its end, until it is next moved. Gives `MI_TRUE`. */
export function mi_stream_set_eof(handle: MI_STREAM | null): number {
  return operate(handle, (stream) => {
    stream.hasEnded = true;
    return MI_TRUE;
  });
}

/** Sets what `mi_stream_get_error` answers. Gives `MI_TRUE`. */
export function mi_stream_set_error(handle: MI_STREAM | null, code: number): number {
  return operate(handle, (stream) => {
    if (!Number.isInteger(code)) return MI_STREAM_EBADARG;
    stream.error = code;
    return MI_TRUE;
  });
}

/** The code of the stream's last failure, or `MI_OK` if it has had none. */
export function mi_stream_get_error(stream: MI_STREAM | null): number {
  return openStream(stream)?.error ?? MI_STREAM_EBADARG;
}

/** The stream is closed even if this fails. */
export function mi_stream_close(handle: MI_STREAM | null): number {
  return operate(handle, (stream) => {
    try {
      return stream.operations.close?.(stream);
    } finally {
      stream.isOpen = false;
    }
  });
}
