/**
 * What a transaction has written to one piece. It keeps which bytes were written, and not only the
 * result, so that it can be laid over what others commit to the same piece meanwhile.
 *
 * In the private store it is a run of (offset: 2 bytes, length: 2 bytes, the bytes), in order of
 * offset. No two runs touch.
 */
import { NO_BYTES } from '../store.ts';

const HEADER_BYTES = 4;

interface Run {
  readonly offset: number;
  readonly bytes: Uint8Array;
}

export type Patch = readonly Run[];

export function decodePatch(encoded: Buffer = NO_BYTES): Patch {
  const runs: Run[] = [];
  for (let at = 0; at < encoded.length;) {
    const end = at + HEADER_BYTES + encoded.readUInt16BE(at + 2);
    runs.push({
      offset: encoded.readUInt16BE(at),
      bytes: encoded.subarray(at + HEADER_BYTES, end),
    });
    at = end;
  }
  return runs;
}

export function encodePatch(patch: Patch): Buffer {
  return Buffer.concat(
    patch.flatMap(({ offset, bytes }) => {
      const header = Buffer.allocUnsafe(HEADER_BYTES);
      header.writeUInt16BE(offset, 0);
      header.writeUInt16BE(bytes.length, 2);
      return [header, bytes];
    }),
  );
}

export function withRun(patch: Patch, added: Run): Patch {
  const before = patch.filter((run) => endOf(run) < added.offset);
  const after = patch.filter((run) => run.offset > endOf(added));
  const touched = patch.slice(before.length, patch.length - after.length);
  if (touched.length === 0) return [...before, added, ...after];

  const offset = Math.min(touched[0]!.offset, added.offset);
  const bytes = Buffer.allocUnsafe(Math.max(endOf(touched.at(-1)!), endOf(added)) - offset);
  overlay([...touched, added], offset, bytes);
  return [...before, { offset, bytes }, ...after];
}

/** The patch without what it has from `length` on. */
export function cutPatch(patch: Patch, length: number): Patch {
  return patch
    .filter(({ offset }) => offset < length)
    .map(({ offset, bytes }) => ({ offset, bytes: bytes.subarray(0, length - offset) }));
}

/** Copies the patch into `target`, which stands for the piece's bytes from `start` on. */
export function overlay(patch: Patch, start: number, target: Uint8Array): void {
  for (const run of patch) {
    const from = Math.max(run.offset, start);
    const to = Math.min(endOf(run), start + target.length);
    if (from < to) target.set(run.bytes.subarray(from - run.offset, to - run.offset), from - start);
  }
}

export function patched(piece: Uint8Array, patch: Patch): Uint8Array {
  const last = patch.at(-1);
  if (!last) return piece;
  if (last.offset === 0 && last.bytes.length >= piece.length) return last.bytes;
  const result = Buffer.alloc(Math.max(piece.length, endOf(last)));
  result.set(piece);
  overlay(patch, 0, result);
  return result;
}

function endOf({ offset, bytes }: Run): number {
  return offset + bytes.length;
}
