import type { Value } from '../../types/value.ts';
import type { MI_STREAM, stream_operations } from '../streams/stream.ts';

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

/** A type's `streamread` and `streamwrite`. Each gives what the function returned. */
export interface StreamSupport {
  read(stream: MI_STREAM): { readonly result: number; readonly value: Value };
  write(stream: MI_STREAM, value: Value): number;
}
