import { copyBytes } from '../types/bytes.ts';
import type { Database } from './database.ts';
import { pageNumbers, taggedKey } from './key-space.ts';
import { compareKeys, Leaf } from './leaf.ts';
import { NO_BYTES } from './store.ts';

/** Holds the stored form of a packed key space against the layout in leaf-store.ts, and yields each fault. */
export function* leafFaults(
  database: Database,
  space: number,
  checkCancelled: () => void,
): Generator<string> {
  const keys = database.keys(space);
  const lastPage = keys.get(taggedKey('p', 0))?.readUInt32BE(0) ?? 0;
  const listed = new Set<number>();
  /** Where the latest leaf's range ends, if it does. */
  let reached: Buffer | undefined = NO_BYTES;

  for (const { key, value } of keys.scan()) {
    checkCancelled();
    const tag = key.toString('latin1', 0, 1);
    if (tag === 'p') continue;
    const numbered = tag === 'd' ? value : key.subarray(1);
    if (!['d', 'f'].includes(tag) || numbered.length < 4) {
      yield `it has the stray key ${key.toString('hex')}`;
      continue;
    }
    const page = numbered.readUInt32BE(0);
    if (listed.has(page)) yield `page ${page} is listed twice`;
    if (page < 1 || page > lastPage) yield `page ${page} is not one of its ${lastPage} pages`;
    listed.add(page);
    if (tag === 'f') continue;

    const [low, high] = [key.subarray(1), value.length > 4 ? value.subarray(4) : undefined];
    if (!reached || compareKeys(low, reached) < 0) yield `page ${page} overlaps the one before`;
    reached = high;
    const fault = leafFault(page, low, high, database.reading().readPage(space, page));
    if (fault) yield `page ${page} ${fault}`;
  }

  for (const page of pageNumbers(database, space)) {
    if (!listed.has(page)) yield `page ${page} is neither used nor free`;
  }
}

function leafFault(
  page: number,
  low: Buffer,
  high: Buffer | undefined,
  bytes: Buffer | undefined,
): string | undefined {
  if (!bytes?.length) return 'is missing';
  const leaf = new Leaf(page, low, high, bytes);
  if (leaf.size !== bytes.length) return 'is malformed';
  let previous: Buffer | undefined;
  for (let position = 0; position < leaf.count; position++) {
    const key = leaf.read(position, copyBytes);
    if (!leaf.covers(key)) return 'has a key outside its range';
    if (previous && compareKeys(previous, key) >= 0) return 'has keys out of order';
    previous = key;
  }
  return undefined;
}
