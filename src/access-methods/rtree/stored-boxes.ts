/** Boxes and their entries in the stored form, which tree.ts gives. */
import type { ByteReader, ByteWriter } from '../../types/bytes.ts';
import type { Box } from './boxes.ts';

/** By number of axes: the box that `StoredBoxes` fills again for each entry. */
const LENT = Array.from({ length: 5 }, (_, axes) => new Array<number>(2 * axes).fill(NaN));

export function writeBox(box: Box, out: ByteWriter): void {
  out.uint8(box.length / 2);
  for (const end of box) out.float64(end);
}

export function readBox(input: ByteReader): Box {
  const box = new Array<number>(2 * input.uint8());
  for (let at = 0; at < box.length; at++) box[at] = input.float64();
  return box;
}

/** A run of entries, each known by where it starts, and read without making an object of it. */
export class StoredBoxes {
  private readonly view: DataView;

  constructor(readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** In an array that the next call overwrites. */
  box(start: number): Box {
    const box = LENT[this.bytes[start]!]!;
    for (let at = 0; at < box.length; at++) box[at] = this.view.getFloat64(start + 1 + 8 * at);
    return box;
  }

  /** Whether the box misses another in the plane of the first two axes, which every box has. */
  misses(start: number, other: Box): boolean {
    const { view } = this;
    return (
      view.getFloat64(start + 1) > other[1]! ||
      view.getFloat64(start + 9) < other[0]! ||
      view.getFloat64(start + 17) > other[3]! ||
      view.getFloat64(start + 25) < other[2]!
    );
  }

  target(start: number): number {
    return this.view.getInt32(this.after(start) - 4);
  }

  /** Where the next entry starts. */
  after(start: number): number {
    return start + 1 + 16 * this.bytes[start]! + 4;
  }
}

/** The targets of the entries from `first` on whose boxes are accepted. */
export function siftBoxes(
  bytes: Buffer,
  first: number,
  accepts: (box: Box) => boolean,
  reach?: Box,
): number[] {
  const entries = new StoredBoxes(bytes);
  const targets: number[] = [];
  for (let start = first; start < bytes.length; start = entries.after(start)) {
    if (reach && entries.misses(start, reach)) continue;
    if (accepts(entries.box(start))) targets.push(entries.target(start));
  }
  return targets;
}
