import { SqliteStore } from '../../storage/sqlite-store.ts';
import { ByteWriter } from '../../types/bytes.ts';
import type { Box } from './boxes.ts';
import { writeBox } from './stored-boxes.ts';

const BLOCK_BYTES = 64 * 1024;
const MAX_SAMPLE = 512;

/** Blocks of bytes in a private temporary file, which is made only if it is needed. */
export class Scratch {
  private store: SqliteStore | undefined;
  private blocks = 0;

  put(bytes: Uint8Array): number {
    if (!this.store) {
      this.store = SqliteStore.temporary();
      this.store.begin();
    }
    this.store.writePage(0, ++this.blocks, bytes);
    return this.blocks;
  }

  /** A block can be taken once: its space is then used again. */
  take(block: number): Buffer {
    const bytes = this.store!.readPage(0, block)!;
    this.store!.writePage(0, block, Buffer.of(0));
    return bytes;
  }

  close(): void {
    this.store?.close();
  }
}

/** Entries that wait to be packed, in their stored form. Any beyond `maxHeld` go to the scratch file. */
export class Pile {
  count = 0;
  /** The number of axes that every box has. */
  axes = Infinity;
  /** Boxes taken at even steps. */
  sample: Box[] = [];
  private step = 1;
  private readonly latest = new ByteWriter();
  private readonly held: Buffer[] = [];
  private readonly spilled: number[] = [];

  constructor(
    private readonly scratch: Scratch,
    private readonly maxHeld = 0,
  ) {}

  add(box: Box, target: number): void {
    const { latest } = this;
    this.axes = Math.min(this.axes, box.length / 2);
    if (this.count++ % this.step === 0 && this.sample.push([...box]) === MAX_SAMPLE) {
      this.sample = this.sample.filter((_, at) => at % 2 === 0);
      this.step *= 2;
    }
    writeBox(box, latest);
    latest.int32(target);
    if (latest.length < BLOCK_BYTES) return;
    if (this.count <= this.maxHeld) this.held.push(latest.take());
    else this.spilled.push(this.scratch.put(latest.take()));
  }

  /** Gives the entries in blocks, once. */
  *drain(): Generator<Buffer> {
    yield* this.held.splice(0);
    for (const block of this.spilled) yield this.scratch.take(block);
    yield this.latest.take();
  }
}
