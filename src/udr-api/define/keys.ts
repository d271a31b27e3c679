/**
 * Tuples as storage keys. Modules keep these bytes on disk, so the form never changes. Each part is
 * a tag and then:
 *
 *     1 null, 2 false, 3 true    nothing
 *     4 number                   its 8 IEEE bytes: all flipped if negative, else only the sign
 *     5 bigint                   8 bytes, with the sign flipped
 *     6 string (UTF-8), 7 bytes  the bytes, with 0 written as 0 255, and then 0 0
 */
import { ByteWriter, plainCopy } from '../../types/bytes.ts';
import { describeValue } from '../internal/descriptors.ts';

/** A value that `packKey` can put in a key. */
export type KeyPart = null | boolean | number | bigint | string | Uint8Array;

const TAGS = { null: 1, false: 2, true: 3, number: 4, bigint: 5, string: 6, bytes: 7 } as const;
const SIGN = 0x80;
const ESCAPED_ZERO = 0xff;

const writer = new ByteWriter();
/** A number on its way into or out of a key. A view of the key itself would cost far more. */
const eight = new Uint8Array(8);
const eightView = new DataView(eight.buffer);

/**
 * Makes a storage key. Keys order as their tuples do, part by part, and the key of a tuple is a
 * prefix of just those that continue it. Strings order by code point; parts of different kinds
 * order as `KeyPart` lists them.
 *
 * @example
 * storage.put(packKey(word, rowid));
 * storage.scan({ prefix: packKey(word) });
 * storage.scan({ from: packKey(low), to: packKey(high, Infinity) }); // `high` included
 */
export function packKey(...parts: readonly KeyPart[]): Uint8Array {
  writer.length = 0;
  parts.forEach(writePart);
  return plainCopy(writer.lend(), 0, writer.length);
}

/**
 * Takes apart what `packKey` made.
 *
 * @example const [word, rowid] = unpackKey<[string, number]>(key);
 */
export function unpackKey<Parts extends KeyPart[] = KeyPart[]>(key: Uint8Array): Parts {
  if (!(key instanceof Uint8Array)) notAKey();
  const reader = new KeyReader(key);
  const parts: KeyPart[] = [];
  while (reader.position < key.length) parts.push(reader.part());
  return parts as Parts;
}

function writePart(part: KeyPart): void {
  if (part === null || typeof part === 'boolean') {
    writer.uint8(TAGS[`${part}`]);
  } else if (typeof part === 'number' && !Number.isNaN(part)) {
    writer.uint8(TAGS.number);
    // Adding 0 turns -0 into 0.
    eightView.setFloat64(0, part + 0);
    flip(part < 0);
    writer.raw(eight);
  } else if (typeof part === 'bigint' && part === BigInt.asIntN(64, part)) {
    writer.uint8(TAGS.bigint);
    eightView.setBigInt64(0, part);
    flip(false);
    writer.raw(eight);
  } else if (typeof part === 'string') {
    writeBytes(TAGS.string, Buffer.from(part));
  } else if (part instanceof Uint8Array) {
    writeBytes(TAGS.bytes, part);
  } else {
    throw new TypeError(`A key cannot hold ${describeValue(part)}`);
  }
}

function writeBytes(tag: number, bytes: Uint8Array): void {
  writer.uint8(tag);
  for (const byte of bytes) {
    writer.uint8(byte);
    if (byte === 0) writer.uint8(ESCAPED_ZERO);
  }
  writer.int16(0);
}

class KeyReader {
  position = 0;

  constructor(private readonly key: Uint8Array) {}

  part(): KeyPart {
    switch (this.byte()) {
      case TAGS.null:
        return null;
      case TAGS.false:
        return false;
      case TAGS.true:
        return true;
      case TAGS.number:
        this.fillEight();
        flip(eight[0]! < SIGN);
        return eightView.getFloat64(0);
      case TAGS.bigint:
        this.fillEight();
        flip(false);
        return eightView.getBigInt64(0);
      case TAGS.string:
        return Buffer.from(this.bytes()).toString();
      case TAGS.bytes:
        return Uint8Array.from(this.bytes());
      default:
        return notAKey();
    }
  }

  private fillEight(): void {
    for (let at = 0; at < 8; at++) eight[at] = this.byte();
  }

  private bytes(): number[] {
    const bytes: number[] = [];
    for (let byte = this.byte(); byte !== 0 || this.byte() !== 0; byte = this.byte()) {
      bytes.push(byte);
    }
    return bytes;
  }

  private byte(): number {
    return this.key[this.position++] ?? notAKey();
  }
}

/** Flips the sign bit of `eight`, or else every bit. */
function flip(everyBit: boolean): void {
  if (everyBit) for (let at = 0; at < 8; at++) eight[at]! ^= 0xff;
  else eight[0]! ^= SIGN;
}

function notAKey(): never {
  throw new TypeError('These bytes were not made by packKey');
}
