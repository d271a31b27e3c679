/**
 * Entries that a load puts off and then inserts in order, as it is several times slower to visit
 * another leaf for each. While one waits, the line that it came from lies within it:
 *
 *     the key's parts, u48 line, u32 rowid
 */
import type { PackedKeys } from '../../storage/packed-keys.ts';
import { ByteWriter } from '../../types/bytes.ts';
import type { LateEntries } from '../builtin-methods.ts';
import type { IndexBinding } from '../index-binding.ts';
import type { Key } from '../trees/purposes.ts';
import { entryKey, ROWID_BYTES, rowidOf } from './entry-key.ts';
import { KeySorter } from './key-sorter.ts';

const LINE_BYTES = 6;
/** Sorting pays once there have been this many hops between leaves, and one for every few keys. */
const FREE_HOPS = 1024;
const KEYS_PER_HOP = 4;

export class SortedEntries implements LateEntries {
  private readonly space: PackedKeys;
  private readonly out = new ByteWriter();
  private sorter: KeySorter | undefined;
  private allowedHops: number;

  constructor(private readonly binding: IndexBinding) {
    this.space = binding.database.packedKeys(binding.index.space);
    this.allowedHops = this.space.hops + FREE_HOPS;
  }

  isWorthwhile(): boolean {
    if (this.sorter) return true;
    this.allowedHops += 1 / KEYS_PER_HOP;
    return this.space.hops > this.allowedHops;
  }

  add(key: Key, rowid: number, line: number): void {
    const { binding, out } = this;
    const entry = entryKey(binding.keys, key, rowid);
    out.length = 0;
    out.raw(entry, 0, entry.length - ROWID_BYTES);
    out.int16(Math.floor(line / 2 ** 32));
    out.int32(line);
    out.int32(rowid);
    (this.sorter ??= new KeySorter(binding.checkCancelled)).add(out.lend());
  }

  insertAll(onDuplicate: (rowid: number, line: number) => void): void {
    const { binding, out, space } = this;
    for (const waiting of this.sorter?.sorted() ?? []) {
      binding.checkCancelled();
      const keyLength = waiting.length - LINE_BYTES - ROWID_BYTES;
      const rowid = rowidOf(waiting);
      out.length = 0;
      out.raw(waiting, 0, keyLength);
      out.int32(rowid);
      if (!binding.index.unique) space.put(out.lend());
      else if (space.putAmong(out.lend(), keyLength)) {
        onDuplicate(rowid, waiting.readUIntBE(keyLength, LINE_BYTES));
      }
    }
    this.close();
    this.allowedHops = space.hops + FREE_HOPS;
  }

  close(): void {
    this.sorter?.close();
    this.sorter = undefined;
  }
}
