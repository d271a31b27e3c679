/**
 * Heap pages that all the threads of a process share, since copying one out of SQLite costs more
 * than scanning its rows.
 *
 * A heap takes a new random stamp whenever it writes a page, so a stamp and a page number name
 * bytes that never change. Nothing is ever invalidated: a reader asks under the stamp that its own
 * snapshot has, whatever the database and whatever has been committed or rolled back since.
 */
import { sharedMemory } from './shared-memory.ts';

/** A page that updates have made longer than this is not cached. */
const FRAME_SIZE = 8576;
/** 128 MB, of which only the part in use takes memory. */
const FRAMES = 15_619;
/** A scan of more pages pushes out each one before the next scan gets to it, and all else too. */
export const FUTILE_SCAN_PAGES = 2 * FRAMES;

/** Each frame has these five numbers. */
const [LOCK, STAMP_HIGH, STAMP_LOW, PAGE, LENGTH] = [0, 1, 2, 3, 4];
const TAG_WORDS = 8;

export interface HeapVersion {
  readonly space: number;
  readonly stampHigh: number;
  readonly stampLow: number;
}

/** Threads that are started after this call share the caller's cache. */
export function sharePageCache(): SharedArrayBuffer {
  return sharedMemory('page cache', FRAMES * (FRAME_SIZE + 4 * TAG_WORDS));
}

/** Nobody waits here: a frame that another thread is using counts as a miss. */
class PageCache {
  private readonly tags: Int32Array;
  private readonly frames: Buffer;

  constructor(memory: SharedArrayBuffer) {
    this.frames = Buffer.from(memory, 0, FRAMES * FRAME_SIZE);
    this.tags = new Int32Array(memory, FRAMES * FRAME_SIZE);
  }

  /** Lends the page to `use`, and returns whether it was here. */
  borrow(heap: HeapVersion, page: number, use: (bytes: Buffer) => void): boolean {
    const { tags } = this;
    const frame = frameOf(heap, page);
    const tag = frame * TAG_WORDS;
    if (Atomics.compareExchange(tags, tag + LOCK, 0, 1) !== 0) return false;
    try {
      const isHere =
        tags[tag + PAGE] === page &&
        tags[tag + STAMP_HIGH] === heap.stampHigh &&
        tags[tag + STAMP_LOW] === heap.stampLow;
      const start = frame * FRAME_SIZE;
      if (isHere) use(this.frames.subarray(start, start + tags[tag + LENGTH]!));
      return isHere;
    } finally {
      Atomics.store(tags, tag + LOCK, 0);
    }
  }

  offer(heap: HeapVersion, page: number, bytes: Buffer): void {
    const { tags } = this;
    const frame = frameOf(heap, page);
    const tag = frame * TAG_WORDS;
    if (bytes.length > FRAME_SIZE || Atomics.compareExchange(tags, tag + LOCK, 0, 1) !== 0) return;
    this.frames.set(bytes, frame * FRAME_SIZE);
    tags[tag + PAGE] = page;
    tags[tag + STAMP_HIGH] = heap.stampHigh;
    tags[tag + STAMP_LOW] = heap.stampLow;
    tags[tag + LENGTH] = bytes.length;
    Atomics.store(tags, tag + LOCK, 0);
  }
}

/** A heap's pages take neighbouring frames. The golden ratio spreads the heaps' starts evenly. */
function frameOf({ space }: HeapVersion, page: number): number {
  return (space * Math.round(FRAMES * 0.618) + page) % FRAMES;
}

let cache: PageCache | undefined;

export function pageCache(): PageCache {
  return (cache ??= new PageCache(sharePageCache()));
}
