/**
 * A worker writes its answers straight to a plain socket when it can, which saves waking the main
 * thread for each. Reading stays with the main thread, which so notices a client that vanishes.
 */
import fs from 'node:fs';
import type { Duplex } from 'node:stream';

/**
 * Gives the socket's descriptor, if bytes can go to it as they are. Its number must not pass to
 * another file while the borrower may write, so closing the socket waits for `recall` to resolve.
 */
export function lendDescriptor(stream: Duplex, recall: () => Promise<unknown>): number | undefined {
  if ('encrypted' in stream) return undefined;
  if (stream.destroyed || stream.writableLength > 0) return undefined;
  // Windows gives -1, and a stream that is no socket has no handle.
  const descriptor = (stream as { _handle?: { fd?: number } })._handle?.fd ?? -1;
  if (descriptor < 0) return undefined;

  const destroy = stream._destroy.bind(stream);
  stream._destroy = (error, done) => void recall().then(() => destroy(error, done));
  return descriptor;
}

/** Never blocks. Returns how many bytes were taken. */
export function writeWhatFits(descriptor: number, bytes: Uint8Array): number {
  try {
    return fs.writeSync(descriptor, bytes);
  } catch {
    // The socket is full or broken, and the main thread knows what to do about either.
    return 0;
  }
}
