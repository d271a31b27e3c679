import { MI_OK } from '../constants.ts';
import type { Ref } from '../handles.ts';
import { MI_STREAM_EBADARG, MI_STREAM_EEOF } from '../streams/stream.ts';
import type { MI_STREAM, stream_operations } from '../streams/stream.ts';

/** The operations of one stream that knows its length and can seek. */
export abstract class SeekableStream implements stream_operations {
  protected position = 0;

  constructor(protected size: number) {}

  /** Gives `count` bytes from the position on. The stream has that many. */
  protected abstract peek(count: number): Uint8Array;

  read(_: MI_STREAM, buffer: Uint8Array, count: number): number {
    const bytes = this.peek(Math.min(count, this.size - this.position));
    buffer.set(bytes);
    this.position += bytes.length;
    return bytes.length || MI_STREAM_EEOF;
  }

  tell(): bigint {
    return BigInt(this.position);
  }

  setpos(_: MI_STREAM, position: bigint): number {
    if (position > this.size) return MI_STREAM_EBADARG;
    this.position = Number(position);
    return MI_OK;
  }

  length(_: MI_STREAM, length: Ref<bigint>): number {
    length.value = BigInt(this.size);
    return MI_OK;
  }

  close(): number {
    return MI_OK;
  }
}

/** Reads and writes bytes in place. */
export class ByteStream extends SeekableStream {
  constructor(protected bytes: Uint8Array) {
    super(bytes.length);
  }

  protected peek(count: number): Uint8Array {
    return this.bytes.subarray(this.position, this.position + count);
  }

  write(_: MI_STREAM, buffer: Uint8Array, count: number): number {
    const fitting = Math.min(count, this.size - this.position);
    this.bytes.set(buffer.subarray(0, fitting), this.position);
    this.position += fitting;
    return fitting || MI_STREAM_EEOF;
  }
}
