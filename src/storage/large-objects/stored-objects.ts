/**
 * The committed large objects of a database. The keys of space -1 list them:
 *
 *     'o' id (16 bytes)     the object's `StoredObject`, as JSON
 *     'z' id (16 bytes)     present while its reference count is 0
 *     'f' slot (4 bytes)    a slot that is free again
 *     'n'                   the number of slots ever used, as digits
 *
 * The object in slot s has the pages of space -2 - s as its pieces: page n holds the bytes from
 * n * 32768 on. A piece may be short or absent, and then stands for zeros. None has bytes beyond the
 * object's size.
 */
import type { ObjectId, ObjectStatus } from '../../types/large-objects.ts';
import type { Database } from '../database.ts';
import { pageNumbers, prefixRange, taggedKey, type KeySpace } from '../key-space.ts';
import { NO_BYTES } from '../store.ts';

export const PIECE_BYTES = 32 * 1024;

const DIRECTORY_SPACE = -1;
const SLOT_COUNT_KEY = Buffer.from('n');

export interface StoredObject extends ObjectStatus {
  readonly slot: number;
}

export class StoredObjects {
  private readonly keys: KeySpace;

  constructor(private readonly database: Database) {
    this.keys = database.keys(DIRECTORY_SPACE);
  }

  find(id: ObjectId): StoredObject | undefined {
    const json = this.keys.get(objectKey('o', id));
    return json && (JSON.parse(json.toString()) as StoredObject);
  }

  ids(): ObjectId[] {
    return idsUnder(this.keys, 'o');
  }

  unreferenced(): ObjectId[] {
    return idsUnder(this.keys, 'z');
  }

  save(id: ObjectId, object: StoredObject): void {
    this.keys.put(objectKey('o', id), Buffer.from(JSON.stringify(object)));
    if (object.references === 0) this.keys.put(objectKey('z', id));
    else this.keys.delete(objectKey('z', id));
  }

  remove(id: ObjectId): void {
    const object = this.find(id);
    if (!object) return;
    this.cut(object.slot, 0);
    this.keys.put(taggedKey('f', object.slot));
    this.keys.delete(objectKey('o', id));
    this.keys.delete(objectKey('z', id));
  }

  get slotCount(): number {
    return Number(this.keys.get(SLOT_COUNT_KEY)?.toString() ?? 0);
  }

  /** Large objects own the spaces from this one up to -1. */
  get lowestSpace(): number {
    return spaceOf(this.slotCount - 1);
  }

  freeSlots(): number[] {
    return Array.from(this.keys.scan(prefixRange(Buffer.from('f'))), ({ key }) =>
      key.readUInt32BE(1),
    );
  }

  takeSlot(): number {
    const free = this.keys.first(prefixRange(Buffer.from('f')));
    if (free) {
      this.keys.delete(free.key);
      return free.key.readUInt32BE(1);
    }
    const slot = this.slotCount;
    this.keys.put(SLOT_COUNT_KEY, Buffer.from(String(slot + 1)));
    return slot;
  }

  piece(slot: number, number: number): Buffer {
    return this.database.reading().readPage(spaceOf(slot), number) ?? NO_BYTES;
  }

  pieceNumbers(slot: number): Iterable<number> {
    return pageNumbers(this.database, spaceOf(slot));
  }

  writePiece(slot: number, number: number, bytes: Uint8Array): void {
    this.database.writing().writePage(spaceOf(slot), number, bytes);
  }

  /** Drops the bytes from `size` on. */
  cut(slot: number, size: number): void {
    this.database.writing().deletePages(spaceOf(slot), Math.ceil(size / PIECE_BYTES));
    const [number, kept] = [Math.floor(size / PIECE_BYTES), size % PIECE_BYTES];
    const piece = this.piece(slot, number);
    if (piece.length > kept) this.writePiece(slot, number, piece.subarray(0, kept));
  }
}

function spaceOf(slot: number): number {
  return DIRECTORY_SPACE - 1 - slot;
}

export function objectKey(tag: string, id: ObjectId): Buffer {
  return Buffer.concat([Buffer.from(tag), Buffer.from(id, 'hex')]);
}

export function idsUnder(keys: KeySpace, tag: string): ObjectId[] {
  return Array.from(keys.scan(prefixRange(Buffer.from(tag))), ({ key }) => key.toString('hex', 1));
}

/** The share of one piece in a run of bytes. */
export interface PiecePart {
  readonly number: number;
  /** Where the part starts in its piece. */
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** Divides bytes that belong at `position` of an object among its pieces, without copying them. */
export function* pieceParts(position: number, bytes: Uint8Array): Generator<PiecePart> {
  for (let done = 0; done < bytes.length;) {
    const offset = (position + done) % PIECE_BYTES;
    const part = bytes.subarray(done, done + PIECE_BYTES - offset);
    yield { number: Math.floor((position + done) / PIECE_BYTES), offset, bytes: part };
    done += part.length;
  }
}
