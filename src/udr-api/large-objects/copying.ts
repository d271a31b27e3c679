/** Whole objects to and from buffers and files. A file is the client's without `MI_O_SERVER_FILE`. */
import type { FileSide, WriteMode } from '../../files/file.ts';
import { fileNameFor } from '../../types/large-objects.ts';
import type { MI_CONNECTION, Ref } from '../handles.ts';
import { sourceBytes } from '../internal/arguments.ts';
import {
  createOpen,
  idAt,
  leadingBytes,
  orError,
  orNull,
  refuse,
  requireCell,
  specOrDefault,
  whileOpen,
  wholeNumber,
} from '../internal/large-object-calls.ts';
import type { LargeObjectHost } from '../internal/large-object-host.ts';
import {
  MI_LO_RDONLY,
  MI_LO_RDWR,
  MI_O_APPEND,
  MI_O_CLIENT_FILE,
  MI_O_EXCL,
  MI_O_SERVER_FILE,
} from './constants.ts';
import type { MI_LO_FD, MI_LO_HANDLE, MI_LO_SPEC } from './types.ts';

/** As an amount: all there is. */
const ALL = -1;

/** Reads up to `size` bytes, or with -1 all, into the cell's buffer or a new one. Returns the count. */
export function mi_lo_to_buffer(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
  size: number,
  buffer: Ref<Uint8Array | null>,
): number {
  return orError((objects) =>
    whileOpen(objects, idAt(handle), MI_LO_RDONLY, (object) => {
      const length = Math.min(amountOf(size), object.status().size);
      buffer.value = requireCell(buffer).value ?? new Uint8Array(length);
      return object.read(leadingBytes(buffer.value, length));
    }),
  );
}

/** Writes `size` bytes at the start of an object that exists. Returns the count. */
export function mi_lo_from_buffer(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
  size: number,
  buffer: Uint8Array | string,
): number {
  return orError((objects) => {
    const bytes = leadingBytes(sourceBytes(buffer), size);
    whileOpen(objects, idAt(handle), MI_LO_RDWR, (object) => object.write(bytes));
    return bytes.length;
  });
}

/** Makes an object of `amount` bytes of a file, or with -1 of the rest. Opens it with `MI_LO_RDWR`. */
export function mi_lo_from_file(
  _connection: MI_CONNECTION | null,
  handle: Ref<MI_LO_HANDLE | null>,
  path: string,
  fileFlags: number,
  offset: number | bigint,
  amount: number | bigint,
  spec: MI_LO_SPEC | null,
): MI_LO_FD {
  return orError((objects) => {
    const contents = partOfFile(objects, path, fileFlags, offset, amount);
    return createOpen(objects, { spec: specOrDefault(spec), flags: MI_LO_RDWR, contents }, handle);
  });
}

/** Writes `amount` bytes of a file, or with -1 the rest, to an open object. */
export function mi_lo_from_file_by_lofd(
  _connection: MI_CONNECTION | null,
  fd: MI_LO_FD,
  path: string,
  fileFlags: number,
  offset: number | bigint,
  amount: number | bigint,
): number {
  return orError((objects) => {
    const object = objects.descriptor(fd);
    for (const chunk of partOfFile(objects, path, fileFlags, offset, amount)) object.write(chunk);
  });
}

/**
 * Copies an object to the file that `mi_lo_filename` names. Returns that name, and gives the count in
 * `size`. A file that exists is replaced, added to under `MI_O_APPEND`, or refused under `MI_O_EXCL`.
 */
export function mi_lo_to_file(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
  pattern: string,
  fileFlags: number,
  size: Ref<number> | null,
): string | null {
  return orNull((objects) =>
    whileOpen(objects, idAt(handle), MI_LO_RDONLY, (object) => {
      const path = fileNameFor(idAt(handle), pathOf(pattern));
      objects.writeFile(path, sideOf(fileFlags), writeModeOf(fileFlags), object.chunks());
      if (size) requireCell(size).value = object.position;
      return path;
    }),
  );
}

/**
 * Makes a file name for an object. A final `!` asks for the pattern as it is. Otherwise digits of the
 * object's id take the place of `?` marks or, if there are none, follow after a dot.
 */
export function mi_lo_filename(
  _connection: MI_CONNECTION | null,
  handle: MI_LO_HANDLE,
  pattern: string,
): string | null {
  return orNull(() => fileNameFor(idAt(handle), pathOf(pattern)));
}

function partOfFile(
  objects: LargeObjectHost,
  path: string,
  flags: number,
  offset: number | bigint,
  amount: number | bigint,
): Iterable<Uint8Array> {
  return objects.readFile(pathOf(path), sideOf(flags), wholeNumber(offset, 0), amountOf(amount));
}

function amountOf(amount: number | bigint): number {
  const count = wholeNumber(amount, ALL);
  return count === ALL ? Infinity : count;
}

function pathOf(path: string): string {
  return typeof path === 'string' && path !== '' ? path : refuse('the name of a file', path);
}

function sideOf(flags: number): FileSide {
  if (!(flags & MI_O_SERVER_FILE)) return 'client';
  return flags & MI_O_CLIENT_FILE
    ? refuse('one of MI_O_SERVER_FILE and MI_O_CLIENT_FILE', flags)
    : 'server';
}

function writeModeOf(flags: number): WriteMode {
  if (flags & MI_O_EXCL) return 'create';
  return flags & MI_O_APPEND ? 'append' : 'replace';
}
