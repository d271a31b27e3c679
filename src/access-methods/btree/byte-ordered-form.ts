import { prefixEnd } from '../../storage/key-space.ts';
import { compareKeys } from '../../storage/leaf.ts';
import { LEAF_SIZE, type PackedKeys } from '../../storage/packed-keys.ts';
import { NO_BYTES, type KeyRange } from '../../storage/store.ts';
import type { IndexBinding } from '../index-binding.ts';
import { PageChanges, type Key, type TreeStatistics } from '../trees/purposes.ts';
import type { Report } from '../trees/survey.ts';
import { entryKey, haveSameKey, keyPrefix, ROWID_BYTES, rowidOf } from './entry-key.ts';
import type { BtreeForm } from './form.ts';
import { KeySorter } from './key-sorter.ts';
import type { Cut, Range } from './ranges.ts';

/** A btree whose entries are the keys of its key space, which orders them: see entry-key.ts. */
export class ByteOrderedForm implements BtreeForm {
  private readonly space: PackedKeys;
  /** Holds the entries of CREATE INDEX, so that each leaf is written once however they come. */
  private sorter: KeySorter | undefined;

  constructor(private readonly binding: IndexBinding) {
    this.space = binding.database.packedKeys(binding.index.space);
  }

  insert(key: Key, rowid: number): void {
    const entry = entryKey(this.binding.keys, key, rowid);
    if (this.sorter) this.sorter.add(entry);
    else this.space.put(entry);
  }

  insertUnique(key: Key, rowid: number): boolean {
    const entry = entryKey(this.binding.keys, key, rowid);
    if (!this.sorter) return !this.space.putAmong(entry, entry.length - ROWID_BYTES);
    this.sorter.add(entry);
    return true;
  }

  delete(key: Key, rowid: number): boolean {
    return this.space.delete(entryKey(this.binding.keys, key, rowid));
  }

  has(key: Key, rowid: number): boolean {
    return this.space.get(entryKey(this.binding.keys, key, rowid)) !== undefined;
  }

  rowids(range: Range, reverse: boolean): Generator<number> {
    const { from, to } = this.keyRange(range);
    return this.space.walk({ from, to, reverse }, (bytes, _, end) => rowidOf(bytes, end));
  }

  count(range: Range, limit: number): number {
    return this.space.count(this.keyRange(range), limit);
  }

  startLoad(): void {
    this.sorter = new KeySorter(this.binding.checkCancelled);
  }

  finishLoad(onDuplicate?: (key: Key) => void): void {
    const { binding, sorter } = this;
    if (!sorter) return;
    this.sorter = undefined;
    try {
      let previous: Buffer = NO_BYTES;
      for (const entry of sorter.sorted()) {
        binding.checkCancelled();
        if (onDuplicate && haveSameKey(previous, entry))
          onDuplicate(binding.keyOfRow(rowidOf(entry))!);
        this.space.put(entry);
        previous = entry;
      }
    } finally {
      sorter.close();
    }
  }

  audit(report: Report): number {
    let previous: Buffer = NO_BYTES;
    let entries = 0;
    for (const { key } of this.space.scan()) {
      this.binding.checkCancelled();
      if (compareKeys(previous, key) >= 0) report(`entry ${entries + 1} is out of order`);
      previous = key;
      entries++;
    }
    return entries;
  }

  statistics(): TreeStatistics {
    const pageChanges = new PageChanges();
    let previous: Buffer = NO_BYTES;
    let [entries, bytes, distinctKeys] = [0, 0, 0];
    for (const { key: entry } of this.space.scan()) {
      this.binding.checkCancelled();
      if (!haveSameKey(previous, entry)) distinctKeys++;
      previous = entry;
      pageChanges.note(rowidOf(entry));
      entries++;
      bytes += entry.length;
    }
    const leaves = Math.ceil(bytes / LEAF_SIZE);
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
