import { SqliteStore } from '../../storage/sqlite-store.ts';
import { ByteReader, ByteWriter } from '../../types/bytes.ts';
import { readBox, writeBox, type Box } from './boxes.ts';
import type { Entry } from './space.ts';

const BLOCK_ENTRIES = 1024;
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

/** Entries that wait to be packed. When they become too many, they move to the scratch file. */
export class Pile {
  count = 0;
  /** The number of axes that every box has. */
  axes = Infinity;
  /** Boxes taken at even steps. */
  sample: Box[] = [];
  private step = 1;
  private held: Entry<Box>[] = [];
  private readonly blocks: number[] = [];

  constructor(
    private readonly scratch: Scratch,
    private maxHeld = BLOCK_ENTRIES,
  ) {}

  add(entry: Entry<Box>): void {
    this.axes = Math.min(this.axes, entry.bound.length / 2);
    if (this.count++ % this.step === 0 && this.sample.push(entry.bound) === MAX_SAMPLE) {
      this.sample = this.sample.filter((_, at) => at % 2 === 0);
      this.step *= 2;
    }
    if (this.held.push(entry) > this.maxHeld) this.spill();
  }

  /** Gives the entries in batches, once. */
  *drain(): Generator<Entry<Box>[]> {
    yield this.held.splice(0);
    for (const block of this.blocks) {
      const input = new ByteReader(this.scratch.take(block));
      const entries: Entry<Box>[] = [];
      while (input.position < input.buffer.length) {
        entries.push({ bound: readBox(input), target: input.int32() });
      }
      yield entries;
    }
  }

  private spill(): void {
    const out = new ByteWriter();
    while (this.held.length > 0) {
      for (const { bound, target } of this.held.splice(-BLOCK_ENTRIES)) {
        writeBox(bound, out);
        out.int32(target);
      }
      this.blocks.push(this.scratch.put(out.take()));
    }
    this.maxHeld = Math.min(this.maxHeld, BLOCK_ENTRIES);
  }
}
