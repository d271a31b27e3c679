/** Sorts byte strings in bounded memory: sorted runs go to a scratch file, and are then merged. */
import { compareKeys } from '../../storage/leaf.ts';
import { ScratchFile, type Block } from '../../storage/scratch-file.ts';
import { ByteReader, ByteWriter } from '../../types/bytes.ts';
import { MinHeap } from '../trees/min-heap.ts';

const RUN_BYTES = 24 << 20;
/** What a key takes up besides its bytes while its run is sorted. */
const KEY_OVERHEAD = 16;
const BLOCK_BYTES = 64 * 1024;
/** So few keys are quicker to compare than to deal into buckets. */
const FEW_KEYS = 24;

export class KeySorter {
  private readonly file = new ScratchFile();
  private readonly runs: Block[][] = [];
  private readonly keys = new ByteWriter();
  /** Where each key of the current run begins, and then where the last one ends. */
  private starts = [0];

  constructor(
    private readonly checkCancelled: () => void,
    private readonly runBytes = RUN_BYTES,
  ) {}

  add(key: Uint8Array): void {
    const { keys, starts } = this;
    keys.raw(key);
    if (keys.length + KEY_OVERHEAD * starts.push(keys.length) > this.runBytes) this.spill();
  }

  /** Gives all the keys, once. */
  sorted(): Iterable<Buffer> {
    if (this.runs.length === 0) return this.currentRun();
    return merge([...this.runs.map((blocks) => this.storedRun(blocks)), this.currentRun()]);
  }

  close(): void {
    this.file.close();
  }

  private spill(): void {
    const out = new ByteWriter();
    const blocks: Block[] = [];
    for (const key of this.currentRun()) {
      out.bytes(key);
      if (out.length >= BLOCK_BYTES) blocks.push(this.file.append(out.take()));
    }
    if (out.length > 0) blocks.push(this.file.append(out.take()));
    this.runs.push(blocks);
    this.keys.length = 0;
    this.starts = [0];
  }

  private *currentRun(): Generator<Buffer> {
    const { starts } = this;
    const bytes = this.keys.view();
    for (const key of radixOrder(bytes, starts, this.checkCancelled)) {
      yield bytes.subarray(starts[key], starts[key + 1]);
    }
  }

  private *storedRun(blocks: readonly Block[]): Generator<Buffer> {
    for (const block of blocks) {
      const input = new ByteReader(this.file.read(block));
      while (input.position < block.length) yield input.bytes();
    }
  }
}

function* merge(runs: readonly Generator<Buffer>[]): Generator<Buffer> {
  type Head = { readonly key: Buffer; readonly run: Generator<Buffer> };
  const heads = new MinHeap<Head>((a, b) => compareKeys(a.key, b.key) < 0);
  const advance = (run: Generator<Buffer>): void => {
    const next = run.next();
    if (!next.done) heads.push({ key: next.value, run });
  };
  runs.forEach(advance);
  for (let head = heads.pop(); head; head = heads.pop()) {
    yield head.key;
    advance(head.run);
  }
}

/** The keys' numbers in their order: dealt into buckets by their first bytes, then by the next. */
function radixOrder(
  bytes: Buffer,
  starts: readonly number[],
  checkCancelled: () => void,
): Uint32Array {
  const order = new Uint32Array(starts.length - 1).map((_, key) => key);
  const dealt = new Uint32Array(order.length);
  const buckets = new Uint16Array(order.length);
  const places = new Uint32Array(257);
  const unsorted = [{ from: 0, to: order.length, depth: 0 }];

  /** 0 for a key that has ended. */
  function bucketOf(key: number, depth: number): number {
    const at = starts[key]! + depth;
    return at < starts[key + 1]! ? bytes[at]! + 1 : 0;
  }

  function precedes(a: number, b: number, depth: number): boolean {
    let at = depth;
    while (bucketOf(a, at) === bucketOf(b, at) && bucketOf(a, at) !== 0) at++;
    return bucketOf(a, at) < bucketOf(b, at);
  }

  function insertEach(from: number, to: number, depth: number): void {
    for (let next = from + 1; next < to; next++) {
      const key = order[next]!;
      let at = next;
      for (; at > from && precedes(key, order[at - 1]!, depth); at--) order[at] = order[at - 1]!;
      order[at] = key;
    }
  }

  function deal(from: number, to: number, depth: number): void {
    checkCancelled();
    places.fill(0);
    // Apart from the counting, so that the processor can fetch many keys at once.
    for (let at = from; at < to; at++) buckets[at] = bucketOf(order[at]!, depth);
    for (let at = from; at < to; at++) places[buckets[at]!]!++;
    for (let bucket = 0, place = from; bucket < places.length; bucket++) {
      const end = place + places[bucket]!;
      if (bucket > 0 && end > place + 1) unsorted.push({ from: place, to: end, depth: depth + 1 });
      places[bucket] = place;
      place = end;
    }
    for (let at = from; at < to; at++) dealt[places[buckets[at]!]!++] = order[at]!;
    order.set(dealt.subarray(from, to), from);
  }

  for (let next = unsorted.pop(); next; next = unsorted.pop()) {
    const { from, to, depth } = next;
    if (to - from <= FEW_KEYS) insertEach(from, to, depth);
    else deal(from, to, depth);
  }
  return order;
}
