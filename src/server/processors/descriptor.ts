/**
 * A worker writes its answers straight to a plain socket when it can, which saves waking the main
 * thread for each. It reads from the socket only during a loan: see input-loan.ts.
 */
import fs from 'node:fs';
import type { Duplex } from 'node:stream';
import { copyBytes } from '../../types/bytes.ts';

/** What Node.js keeps behind a socket. It has no public way to any of this. */
interface Handle {
  readonly fd?: number;
  readonly reading?: boolean;
  readStart?(): unknown;
  readStop?(): unknown;
}

/** Keeps the main thread off a socket. To pause the stream would not: it goes on filling a buffer. */
export interface ReadSwitch {
  /** Refuses if the stream holds input, which a reader of the descriptor would overtake. */
  turnOff(): boolean;
  turnOn(): void;
}

const input = Buffer.allocUnsafeSlow(16 * 1024);

function handleOf(stream: Duplex): Handle | undefined {
  return (stream as { _handle?: Handle | null })._handle ?? undefined;
}

/**
 * Gives the socket's descriptor, if bytes can go to it as they are. Its number must not pass to
 * another file while the borrower may use it, so closing the socket waits for `recall` to resolve.
 */
export function lendDescriptor(stream: Duplex, recall: () => Promise<unknown>): number | undefined {
  if ('encrypted' in stream) return undefined;
  if (stream.destroyed || stream.writableLength > 0) return undefined;
  // Windows gives -1, and a stream that is no socket has no handle.
  const descriptor = handleOf(stream)?.fd ?? -1;
  if (descriptor < 0) return undefined;

  const destroy = stream._destroy.bind(stream);
  stream._destroy = (error, done) => void recall().then(() => destroy(error, done));
  return descriptor;
}

export function readSwitchOf(stream: Duplex): ReadSwitch {
  return {
    turnOff() {
      const handle = handleOf(stream);
      const isFlowing = handle?.reading && stream.readableFlowing && stream.readableLength === 0;
      return Boolean(isFlowing) && handle?.readStop?.() === 0;
    },
    turnOn: () => void handleOf(stream)?.readStart?.(),
  };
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

/** Never blocks. Gives no bytes at the end of the input, and nothing if there are none yet. */
export function readWhatHasCome(descriptor: number): Buffer | undefined {
  // Finding nothing is an exception, most of whose cost is its stack trace.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return copyBytes(input, 0, fs.readSync(descriptor, input, 0, input.length, null));
  } catch {
    // A broken socket gives its error once, and the end of the input from then on.
    return undefined;
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}
