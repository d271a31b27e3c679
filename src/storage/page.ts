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
import { copyInto } from '../types/bytes.ts';

export const MAX_SLOTS = 255;
/** Inserts fill a page to this size. */
export const PAGE_SIZE = 8000;
/** Updates may stretch its data to this size. */
export const MAX_DATA_SIZE = 0x7fff;

const OVERFLOW_BIT = 0x8000;

/** What `Page.locate` gives for a slot whose record is not in the page. */
export const EMPTY = -1;
export const OVERFLOW = -2;

export type SlotContent = Uint8Array | typeof EMPTY | typeof OVERFLOW;

/** `Page.locate` for a page that begins at `base`, without making an object of it. */
export function locateIn(
  bytes: Buffer,
  base: number,
  slot: number,
  dataStart = base + 1 + 2 * bytes[base]!,
): number {
  if (slot < 1 || slot > bytes[base]!) return EMPTY;
  const start = slot === 1 ? 0 : entryOf(bytes, base, slot - 1) & ~OVERFLOW_BIT;
  const entry = entryOf(bytes, base, slot);
  if (entry & OVERFLOW_BIT) return OVERFLOW;
  return entry === start ? EMPTY : dataStart + start;
}

function entryOf(bytes: Buffer, base: number, slot: number): number {
  return (bytes[base + 2 * slot - 1]! << 8) | bytes[base + 2 * slot]!;
}

export class Page {
  constructor(
    public bytes: Buffer,
    readonly dataStart = 1 + 2 * bytes[0]!,
  ) {}

  get slotCount(): number {
    return this.bytes[0]!;
  }

  get dataSize(): number {
    return this.endOf(this.slotCount);
  }

  /** Where the slot's record begins in `bytes`, or `EMPTY` or `OVERFLOW`. */
  locate(slot: number): number {
    return locateIn(this.bytes, 0, slot, this.dataStart);
  }

  /** Tells `visit` what `locate` gives for each slot that is not empty, but reads each entry once. */
  forEachRecord(visit: (slot: number, start: number) => void): void {
    const { slotCount, dataStart } = this;
    for (let slot = 1, start = 0; slot <= slotCount; slot++) {
      const entry = this.entry(slot);
      if (entry !== start) visit(slot, entry & OVERFLOW_BIT ? OVERFLOW : dataStart + start);
      start = entry & ~OVERFLOW_BIT;
    }
  }

  /** For a slot whose record is in the page. */
  record(slot: number): Buffer {
    return this.bytes.subarray(this.locate(slot), this.dataStart + this.endOf(slot));
  }

  /** Whether the slots of a stored page divide up exactly its data. */
  get isWellFormed(): boolean {
    for (let slot = 1; slot <= this.slotCount; slot++) {
      const length = this.endOf(slot) - this.endOf(slot - 1);
      if (length < 0 || (length > 0 && this.locate(slot) === OVERFLOW)) return false;
    }
    return this.dataStart + this.dataSize === this.bytes.length;
  }

  protected endOf(slot: number): number {
    return slot === 0 ? 0 : this.entry(slot) & ~OVERFLOW_BIT;
  }

  protected entry(slot: number): number {
    return entryOf(this.bytes, 0, slot);
  }
}

/** In a page that is being changed, the data begins after the room for every slot. */
const DIRTY_DATA_START = 1 + 2 * MAX_SLOTS;

const stored = Buffer.allocUnsafeSlow(DIRTY_DATA_START + MAX_DATA_SIZE);

/** A page that the transaction is changing. */
export class DirtyPage extends Page {
  /** Set once a savepoint keeps this page. Only a copy may be changed from then on. */
  isKept = false;
  private used = 0;

  constructor(original?: Page) {
    const capacity = Math.max(original?.dataSize ?? 0, PAGE_SIZE);
    super(Buffer.allocUnsafeSlow(DIRTY_DATA_START + capacity), DIRTY_DATA_START);
    this.bytes[0] = 0;
    if (!original) return;
    const { bytes, slotCount, dataStart, dataSize } = original;
    copyInto(this.bytes, 0, bytes, 0, 1 + 2 * slotCount);
    copyInto(this.bytes, DIRTY_DATA_START, bytes, dataStart, dataStart + dataSize);
    for (let slot = 1; slot <= slotCount; slot++) if (this.locate(slot) !== EMPTY) this.used++;
  }

  /** One that has been written can be changed again as it is. */
  static of(page: Page): DirtyPage {
    return page instanceof DirtyPage && !page.isKept ? page : new DirtyPage(page);
  }

  /** Whether inserts should come back to this page. */
  get hasRoom(): boolean {
    return this.dataSize <= PAGE_SIZE * 0.75 && this.used <= MAX_SLOTS * 0.75;
  }

  /** The bytes of data that the page would have if this slot were empty. */
  sizeWithout(slot: number): number {
    return this.dataSize - (slot > this.slotCount ? 0 : this.endOf(slot) - this.endOf(slot - 1));
  }

  /** For one of the page's slots, or the next after them. */
  set(slot: number, content: SlotContent): void {
    const { dataSize } = this;
    if (slot > this.slotCount) this.setEntry((this.bytes[0] = slot), dataSize);
    this.used += Number(content !== EMPTY) - Number(this.locate(slot) !== EMPTY);

    const start = this.endOf(slot - 1);
    const end = start + (typeof content === 'number' ? 0 : content.length);
    this.moveFollowing(slot, end - this.endOf(slot));
    this.setEntry(slot, content === OVERFLOW ? end | OVERFLOW_BIT : end);
    if (typeof content === 'number') return;
    copyInto(this.bytes, DIRTY_DATA_START + start, content, 0, content.length);
  }

  /** Gives a new record its slot, if it fits. */
  add(record: Uint8Array | typeof OVERFLOW): number | undefined {
    const { dataSize, slotCount } = this;
    const end = dataSize + (record === OVERFLOW ? 0 : record.length);
    if (this.used === MAX_SLOTS || end > PAGE_SIZE) return undefined;
    if (record === OVERFLOW || this.used < slotCount) {
      let slot = 1;
      while (this.locate(slot) !== EMPTY) slot++;
      this.set(slot, record);
      return slot;
    }
    this.bytes.set(record, DIRTY_DATA_START + dataSize);
    this.bytes[0] = ++this.used;
    this.setEntry(this.used, end);
    return this.used;
  }

  /** The stored form, in bytes that the next call overwrites. */
  lend(): Buffer {
    let count = this.slotCount;
    while (count > 0 && this.locate(count) === EMPTY) count--;
    const { bytes, dataSize } = this;
    const dataStart = 1 + 2 * count;
    copyInto(stored, 0, bytes, 0, dataStart);
    copyInto(stored, dataStart, bytes, DIRTY_DATA_START, DIRTY_DATA_START + dataSize);
    stored[0] = count;
    return stored.subarray(0, dataStart + dataSize);
  }

  /** Moves the records after a slot, to make its own longer or shorter. */
  private moveFollowing(slot: number, distance: number): void {
    if (distance === 0) return;
    const from = DIRTY_DATA_START + this.endOf(slot);
    const end = DIRTY_DATA_START + this.dataSize;
    if (end + distance > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], end + distance + PAGE_SIZE / 4);
    }
    if (from < end) this.bytes.copyWithin(from + distance, from, end);
    for (let next = slot + 1; next <= this.slotCount; next++) {
      this.setEntry(next, this.entry(next) + distance);
    }
  }

  private setEntry(slot: number, entry: number): void {
    this.bytes[2 * slot - 1] = entry >> 8;
    this.bytes[2 * slot] = entry;
  }
}
