import { MAX_SLOTS, PAGE_SIZE } from './page.ts';

/** The records of one page, in a buffer that a scan fills again for each. */
export class PageRecords {
  bytes = Buffer.allocUnsafeSlow(PAGE_SIZE + 4 * MAX_SLOTS);
  view = new DataView(this.bytes.buffer);
  count = 0;
  /** By record: where it begins in `bytes`, and its rowid. */
  readonly starts = new Int32Array(MAX_SLOTS);
  readonly rowids = new Int32Array(MAX_SLOTS);
  private length = 0;

  clear(): void {
    this.count = 0;
    this.length = 0;
  }

  /** Copies bytes in, and returns where they begin. */
  append(bytes: Uint8Array): number {
    const start = this.length;
    this.length += bytes.length;
    if (this.length > this.bytes.length) {
      const grown = Buffer.allocUnsafeSlow(Math.ceil(1.5 * this.length));
      this.bytes.copy(grown, 0, 0, start);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    this.bytes.set(bytes, start);
    return start;
  }

  add(rowid: number, start: number): void {
    this.starts[this.count] = start;
    this.rowids[this.count++] = rowid;
  }
}
