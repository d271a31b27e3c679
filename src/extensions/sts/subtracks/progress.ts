/**
 * How far each series has been indexed, and what has changed since. In the module's storage
 * `sts.progress`, with keys as `packKey` makes them and values as big-endian doubles of ticks:
 *
 *     subtrack id, 'indexed', instance id   from, to: the readings that the subtrack table reflects
 *     subtrack id, 'behind', instance id    from, to: the changes within that range since. The key
 *                                           is there whenever the series may have unindexed readings
 *     subtrack id, 'task', number           from, to: the range of that task's last run
 */
import { moduleStorage, packKey, unpackKey } from '../../../udr-api/index.ts';
import type { Range } from '../times.ts';

export const NOTHING: Range = { from: Infinity, to: -Infinity };

export class Ranges {
  private readonly storage = moduleStorage('sts.progress');

  constructor(
    private readonly subtrackId: number,
    private readonly kind: 'indexed' | 'behind' | 'task',
  ) {}

  get(id: number): Range | undefined {
    const bytes = this.storage.get(this.keyOf(id));
    return bytes && decode(bytes);
  }

  set(id: number, { from, to }: Range): void {
    const bytes = Buffer.alloc(16);
    bytes.writeDoubleBE(to, bytes.writeDoubleBE(from));
    this.storage.put(this.keyOf(id), bytes);
  }

  delete(id: number): void {
    this.storage.delete(this.keyOf(id));
  }

  *entries(): Generator<[id: number, range: Range]> {
    for (const { key, value } of this.storage.scan({
      prefix: packKey(this.subtrackId, this.kind),
    })) {
      yield [unpackKey<[number, string, number]>(key)[2], decode(value)];
    }
  }

  clear(): void {
    for (const [id] of [...this.entries()]) this.delete(id);
  }

  private keyOf(id: number): Uint8Array {
    return packKey(this.subtrackId, this.kind, id);
  }
}

export function progressOf({
  id,
}: {
  readonly id: number;
}): Record<'indexed' | 'behind' | 'task', Ranges> {
  return {
    indexed: new Ranges(id, 'indexed'),
    behind: new Ranges(id, 'behind'),
    task: new Ranges(id, 'task'),
  };
}

function decode(bytes: Uint8Array): Range {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  return { from: view.getFloat64(0), to: view.getFloat64(8) };
}
