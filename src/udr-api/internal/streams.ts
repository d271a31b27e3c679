import type { MI_STREAM, stream_operations } from '../streams/stream.ts';
import { describeValue } from './descriptors.ts';

export interface Stream extends MI_STREAM {
  readonly operations: stream_operations;
  readonly data: unknown;
  isOpen: boolean;
  hasEnded: boolean;
  error: number;
}

export function openStream(handle: unknown): Stream | undefined {
  const stream = handle as Stream | null | undefined;
  return stream?.handle === 'MI_STREAM' && stream.isOpen ? stream : undefined;
}

/** In the engine a STREAM is an opaque value, which stands for its stream by its identity. */
const streamsByValue = new WeakMap<Uint8Array, MI_STREAM>();

export function valueOfStream(handle: unknown): Uint8Array {
  const stream = openStream(handle);
  if (!stream) throw new TypeError(`Expected an open MI_STREAM, but got ${describeValue(handle)}`);
  const value = new Uint8Array(8);
  streamsByValue.set(value, stream);
  return value;
}

export function streamOfValue(value: Uint8Array): MI_STREAM {
  const stream = streamsByValue.get(value);
  if (!stream) throw new TypeError('A STREAM cannot be stored: only a module can open one');
  return stream;
}
