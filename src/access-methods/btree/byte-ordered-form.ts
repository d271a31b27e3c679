import { prefixEnd, type KeySpace } from '../../storage/key-space.ts';
import { NO_BYTES, type KeyRange } from '../../storage/store.ts';
import type { IndexBinding } from '../index-binding.ts';
import { PageChanges, type Key, type TreeStatistics } from '../trees/purposes.ts';
import { entryKey, keyPrefix, rowidOf } from './entry-key.ts';
import type { BtreeForm } from './form.ts';
import type { Cut, Range } from './ranges.ts';

/** The pages belong to the store, so their number is estimated from this size. */
const PAGE_SIZE = 4096;

/** A btree whose entries are the keys of its key space, which orders them: see entry-key.ts. */
export class ByteOrderedForm implements BtreeForm {
  private readonly space: KeySpace;

  constructor(private readonly binding: IndexBinding) {
    this.space = binding.database.keys(binding.index.space);
  }

  insert(key: Key, rowid: number): void {
    this.space.put(entryKey(this.binding.keys, key, rowid));
  }

  delete(key: Key, rowid: number): boolean {
    return this.space.delete(entryKey(this.binding.keys, key, rowid));
  }

  has(key: Key, rowid: number): boolean {
    return this.space.get(entryKey(this.binding.keys, key, rowid)) !== undefined;
  }

  *rowids(range: Range, reverse: boolean): Generator<number> {
    for (const { key } of this.space.scan({ ...this.keyRange(range), reverse })) yield rowidOf(key);
  }

  count(range: Range, limit: number): number {
    return this.space.count(this.keyRange(range), limit);
  }

  startLoad(): void {}

  finishLoad(): void {}

  audit(): number {
    return this.space.count({}, Number.MAX_SAFE_INTEGER);
  }

  statistics(): TreeStatistics {
    const pageChanges = new PageChanges();
    let previous: Buffer = NO_BYTES;
    let [entries, bytes, distinctKeys] = [0, 0, 0];
    for (const { key: entry } of this.space.scan()) {
      this.binding.checkCancelled();
      const key = entry.subarray(0, -4);
      if (!key.equals(previous)) distinctKeys++;
      previous = key;
      pageChanges.note(rowidOf(entry));
      entries++;
      bytes += entry.length;
    }
    const leaves = Math.ceil(bytes / PAGE_SIZE);
    const fanOut = Math.max(entries / leaves, 2);
    const levels = leaves > 1 ? 1 + Math.ceil(Math.log(leaves) / Math.log(fanOut)) : 1;
    return { levels, leaves, distinctKeys, pageChanges: pageChanges.count };
  }

  /** No range starts at the very end, which is the one place that has no bytes. */
  private keyRange({ from, to }: Range): KeyRange {
    const start = keyPrefix(this.binding.keys, from.prefix);
    const end = to.prefix === from.prefix ? start : keyPrefix(this.binding.keys, to.prefix);
    const place = ({ after }: Cut, bytes: Buffer): Buffer | undefined =>
      after ? prefixEnd(bytes) : bytes;
    return { from: place(from, start), to: place(to, end) };
  }
}
