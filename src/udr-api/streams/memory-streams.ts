/** Streams over bytes in memory. */
import { holds } from '../internal/arguments.ts';
import { ByteStream } from '../internal/byte-stream.ts';
import { dataOf, isVarying } from '../internal/varying.ts';
import type { mi_lvarchar } from '../varying.ts';
import { mi_stream_init, type MI_STREAM } from './stream.ts';

/**
 * Opens a stream over a copy of the first `length` bytes of `data`; a string counts as its UTF-8.
 * The stream does not grow. Gives `null` if `data` is shorter than that.
 */
export function mi_stream_open_str(
  descriptor: MI_STREAM | null,
  data: Uint8Array | string,
  length: number,
): MI_STREAM | null {
  const bytes = typeof data === 'string' ? dataOf(data) : data;
  if (!holds(bytes, length)) return null;
  return mi_stream_open_mi_lvarchar(descriptor, new Uint8Array(bytes.subarray(0, length)));
}

/** Opens a stream over the value itself, so that writing changes the value. It does not grow. */
export function mi_stream_open_mi_lvarchar(
  descriptor: MI_STREAM | null,
  value: mi_lvarchar,
): MI_STREAM | null {
  if (!isVarying(value)) return null;
  return mi_stream_init(new ByteStream(dataOf(value)), null, descriptor);
}
