/** Open files, wherever they lie. Every call is synchronous, and fails with a `SqlError`. */
import { condition } from '../types/conditions.ts';

export const FileErrors = {
  cannotRead: condition(-805, '58P01'),
  cannotWrite: condition(-806, '58030'),
  mayNotRead: condition(-805, '42501'),
  mayNotWrite: condition(-806, '42501'),
} as const;

/** The machine that a path is meant for. */
export type FileSide = 'client' | 'server';

/**
 * - `replace` puts the file in place when it is closed, so a failure leaves the old one as it was.
 * - `create` refuses a file that exists.
 * - `append` adds to the end of the file, which is made if it is missing.
 */
export type WriteMode = 'replace' | 'create' | 'append';

/** A file that is open for reading. */
export interface InputFile {
  /** In bytes. A pipe has none. */
  readonly size: number | undefined;
  /**
   * Gives up to `length` bytes, fewer only at the end of the file. Without a `position` it goes on
   * from where the last such read stopped.
   */
  read(length: number, position?: number): Uint8Array;
  close(): void;
}

/** A file that is open for writing. */
export interface OutputFile {
  write(bytes: Uint8Array): void;
  /** Finishes the file. */
  close(): void;
  /** Takes back what was written, unless it was appended. Does nothing after `close`. */
  discard(): void;
}

/** The files of one machine. */
export interface FileSystem {
  openInput(path: string): InputFile;
  openOutput(path: string, mode: WriteMode): OutputFile;
}

/** The files that a statement can reach. What it leaves open is closed or discarded at its end. */
export interface StatementFiles {
  openInput(path: string, side: FileSide): InputFile;
  openOutput(path: string, side: FileSide, mode: WriteMode): OutputFile;
}

const CHUNK_BYTES = 256 * 1024;

/** The rest of a file, a piece at a time. */
export function* chunksOf(file: InputFile): Generator<Uint8Array> {
  for (;;) {
    const chunk = file.read(CHUNK_BYTES);
    if (chunk.length > 0) yield chunk;
    if (chunk.length < CHUNK_BYTES) return;
  }
}
