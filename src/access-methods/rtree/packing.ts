/**
 * Builds a tree of boxes from the bottom up, a level at a time. A level that is too large for memory
 * is cut in halves at a median, along each axis in turn, until the pieces fit. Each piece is then
 * tiled into nodes.
 */
import { middle, type Box } from './boxes.ts';
import { Pile, Scratch } from './pile.ts';
import type { Entry, Packer, PackingSettings } from './space.ts';
import { StoredBoxes } from './stored-boxes.ts';
import { tiles } from './tiling.ts';

type BoxEntry = Entry<Box>;

/** What an entry takes up in memory while it is tiled, roughly. */
const ENTRY_BYTES = 120;

export class BoxPacker implements Packer<Box> {
  private readonly scratch = new Scratch();
  private readonly maxHeld: number;
  private pile: Pile;

  constructor(private readonly settings: PackingSettings) {
    this.maxHeld = Math.max(settings.memoryBytes / ENTRY_BYTES, 4 * settings.nodeSize);
    this.pile = new Pile(this.scratch, this.maxHeld);
  }

  add({ bound, target }: BoxEntry): void {
    this.pile.add(bound, target);
  }

  finish(store: (level: number, entries: BoxEntry[]) => BoxEntry): number {
    try {
      for (let level = 0; this.pile.count > 0; level++) {
        const { pile } = this;
        this.pile = new Pile(this.scratch, this.maxHeld);
        for (const entries of this.nodesOf(pile, 0)) {
          const parent = store(level, entries);
          if (entries.length === pile.count) return parent.target;
          this.add(parent);
        }
      }
      return 0;
    } finally {
      this.scratch.close();
    }
  }

  private *nodesOf(pile: Pile, depth: number): Generator<BoxEntry[]> {
    if (pile.count <= this.maxHeld) return yield* tiles(pile, this.settings);
    for (const half of this.halves(pile, depth % pile.axes)) yield* this.nodesOf(half, depth + 1);
  }

  private halves(pile: Pile, axis: number): Pile[] {
    const places = pile.sample.map((box) => middle(box, axis)).sort((a, b) => a - b);
    const median = places[places.length >> 1]!;
    const halves = [new Pile(this.scratch), new Pile(this.scratch)];
    let ties = 0;
    for (const block of pile.drain()) {
      this.settings.checkCancelled();
      const entries = new StoredBoxes(block);
      for (let start = 0; start < block.length; start = entries.after(start)) {
        const box = entries.box(start);
        const place = middle(box, axis);
        // Ties go to each side in turn, so that both halves are smaller than the whole.
        const side = place === median ? ties++ % 2 : Number(place > median);
        halves[side]!.add(box, entries.target(start));
      }
    }
    return halves;
  }
}
