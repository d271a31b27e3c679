/** Moves whole values through streams, which by themselves may move only a part of what is asked. */
import { isUtf8 } from 'node:buffer';
import { MI_ERROR } from '../constants.ts';
import type { Ref } from '../handles.ts';
import { isCell, storeThrough } from '../internal/arguments.ts';
import { INTEGER, type Layout } from '../internal/layouts.ts';
import { openStream, type Stream } from '../internal/streams.ts';
import { MI_STREAM_EBADARG, MI_STREAM_EEOF, type MI_STREAM } from './stream.ts';
import { mi_stream_read, mi_stream_setpos, mi_stream_tell, mi_stream_write } from './stream.ts';

/** A damaged length must run into the end of the stream before it can use up the memory. */
const PIECE_BYTES = 256 * 1024;

class Failure extends Error {
  constructor(readonly code: number) {
    super(`Stream error ${code}`);
  }
}

/** Ends the transfer that is under way with a negative code. */
export function fail(code: number): never {
  throw new Failure(code);
}

class Transfer {
  count = 0;

  constructor(readonly stream: MI_STREAM) {}

  /** Takes the result of a stream function. */
  note(result: number): number {
    if (result < 0) fail(result);
    this.count += result;
    return result;
  }

  protected whole(move: typeof mi_stream_read | typeof mi_stream_write, bytes: Uint8Array): void {
    for (let rest = bytes; rest.length > 0;) {
      const moved = this.note(move(this.stream, rest, rest.length));
      rest = rest.subarray(moved || fail(MI_STREAM_EEOF));
    }
  }
}

export class StreamInput extends Transfer {
  *pieces(count: number): Generator<Buffer> {
    for (let missing = count; missing > 0; missing -= PIECE_BYTES) {
      const piece = Buffer.alloc(Math.min(missing, PIECE_BYTES));
      this.whole(mi_stream_read, piece);
      yield piece;
    }
  }

  bytes(count: number): Buffer {
    const pieces = [...this.pieces(count)];
    return pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces);
  }

  fixed<T>({ size, read }: Layout<T, never>): T {
    return read(this.bytes(size)) ?? fail(MI_ERROR);
  }

  length(): number {
    const length = this.fixed(INTEGER);
    return length < 0 ? fail(MI_ERROR) : length;
  }

  counted(): Buffer {
    return this.bytes(this.length());
  }

  string(): string {
    const bytes = this.counted();
    return isUtf8(bytes) ? bytes.toString() : fail(MI_ERROR);
  }
}

export class StreamOutput extends Transfer {
  bytes(bytes: Uint8Array): void {
    this.whole(mi_stream_write, bytes);
  }

  fixed<T>({ size, write }: Layout<unknown, T>, value: T): void {
    const buffer = Buffer.alloc(size);
    this.bytes(write(buffer, value) ? buffer : fail(MI_STREAM_EBADARG));
  }

  counted(bytes: Uint8Array): void {
    this.fixed(INTEGER, bytes.length);
    this.bytes(bytes);
  }

  string(text: string): void {
    this.counted(typeof text === 'string' ? Buffer.from(text) : fail(MI_STREAM_EBADARG));
  }
}

export function readValue(
  handle: MI_STREAM | null,
  cell: Ref<unknown>,
  read: (input: StreamInput) => unknown,
): number {
  return attempt(handle, (stream) => {
    if (!isCell(cell)) fail(MI_STREAM_EBADARG);
    const input = new StreamInput(stream);
    storeThrough(cell, read(input));
    return input.count;
  });
}

export function writeValue(
  handle: MI_STREAM | null,
  write: (output: StreamOutput) => void,
): number {
  return attempt(handle, (stream) => {
    const output = new StreamOutput(stream);
    write(output);
    return output.count;
  });
}

function attempt(handle: MI_STREAM | null, transfer: (stream: Stream) => number): number {
  const stream = openStream(handle);
  if (!stream) return MI_STREAM_EBADARG;
  const { tell, getpos } = stream.operations;
  const start = (tell ?? getpos) ? mi_stream_tell(stream) : null;
  try {
    return transfer(stream);
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    if (start !== null) mi_stream_setpos(stream, start);
    stream.error = error.code;
    return error.code;
  }
}
