import { ByteReader } from '../types/bytes.ts';
import type { Database } from './database.ts';
import type { RecordDecoder } from './heap.ts';
import { pageNumbers, taggedKey } from './key-space.ts';
import { EMPTY, OVERFLOW, Page } from './page.ts';

/** Holds the stored form of a heap against the layout in heap.ts, and yields each fault. */
export function* heapFaults(
  database: Database,
  space: number,
  decode: RecordDecoder<unknown>,
  checkCancelled: () => void,
): Generator<string> {
  const keys = database.keys(space);
  const header = keys.get(taggedKey('h', 0)) ?? Buffer.alloc(16);
  if (header.length !== 16) return yield 'its header is malformed';
  const [pageCount, rowCount] = [header.readUInt32BE(0), header.readUInt32BE(4)];
  const overflowed = new Set<number>();
  let [pages, rows] = [0, 0];

  for (const number of pageNumbers(database, space)) {
    checkCancelled();
    if (number >= 1 && number <= pageCount) pages++;
    else yield `page ${number} is not one of its ${pageCount} pages`;
    const page = new Page(database.reading().readPage(space, number)!);
    if (!page.isWellFormed) {
      yield `page ${number} is malformed`;
      continue;
    }
    for (let slot = 1; slot <= page.slotCount; slot++) {
      const [rowid, start] = [number * 256 + slot, page.locate(slot)];
      if (start === EMPTY) continue;
      rows++;
      if (start === OVERFLOW) overflowed.add(rowid);
      const record = start === OVERFLOW ? keys.get(taggedKey('o', rowid)) : page.record(slot);
      if (!record) yield `the long record of rowid ${rowid} is missing`;
      else if (!decodes(record, rowid, decode)) yield `rowid ${rowid} does not fit its columns`;
    }
  }
  if (pages < pageCount) yield `only ${pages} of its ${pageCount} pages are there`;
  if (rows !== rowCount) yield `it has ${rows} rows, but its header says ${rowCount}`;

  for (const { key } of keys.scan()) {
    checkCancelled();
    const [tag, number] =
      key.length === 5 ? [key.toString('latin1', 0, 1), key.readUInt32BE(1)] : [];
    if (tag === 'o') {
      if (!overflowed.has(number!)) yield `the long record of rowid ${number} has no row`;
    } else if (tag === 'f') {
      if (number! < 1 || number! > pageCount) yield `page ${number} is listed as having room`;
    } else if (tag !== 'h' || number !== 0) yield `it has the stray key ${key.toString('hex')}`;
  }
}

function decodes(record: Buffer, rowid: number, decode: RecordDecoder<unknown>): boolean {
  const reader = new ByteReader(record);
  try {
    decode(reader, rowid);
  } catch {
    return false;
  }
  return reader.position === record.length;
}
