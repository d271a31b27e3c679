import { Chunk, encodeChunk, type Element } from '../chunks/chunk.ts';

const PACK_SIZE = 256;

/** Elements that wait to be put, in the order in which they came. All but the last few are packed. */
export class Backlog {
  count = 0;
  private readonly packed: Uint8Array[] = [];
  private loose: Element[] = [];

  add(element: Element): void {
    this.count++;
    if (this.loose.push(element) < PACK_SIZE) return;
    this.packed.push(encodeChunk(this.loose));
    this.loose = [];
  }

  *[Symbol.iterator](): Generator<Element> {
    for (const bytes of this.packed) yield* new Chunk(bytes).elements();
    yield* this.loose;
  }
}
