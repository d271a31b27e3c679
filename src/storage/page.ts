/**
 * A heap page: up to 255 slots, numbered from 1, each empty or holding one record.
 *
 *     u8   slot count n
 *     u16  × n: where the slot's record ends, from the start of the data; bit 15 marks overflow
 *     data
 *
 * A slot without bytes is empty, unless its record has overflowed out of the page. The store keeps
 * only the bytes in use, so a record that grows simply makes its page longer and never has to move.
 */
import type { ByteReader } from '../types/bytes.ts';

export const MAX_SLOTS = 255;
/** Inserts fill a page to this size. */
export const PAGE_SIZE = 8000;
/** Updates may stretch its data to this size. */
export const MAX_DATA_SIZE = 0x7fff;

const OVERFLOW_BIT = 0x8000;

export type SlotContent = Buffer | 'empty' | 'overflow';

export interface Page {
  readonly slotCount: number;
  /** Points the reader at the slot's record, if that is in the page. */
  seek(slot: number, reader: ByteReader): 'inline' | 'empty' | 'overflow';
}

/** A page as it came from the store. */
export class StoredPage implements Page {
  readonly slotCount: number;
  private readonly dataStart: number;

  constructor(private readonly bytes: Buffer) {
    this.slotCount = bytes[0]!;
    this.dataStart = 1 + 2 * this.slotCount;
  }

  seek(slot: number, reader: ByteReader): 'inline' | 'empty' | 'overflow' {
    if (slot < 1 || slot > this.slotCount) return 'empty';
    const start = this.endOf(slot - 1);
    if (start === this.endOf(slot)) return this.vacancy(slot);
    reader.buffer = this.bytes;
    reader.position = start;
    return 'inline';
  }

  contents(): SlotContent[] {
    return Array.from({ length: this.slotCount }, (_, index) => {
      const record = this.bytes.subarray(this.endOf(index), this.endOf(index + 1));
      return record.length > 0 ? record : this.vacancy(index + 1);
    });
  }

  private vacancy(slot: number): 'empty' | 'overflow' {
    return this.entry(slot) & OVERFLOW_BIT ? 'overflow' : 'empty';
  }

  private endOf(slot: number): number {
    return this.dataStart + (slot === 0 ? 0 : this.entry(slot) & ~OVERFLOW_BIT);
  }

  private entry(slot: number): number {
    return (this.bytes[2 * slot - 1]! << 8) | this.bytes[2 * slot]!;
  }
}

/** A page that the transaction is changing. */
export class DirtyPage implements Page {
  dataSize = 0;
  /** Set once a savepoint keeps this page. Only a copy may be changed from then on. */
  isKept = false;
  private used = 0;

  constructor(private slots: SlotContent[] = []) {
    for (const content of slots) this.account(content, 1);
  }

  get slotCount(): number {
    return this.slots.length;
  }

  /** Whether inserts should come back to this page. */
  get hasRoom(): boolean {
    return this.dataSize <= PAGE_SIZE * 0.75 && this.used <= MAX_SLOTS * 0.75;
  }

  seek(slot: number, reader: ByteReader): 'inline' | 'empty' | 'overflow' {
    const content = this.get(slot);
    if (typeof content === 'string') return content;
    reader.buffer = content;
    reader.position = 0;
    return 'inline';
  }

  get(slot: number): SlotContent {
    return this.slots[slot - 1] ?? 'empty';
  }

  set(slot: number, content: SlotContent): void {
    this.account(this.get(slot), -1);
    this.slots[slot - 1] = content;
    this.account(content, 1);
  }

  /** A slot for a new record that takes `size` bytes of the page, if it fits. */
  freeSlot(size: number): number | undefined {
    if (this.used === MAX_SLOTS || this.dataSize + size > PAGE_SIZE) return undefined;
    return this.used === this.slots.length ? this.used + 1 : this.slots.indexOf('empty') + 1;
  }

  copy(): DirtyPage {
    const copy = new DirtyPage();
    copy.slots = this.slots.slice();
    copy.used = this.used;
    copy.dataSize = this.dataSize;
    return copy;
  }

  toBytes(): Buffer {
    const count = this.slots.findLastIndex((content) => content !== 'empty') + 1;
    const dataStart = 1 + 2 * count;
    const bytes = Buffer.allocUnsafe(dataStart + this.dataSize);
    bytes[0] = count;
    let end = 0;
    for (let slot = 1; slot <= count; slot++) {
      const content = this.get(slot);
      if (typeof content !== 'string') {
        bytes.set(content, dataStart + end);
        end += content.length;
      }
      bytes.writeUInt16BE(content === 'overflow' ? end | OVERFLOW_BIT : end, 2 * slot - 1);
    }
    return bytes;
  }

  private account(content: SlotContent, sign: 1 | -1): void {
    if (content !== 'empty') this.used += sign;
    if (typeof content !== 'string') this.dataSize += sign * content.length;
  }
}
