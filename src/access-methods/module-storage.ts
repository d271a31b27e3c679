import { prefixEnd } from '../storage/key-space.ts';
import { compareKeys } from '../storage/leaf.ts';
import type { PackedKeys } from '../storage/packed-keys.ts';
import type { KeyRange } from '../storage/store.ts';
import { ByteReader, copyBytes, plainCopy } from '../types/bytes.ts';
import type {
  IndexStorage,
  StorageEntry,
  StorageRange,
} from '../udr-api/access-methods/index-storage.ts';
import { describeValue } from '../udr-api/internal/descriptors.ts';

/** Most entries have none, and there is nothing in it for a module to change. */
const NO_VALUE = new Uint8Array(0);

/** A key space as a module gets it: arguments are checked, and it ends with its statement. */
export class ModuleStorage implements IndexStorage {
  private closed = false;

  constructor(
    private readonly entries: PackedKeys,
    private readonly checkCancelled: () => void,
  ) {}

  get(key: Uint8Array): Uint8Array | undefined {
    const value = this.open().get(bytes(key, 'key'));
    return value && new Uint8Array(value);
  }

  put(key: Uint8Array, value?: Uint8Array): void {
    this.open().put(bytes(key, 'key'), optionalBytes(value, 'value'));
  }

  delete(key: Uint8Array): boolean {
    return this.open().delete(bytes(key, 'key'));
  }

  scan(range: StorageRange = {}): IterableIterator<StorageEntry> {
    return this.entriesIn(keyRange(range), range.limit);
  }

  close(): void {
    this.closed = true;
  }

  private *entriesIn(range: KeyRange, limit: number | undefined): Generator<StorageEntry> {
    for (const entry of this.open().walk(range, readEntry, limit)) {
      yield entry;
      this.open();
    }
  }

  private open(): PackedKeys {
    if (this.closed) throw new Error('Index storage was used after its index was closed');
    this.checkCancelled();
    return this.entries;
  }
}

function keyRange(range: StorageRange): KeyRange {
  if (range instanceof Uint8Array)
    throw new TypeError('scan takes { from, to, prefix, reverse, limit }');
  const prefix = optionalBytes(range.prefix, 'prefix');
  let from = optionalBytes(range.from, 'from');
  let to = optionalBytes(range.to, 'to');
  const end = prefix && prefixEnd(prefix);
  if (prefix && (!from || compareKeys(prefix, from) > 0)) from = prefix;
  if (end && (!to || compareKeys(end, to) < 0)) to = end;
  return { from: copyOf(from), to: copyOf(to), reverse: range.reverse };
}

/** A scan is lazy, and the module may reuse its buffers. */
function copyOf(key: Uint8Array | undefined): Buffer | undefined {
  return key && copyBytes(key, 0, key.length);
}

/** A Buffer's `slice` and `toString` differ from those of the Uint8Array that the API promises. */
function readEntry(leaf: Buffer, keyStart: number, keyEnd: number): StorageEntry {
  const input = new ByteReader(leaf, keyEnd);
  const valueStart = input.skip(input.varint());
  return {
    key: plainCopy(leaf, keyStart, keyEnd),
    value: valueStart < input.position ? plainCopy(leaf, valueStart, input.position) : NO_VALUE,
  };
}

function bytes(value: unknown, role: string): Uint8Array {
  if (value instanceof Uint8Array) return value;
  throw new TypeError(`A storage ${role} must be a Uint8Array, but got ${describeValue(value)}`);
}

function optionalBytes(value: unknown, role: string): Uint8Array | undefined {
  return value === undefined ? undefined : bytes(value, role);
}
