import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Errors } from '../types/conditions.ts';
import { messageOf, SqlError } from '../types/sql-error.ts';
import { isOutOfRoom } from './sync.ts';

/** Where a block lies in its file. */
export interface Block {
  readonly position: number;
  readonly length: number;
}

/**
 * Blocks of bytes that do not fit in memory. The file is made for the first block and has no name,
 * so it leaves nothing behind even if the server is killed.
 */
export class ScratchFile {
  private descriptor: number | undefined;
  private size = 0;

  append(bytes: Uint8Array): Block {
    const block = { position: this.size, length: bytes.length };
    try {
      this.descriptor ??= openNameless();
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(this.descriptor, bytes, done, bytes.length - done, this.size + done);
      }
    } catch (cause) {
      const isFull = isOutOfRoom(cause);
      throw new SqlError(
        isFull ? Errors.diskFull : Errors.storageFailure,
        `Rows that do not fit in memory cannot be kept in ${tmpdir()} (${messageOf(cause)}). ` +
          'Make room there, or start the server with another TMPDIR.',
        { cause },
      );
    }
    this.size += bytes.length;
    return block;
  }

  read({ position, length }: Block): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (fs.readSync(this.descriptor!, bytes, 0, length, position) === length) return bytes;
    throw new SqlError(Errors.storageFailure, `A scratch file in ${tmpdir()} was cut short.`);
  }

  close(): void {
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    this.descriptor = undefined;
    this.size = 0;
  }
}

function openNameless(): number {
  const path = join(tmpdir(), `scabbard-scratch-${randomUUID()}`);
  const descriptor = fs.openSync(path, 'wx+', 0o600);
  fs.unlinkSync(path);
  return descriptor;
}
