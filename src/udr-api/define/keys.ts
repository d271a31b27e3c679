/**
 * Tuples as storage keys. Modules keep these bytes on disk, so the form never changes. Each part is
 * a tag and then:
 *
 *     1 null, 2 false, 3 true    nothing
 *     4 number                   its 8 IEEE bytes: all flipped if negative, else only the sign
 *     5 bigint                   8 bytes, with the sign flipped
 *     6 string (UTF-8), 7 bytes  the bytes, with 0 written as 0 255, and then 0 0
 */
import { asBuffer, ByteReader, ByteWriter } from '../../types/bytes.ts';
import { describeValue } from '../internal/descriptors.ts';

export type KeyPart = null | boolean | number | bigint | string | Uint8Array;

const TAGS = { null: 1, false: 2, true: 3, number: 4, bigint: 5, string: 6, bytes: 7 } as const;
const SIGN = 0x80;
const ESCAPED_ZERO = 0xff;

const writer = new ByteWriter();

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
  return new Uint8Array(writer.view());
}

/**
 * Takes apart what `packKey` made.
 *
 * @example const [word, rowid] = unpackKey<[string, number]>(key);
 */
export function unpackKey<Parts extends KeyPart[] = KeyPart[]>(key: Uint8Array): Parts {
  const reader = new ByteReader(asBuffer(key));
  const parts: KeyPart[] = [];
  while (reader.position < key.length) parts.push(readPart(reader));
  return parts as Parts;
}

function writePart(part: KeyPart): void {
  if (part === null || typeof part === 'boolean') {
    writer.uint8(TAGS[`${part}`]);
  } else if (typeof part === 'number' && !Number.isNaN(part)) {
    writer.uint8(TAGS.number);
    // Adding 0 turns -0 into 0.
    writer.float64(part + 0);
    flip(writer.view(writer.length - 8), part < 0);
  } else if (typeof part === 'bigint' && part === BigInt.asIntN(64, part)) {
    writer.uint8(TAGS.bigint);
    writer.int64(part);
    flip(writer.view(writer.length - 8), false);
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

function readPart(reader: ByteReader): KeyPart {
  switch (reader.uint8()) {
    case TAGS.null:
      return null;
    case TAGS.false:
      return false;
    case TAGS.true:
      return true;
    case TAGS.number: {
      const bytes = readEight(reader);
      return flip(bytes, bytes[0]! < SIGN).readDoubleBE();
    }
    case TAGS.bigint:
      return flip(readEight(reader), false).readBigInt64BE();
    case TAGS.string:
      return Buffer.from(readBytes(reader)).toString();
    case TAGS.bytes:
      return Uint8Array.from(readBytes(reader));
    default:
      return notAKey();
  }
}

function readEight(reader: ByteReader): Buffer {
  const bytes = reader.buffer.subarray(reader.skip(8), reader.position);
  return bytes.length === 8 ? Buffer.from(bytes) : notAKey();
}

function readBytes(reader: ByteReader): number[] {
  const bytes: number[] = [];
  while (reader.position < reader.buffer.length) {
    const byte = reader.uint8();
    if (byte === 0 && reader.uint8() === 0) return bytes;
    bytes.push(byte);
  }
  return notAKey();
}

/** Flips the sign bit, or else every bit. */
function flip(bytes: Buffer, everyBit: boolean): Buffer {
  if (everyBit) for (let at = 0; at < bytes.length; at++) bytes[at]! ^= 0xff;
  else bytes[0]! ^= SIGN;
  return bytes;
}

function notAKey(): never {
  throw new TypeError('These bytes were not made by packKey');
}
