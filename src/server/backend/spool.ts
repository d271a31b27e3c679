import { ScratchFile, type Block } from '../../storage/scratch-file.ts';
import { asBuffer } from '../../types/bytes.ts';
import { UTF8 } from '../../types/encodings.ts';
import { MessageWriter, type WireValue } from '../wire/message-writer.ts';

const BLOCK_BYTES = 128 * 1024;

/**
 * A queue of DataRow messages that keeps one block at each end in memory, and the blocks between
 * them in a scratch file.
 */
export class Spool {
  private head: Buffer = Buffer.alloc(0);
  private readonly file = new ScratchFile();
  private readonly blocks: Block[] = [];
  private readonly tail: MessageWriter;

  constructor(encoding = UTF8) {
    this.tail = new MessageWriter(encoding);
  }

  get hasRows(): boolean {
    return this.head.length > 0 || this.blocks.length > 0 || this.tail.length > 0;
  }

  add(values: readonly WireValue[]): void {
    this.tail.dataRow(values);
    if (this.tail.length >= BLOCK_BYTES) this.blocks.push(this.file.append(this.tail.take()));
  }

  /** The oldest message. */
  take(): Buffer {
    if (this.head.length === 0) {
      const block = this.blocks.shift();
      this.head = block ? this.file.read(block) : asBuffer(this.tail.take());
    }
    const message = this.head.subarray(0, 1 + this.head.readInt32BE(1));
    this.head = this.head.subarray(message.length);
    return message;
  }

  close(): void {
    this.file.close();
  }
}
