import { chunksOf, FileErrors } from '../../files/file.ts';
import type { FileSide, InputFile, OutputFile } from '../../files/file.ts';
import { Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { MI_OK } from '../constants.ts';
import {
  MI_O_APPEND,
  MI_O_CLIENT_FILE,
  MI_O_EXCL,
  MI_O_RDWR,
  MI_O_TRUNC,
  MI_O_WRONLY,
} from '../large-objects/constants.ts';
import { ByteStream, SeekableStream } from '../internal/byte-stream.ts';
import { host } from '../internal/host.ts';
import { mi_stream_init, MI_STREAM_EEOF, MI_STREAM_EFAIL } from './stream.ts';
import type { MI_STREAM, stream_operations } from './stream.ts';

/**
 * Opens a file as a stream, under the rules of `openInputFile`. It is on the server unless `flags`
 * has `MI_O_CLIENT_FILE`, and is only read unless they have one of these:
 *
 * - `MI_O_APPEND` adds to its end. The stream cannot read or seek.
 * - `MI_O_WRONLY`, `MI_O_RDWR` or `MI_O_TRUNC` keep it in memory, and replace or make the file at
 *   `mi_stream_close`. With `MI_O_TRUNC` it starts empty, and with `MI_O_EXCL` it must be new.
 *
 * A failure gives `null` or `MI_STREAM_EFAIL`, and sends the client a warning with the reason. `mode`
 * is for C's sake: the server's umask decides a new file's permissions.
 */
export function mi_stream_open_fio(
  descriptor: MI_STREAM | null,
  path: string,
  flags: number,
  _mode?: number,
): MI_STREAM | null {
  if (typeof path !== 'string' || !Number.isInteger(flags)) return null;
  const operations = unlessFailing(() => openFile(path, flags));
  return operations === MI_STREAM_EFAIL ? null : mi_stream_init(operations, null, descriptor);
}

function openFile(path: string, flags: number): stream_operations {
  const { files } = host();
  const side = flags & MI_O_CLIENT_FILE ? 'client' : 'server';
  if (flags & MI_O_APPEND) return appending(files.openOutput(path, side, 'append'));
  if (!(flags & (MI_O_WRONLY | MI_O_RDWR | MI_O_TRUNC))) {
    const file = files.openInput(path, side);
    return file.size === undefined ? piped(file) : new ReadFile(file, file.size);
  }
  const bytes = flags & (MI_O_TRUNC | MI_O_EXCL) ? new Uint8Array() : contentsOf(path, side);
  return new EditedFile(
    bytes,
    files.openOutput(path, side, flags & MI_O_EXCL ? 'create' : 'replace'),
  );
}

function unlessFailing<Result>(action: () => Result): Result | typeof MI_STREAM_EFAIL {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof SqlError) || error.is(Errors.cancelled)) throw error;
    host().warn('01000', error.message);
    return MI_STREAM_EFAIL;
  }
}

function closing(file: InputFile | OutputFile): number {
  return unlessFailing(() => file.close()) ?? MI_OK;
}

/** A file that is missing is empty. */
function contentsOf(path: string, side: FileSide): Uint8Array {
  let file: InputFile;
  try {
    file = host().files.openInput(path, side);
  } catch (error) {
    const isMissing =
      error instanceof SqlError && error.sqlstate === FileErrors.cannotRead.sqlstate;
    if (isMissing) return new Uint8Array();
    throw error;
  }
  const bytes = Buffer.concat([...chunksOf(file)]);
  file.close();
  return bytes;
}

function appending(file: OutputFile): stream_operations {
  return {
    write: (_, buffer, count) =>
      unlessFailing(() => file.write(buffer.subarray(0, count))) ?? count,
    close: () => closing(file),
  };
}

function piped(file: InputFile): stream_operations {
  return {
    read: (_, buffer, count) =>
      unlessFailing(() => {
        const bytes = file.read(count);
        buffer.set(bytes);
        return bytes.length || MI_STREAM_EEOF;
      }),
    close: () => closing(file),
  };
}

class ReadFile extends SeekableStream {
  constructor(
    private readonly file: InputFile,
    size: number,
  ) {
    super(size);
  }

  protected peek(count: number): Uint8Array {
    return this.file.read(count, this.position);
  }

  override read(stream: MI_STREAM, buffer: Uint8Array, count: number): number {
    return unlessFailing(() => super.read(stream, buffer, count));
  }

  override close(): number {
    return closing(this.file);
  }
}

class EditedFile extends ByteStream {
  constructor(
    bytes: Uint8Array,
    private readonly file: OutputFile,
  ) {
    super(bytes);
  }

  override write(stream: MI_STREAM, buffer: Uint8Array, count: number): number {
    this.size = Math.max(this.size, this.position + count);
    if (this.size > this.bytes.length) this.bytes = Buffer.concat([this.bytes], this.size * 2);
    return super.write(stream, buffer, count);
  }

  override close(): number {
    const failure = unlessFailing(() => this.file.write(this.bytes.subarray(0, this.size)));
    return failure ?? closing(this.file);
  }
}
