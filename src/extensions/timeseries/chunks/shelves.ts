/** Where chunks are kept: in the database, or in memory. Either way, by their last time stamps. */
import { packKey, type IndexStorage } from '../../../udr-api/index.ts';
import type { Time } from '../time.ts';
import { Chunk, firstIndex } from './chunk.ts';

/** Chunks whose time spans do not overlap. */
export interface Shelf {
  /** The earliest chunk that ends at or after a time. */
  endingFrom(time: Time): Chunk | undefined;
  /** The latest chunk that ends before a time. */
  endingBefore(time: Time): Chunk | undefined;
  add(last: Time, bytes: Uint8Array): void;
  remove(last: Time): void;
}

/** The keys are `packKey(instance id, last time stamp)`. */
export class StoredShelf implements Shelf {
  constructor(
    private readonly storage: IndexStorage,
    private readonly instanceId: number,
  ) {}

  endingFrom(time: Time): Chunk | undefined {
    const [entry] = this.storage.scan({ from: this.key(time), to: this.key(Infinity), limit: 1 });
    return entry && new Chunk(entry.value);
  }

  endingBefore(time: Time): Chunk | undefined {
    const range = { from: this.key(-Infinity), to: this.key(time), reverse: true, limit: 1 };
    const [entry] = this.storage.scan(range);
    return entry && new Chunk(entry.value);
  }

  add(last: Time, bytes: Uint8Array): void {
    this.storage.put(this.key(last), bytes);
  }

  remove(last: Time): void {
    this.storage.delete(this.key(last));
  }

  private key(time: Time): Uint8Array {
    return packKey(this.instanceId, time);
  }
}

export class MemoryShelf implements Shelf {
  /** In time order, and not decoded: a long series then takes no more memory than disk. */
  readonly entries: { readonly last: Time; readonly bytes: Uint8Array }[] = [];

  endingFrom(time: Time): Chunk | undefined {
    return this.chunkAt(this.placeOf(time));
  }

  endingBefore(time: Time): Chunk | undefined {
    return this.chunkAt(this.placeOf(time) - 1);
  }

  add(last: Time, bytes: Uint8Array): void {
    this.entries.splice(this.placeOf(last), 0, { last, bytes });
  }

  remove(last: Time): void {
    this.entries.splice(this.placeOf(last), 1);
  }

  private placeOf(time: Time): number {
    return firstIndex(this.entries.length, (at) => this.entries[at]!.last >= time);
  }

  private chunkAt(place: number): Chunk | undefined {
    const entry = this.entries[place];
    return entry && new Chunk(entry.bytes);
  }
}
