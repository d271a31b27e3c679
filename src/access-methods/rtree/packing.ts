/**
 * Builds a tree of boxes from the bottom up, a level at a time. A level that is too large for memory
 * is cut in halves at a median, along each axis in turn, until the pieces fit. rbush then tiles
 * each piece into nodes.
 */
import RBush, { type BBox } from 'rbush';
import { middle, type Box } from './boxes.ts';
import { Pile, Scratch } from './pile.ts';
import type { Entry, Packer, PackingSettings } from './space.ts';

type BoxEntry = Entry<Box>;

/** What an entry takes up in memory while it is tiled, roughly. */
const ENTRY_BYTES = 300;

export class BoxPacker implements Packer<Box> {
  private readonly scratch = new Scratch();
  private readonly maxHeld: number;
  private pile: Pile;

  constructor(private readonly settings: PackingSettings) {
    this.maxHeld = Math.max(settings.memoryBytes / ENTRY_BYTES, 4 * settings.nodeSize);
    this.pile = new Pile(this.scratch, this.maxHeld);
  }

  add(entry: BoxEntry): void {
    this.pile.add(entry);
  }

  finish(store: (level: number, entries: BoxEntry[]) => BoxEntry): number {
    try {
      for (let level = 0; this.pile.count > 0; level++) {
        const { pile } = this;
        if (pile.count <= this.settings.nodeSize) {
          return store(level, [...pile.drain()].flat()).target;
        }
        this.pile = new Pile(this.scratch, this.maxHeld);
        for (const entries of this.nodesOf(pile, 0)) this.pile.add(store(level, entries));
      }
      return 0;
    } finally {
      this.scratch.close();
    }
  }

  private *nodesOf(pile: Pile, depth: number): Generator<BoxEntry[]> {
    this.settings.checkCancelled();
    if (pile.count <= this.maxHeld) {
      return yield* tiles([...pile.drain()].flat(), pile.axes, this.settings.nodeSize);
    }
    for (const half of this.halves(pile, depth % pile.axes)) yield* this.nodesOf(half, depth + 1);
  }

  private halves(pile: Pile, axis: number): Pile[] {
    const places = pile.sample.map((box) => middle(box, axis)).sort((a, b) => a - b);
    const median = places[places.length >> 1]!;
    const halves = [new Pile(this.scratch), new Pile(this.scratch)];
    let ties = 0;
    for (const entries of pile.drain()) {
      this.settings.checkCancelled();
      for (const entry of entries) {
        const place = middle(entry.bound, axis);
        // Ties go to each side in turn, so that both halves are smaller than the whole.
        halves[place === median ? ties++ % 2 : Number(place > median)]!.add(entry);
      }
    }
    return halves;
  }
}

/** rbush knows two axes, so the entries are first cut into slabs along any further ones. */
function* tiles(entries: BoxEntry[], axes: number, nodeSize: number): Generator<BoxEntry[]> {
  if (axes === 2) return yield* planeTiles(entries, nodeSize);
  const axis = axes - 1;
  const nodes = Math.ceil(entries.length / nodeSize);
  const slabSize = nodeSize * Math.ceil(nodes ** (1 - 1 / axes));
  entries.sort((a, b) => middle(a.bound, axis) - middle(b.bound, axis));
  for (let start = 0; start < entries.length; start += slabSize) {
    yield* tiles(entries.slice(start, start + slabSize), axes - 1, nodeSize);
  }
}

/** An entry as the point in its middle. */
interface Item extends BBox {
  readonly entry: BoxEntry;
}

type RBushNode = { leaf: true; children: Item[] } | { leaf: false; children: RBushNode[] };

function* planeTiles(entries: BoxEntry[], nodeSize: number): Generator<BoxEntry[]> {
  const items = entries.map((entry): Item => {
    const x = middle(entry.bound, 0);
    const y = middle(entry.bound, 1);
    return { minX: x, minY: y, maxX: x, maxY: y, entry };
  });
  const waiting = [new RBush<Item>(nodeSize).load(items).toJSON() as RBushNode];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.leaf) yield node.children.map(({ entry }) => entry);
    else waiting.push(...node.children);
  }
}
