/**
 * Keeps a thread within its session's memory. V8's own limit cannot: one large allocation that
 * crosses it, as when an array grows, aborts the whole process. So V8's limit lies well above ours.
 */
import v8 from 'node:v8';
import vm from 'node:vm';
import { HEAP_CHECK } from './memory-watch.ts';

/** Garbage is collected once this share of the limit is in use, and must leave less than the next. */
const SUSPECT_SHARE = 0.9;
const FULL_SHARE = 0.8;

const LOOK_EVERY_MS = 2;
const FIRST_STRIDE = 16;
const MAX_STRIDE = 256;

const MB = 2 ** 20;

/** Notices that a statement is filling the memory, while it can still be failed in good order. */
export class HeapGuard {
  isFull = false;

  private stride = FIRST_STRIDE;
  private pollsLeft = FIRST_STRIDE;
  private lastLook = 0;

  constructor(readonly limitMb: number) {}

  reset(): void {
    this.isFull = false;
    this.pollsLeft = this.stride = FIRST_STRIDE;
  }

  /** Cheap enough for an inner loop: the faster the polls come, the fewer of them look. */
  poll(): boolean {
    if (--this.pollsLeft <= 0 && !this.isFull) this.look();
    return this.isFull;
  }

  private look(): void {
    const now = performance.now();
    const isEarly = now - this.lastLook < LOOK_EVERY_MS;
    this.stride = isEarly ? Math.min(this.stride * 2, MAX_STRIDE) : Math.ceil(this.stride / 4);
    this.pollsLeft = this.stride;
    if (isEarly) return;
    this.lastLook = now;
    const { limitMb } = this;
    this.isFull = usedMb() >= limitMb * SUSPECT_SHARE && liveMb() >= limitMb * FULL_SHARE;
  }
}

/** Code that never polls is interrupted by the main thread, which calls what this installs. */
export function installHeapCheck(limitMb: number, onExcess: () => void): void {
  Object.defineProperty(globalThis, Symbol.for(HEAP_CHECK), {
    value() {
      if (usedMb() < limitMb || liveMb() < limitMb) return;
      onExcess();
      // Takes nothing more while it waits to be stopped.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    },
  });
}

function usedMb(): number {
  const { used_heap_size, external_memory } = v8.getHeapStatistics();
  return (used_heap_size + external_memory) / MB;
}

let collectGarbage: (() => void) | undefined;

function liveMb(): number {
  // Another thread may put the flag back between these steps.
  while (!collectGarbage) {
    v8.setFlagsFromString('--expose-gc');
    collectGarbage = vm.runInNewContext('globalThis.gc') as typeof collectGarbage;
    v8.setFlagsFromString('--no-expose-gc');
  }
  collectGarbage();
  // Buffers are freed in the background, which the next collection waits for.
  if (v8.getHeapStatistics().external_memory > 16 * MB) collectGarbage();
  return usedMb();
}
