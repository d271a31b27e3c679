/**
 * Pages that all the threads of a process share, since copying one out of SQLite costs more than
 * scanning its rows.
 *
 * A heap or a tree takes a new random stamp whenever it writes a page, so a stamp and a page number
 * name bytes that never change. Nothing is ever invalidated: a reader asks under the stamp that its
 * own snapshot has, whatever the database and whatever has been committed or rolled back since.
 */
import { totalmem } from 'node:os';
import { sharedMemory } from './shared-memory.ts';

const MB = 2 ** 20;

/** Only the part in use takes memory. A page that is longer than a frame is not cached. */
const CACHES = {
  heap: { frameSize: 8576, mostBytes: 448 * MB, shareOfMemory: 1 / 8 },
  node: { frameSize: 2880, mostBytes: 64 * MB, shareOfMemory: 1 / 64 },
};

export type CacheKind = keyof typeof CACHES;

/** Each frame has these five numbers. */
const [LOCK, STAMP_HIGH, STAMP_LOW, PAGE, LENGTH] = [0, 1, 2, 3, 4];
const TAG_WORDS = 8;

/** One state of the pages of a space. */
export interface Stamped {
  readonly space: number;
  readonly stampHigh: number;
  readonly stampLow: number;
}

/** Nobody waits here: a frame that another thread is using counts as a miss. */
export class PageCache {
  readonly frameCount: number;
  /** The frames, one after the other. */
  readonly bytes: Buffer;
  private readonly tags: Int32Array;
  /** The golden ratio spreads the starts of the spaces evenly. */
  private readonly spread: number;

  constructor(
    memory: SharedArrayBuffer,
    private readonly frameSize: number,
  ) {
    this.frameCount = Math.floor(memory.byteLength / (frameSize + 4 * TAG_WORDS));
    this.bytes = Buffer.from(memory, 0, this.frameCount * frameSize);
    this.tags = new Int32Array(memory, this.bytes.length, this.frameCount * TAG_WORDS);
    this.spread = Math.round(this.frameCount * 0.618);
  }

  /** A space's pages take neighbouring frames. */
  frameOf({ space }: Stamped, page: number): number {
    return (space * this.spread + page) % this.frameCount;
  }

  startOf(frame: number): number {
    return frame * this.frameSize;
  }

  /** Unless the frame is pinned, the answer may be out of date at once. */
  holds(frame: number, { stampHigh, stampLow }: Stamped, page: number): boolean {
    const { tags } = this;
    const tag = frame * TAG_WORDS;
    return (
      tags[tag + PAGE] === page &&
      tags[tag + STAMP_HIGH] === stampHigh &&
      tags[tag + STAMP_LOW] === stampLow
    );
  }

  /** If the page is here, keeps it here until `unpin` and returns its frame. */
  pin(version: Stamped, page: number): number | undefined {
    const frame = this.frameOf(version, page);
    if (!this.lock(frame)) return undefined;
    if (this.holds(frame, version, page)) return frame;
    return void this.unpin(frame);
  }

  unpin(frame: number): void {
    Atomics.store(this.tags, frame * TAG_WORDS + LOCK, 0);
  }

  /** Lends the page to `use` and gives its result, if the page is here. */
  borrow<T>(version: Stamped, page: number, use: (bytes: Buffer) => T): T | undefined {
    const frame = this.pin(version, page);
    if (frame === undefined) return undefined;
    try {
      const start = this.startOf(frame);
      return use(this.bytes.subarray(start, start + this.tags[frame * TAG_WORDS + LENGTH]!));
    } finally {
      this.unpin(frame);
    }
  }

  offer(version: Stamped, page: number, bytes: Buffer): void {
    const { tags } = this;
    const frame = this.frameOf(version, page);
    const tag = frame * TAG_WORDS;
    if (bytes.length > this.frameSize || !this.lock(frame)) return;
    this.bytes.set(bytes, this.startOf(frame));
    tags[tag + PAGE] = page;
    tags[tag + STAMP_HIGH] = version.stampHigh;
    tags[tag + STAMP_LOW] = version.stampLow;
    tags[tag + LENGTH] = bytes.length;
    this.unpin(frame);
  }

  private lock(frame: number): boolean {
    return Atomics.compareExchange(this.tags, frame * TAG_WORDS + LOCK, 0, 1) === 0;
  }
}

const caches: Partial<Record<CacheKind, PageCache>> = {};

export function pageCache(kind: CacheKind): PageCache {
  return (caches[kind] ??= openCache(kind));
}

/** Threads that are started after this call share the caller's caches. */
export function sharePageCaches(): void {
  for (const kind of Object.keys(CACHES) as CacheKind[]) pageCache(kind);
}

function openCache(kind: CacheKind): PageCache {
  const { frameSize, mostBytes, shareOfMemory } = CACHES[kind];
  const available = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  const bytes = Math.floor(Math.min(mostBytes, available * shareOfMemory));
  return new PageCache(sharedMemory(`${kind} pages`, bytes), frameSize);
}
