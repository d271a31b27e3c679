/** Large objects in streams: 8 bytes of size, then the contents. They pass a piece at a time. */
import { DEFAULT_SPEC, handleOf } from '../../types/large-objects.ts';
import { MI_ERROR } from '../constants.ts';
import { ref } from '../handles.ts';
import { idAt, orNull, whileOpen } from '../internal/large-object-calls.ts';
import { BIGINT } from '../internal/layouts.ts';
import { MI_LO_RDONLY } from '../large-objects/constants.ts';
import type { MI_LO_FD, MI_LO_HANDLE } from '../large-objects/types.ts';
import { MI_STREAM_EBADARG, type MI_STREAM } from './stream.ts';
import { fail, readValue, writeValue, type StreamInput } from './transfer.ts';
import type { StreamReader, StreamWriter } from './values.ts';

function contents(input: StreamInput): Iterable<Uint8Array> {
  const size = input.fixed(BIGINT);
  return size < 0n ? fail(MI_ERROR) : input.pieces(Number(size));
}

/** Writes an object's contents. On `MI_ERROR`, `lastLargeObjectError` says why. */
export const mi_streamwrite_lo: StreamWriter<MI_LO_HANDLE> = (stream, handle) =>
  writeValue(stream, (output) => {
    const id = orNull(() => idAt(handle)) ?? fail(MI_STREAM_EBADARG);
    const written = orNull((objects) =>
      whileOpen(objects, id, MI_LO_RDONLY, (object) => {
        output.fixed(BIGINT, BigInt(object.status().size));
        for (const chunk of object.chunks()) output.bytes(chunk);
      }),
    );
    if (written === null) fail(MI_ERROR);
  });

/** Reads the contents into a new object, and gives its handle. */
export const mi_streamread_lo: StreamReader<MI_LO_HANDLE> = (stream, cell) =>
  readValue(stream, cell, (input) => {
    const id = orNull((objects) => objects.create(DEFAULT_SPEC, contents(input), 'new'));
    return handleOf(id ?? fail(MI_ERROR));
  });

/** Reads the contents into an open object, at its position. A failure may leave a part written. */
export function mi_streamread_lo_by_lofd(stream: MI_STREAM | null, fd: MI_LO_FD): number {
  return readValue(stream, ref(), (input) => {
    const object = orNull((objects) => objects.descriptor(fd)) ?? fail(MI_STREAM_EBADARG);
    for (const piece of contents(input)) {
      if (orNull(() => object.write(piece)) === null) fail(MI_ERROR);
    }
  });
}
