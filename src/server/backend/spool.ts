import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { asBuffer } from '../../types/bytes.ts';
import { Errors } from '../../types/conditions.ts';
import { UTF8 } from '../../types/encodings.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import { MessageWriter, type WireValue } from '../wire/message-writer.ts';

const BLOCK_BYTES = 1024 * 1024;

/**
 * A queue of DataRow messages that keeps one block at each end in memory, and the blocks between
 * them in a temporary file.
 */
export class Spool {
  private head: Buffer = Buffer.alloc(0);
  private readonly blockLengths: number[] = [];
  private readonly tail: MessageWriter;
  private file: number | undefined;
  private readPosition = 0;

  constructor(encoding = UTF8) {
    this.tail = new MessageWriter(encoding);
  }

  get hasRows(): boolean {
    return this.head.length > 0 || this.blockLengths.length > 0 || this.tail.length > 0;
  }

  add(values: readonly WireValue[]): void {
    this.tail.dataRow(values);
    if (this.tail.length >= BLOCK_BYTES) this.writeBlock(this.tail.take());
  }

  /** The oldest message. */
  take(): Buffer {
    if (this.head.length === 0) this.head = this.readBlock() ?? asBuffer(this.tail.take());
    const message = this.head.subarray(0, 1 + this.head.readInt32BE(1));
    this.head = this.head.subarray(message.length);
    return message;
  }

  close(): void {
    if (this.file !== undefined) fs.closeSync(this.file);
    this.file = undefined;
  }

  private writeBlock(block: Uint8Array): void {
    try {
      this.file ??= openNamelessFile();
      fs.writeFileSync(this.file, block);
    } catch (error) {
      throw new SqlError(
        Errors.storageFailure,
        `The rows not yet fetched cannot be kept in ${tmpdir()} (${messageOf(error)}). ` +
          'Make room there, or fetch without a row limit.',
      );
    }
    this.blockLengths.push(block.length);
  }

  private readBlock(): Buffer | undefined {
    const length = this.blockLengths.shift();
    if (length === undefined) return undefined;
    const block = Buffer.alloc(length);
    this.readPosition += fs.readSync(this.file!, block, 0, length, this.readPosition);
    return block;
  }
}

/** A file without a name leaves nothing behind, even if the server is killed. */
function openNamelessFile(): number {
  const path = join(tmpdir(), `scabbard-spool-${randomUUID()}`);
  const file = fs.openSync(path, 'wx+', 0o600);
  fs.unlinkSync(path);
  return file;
}
