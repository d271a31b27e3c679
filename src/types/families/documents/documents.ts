/** JSON, stored as the text that was given, and BSON, stored as its standard bytes. */
import { ObjectId } from 'bson';
import { ByteWriter } from '../../bytes.ts';
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import { writeNumberKey, writeTextKey } from '../ordering.ts';
import { excerpt } from '../quoting.ts';
import { BYTES_STORAGE } from '../storage.ts';
import { TEXT_DEFINITION } from '../strings.ts';
import { bytesFromDocument, documentFromBytes, numberOf, type Element } from './document.ts';
import { readJson } from './json-reader.ts';
import { writeJson } from './json-writer.ts';

export const JSON_DEFINITION: TypeDefinition<string> = {
  ...TEXT_DEFINITION,
  parse(text) {
    readJson(text);
    return text;
  },
};

/** Documents compare field by field and by value: `{n:1}` equals `{n:1.0}`. */
export const BSON_DEFINITION: TypeDefinition<Uint8Array> = {
  parse: parseBson,
  print: (bytes) => writeJson(documentFromBytes(bytes)),
  compare: (left, right) => Buffer.compare(keyOf(left), keyOf(right)),
  hashKey: (bytes) => keyOf(bytes).toString('latin1'),
  sortKey: (bytes, out) => writeElementKey(documentFromBytes(bytes), out),
  ...BYTES_STORAGE,
};

function parseBson(text: string): Uint8Array {
  const element = readJson(text);
  if (element instanceof Map) return bytesFromDocument(element);
  throw new SqlError(
    Errors.badText,
    `${excerpt(text)} is not a document, which BSON needs. Write it as {name: value}.`,
  );
}

function keyOf(bytes: Uint8Array): Buffer {
  const out = new ByteWriter();
  writeElementKey(documentFromBytes(bytes), out);
  return out.view();
}

/** The first byte of each part of a key. Values of different kinds order by it. */
const Tag = {
  end: 0,
  null: 1,
  number: 2,
  string: 3,
  document: 4,
  array: 5,
  objectId: 6,
  false: 7,
  true: 8,
  date: 9,
  other: 10,
} as const;

function writeElementKey(element: Element, out: ByteWriter): void {
  const number = numberOf(element);
  if (element === null) {
    out.uint8(Tag.null);
  } else if (typeof element === 'boolean') {
    out.uint8(element ? Tag.true : Tag.false);
  } else if (typeof element === 'string') {
    out.uint8(Tag.string);
    writeTextKey(element, out);
  } else if (element instanceof Map) {
    writeSequenceKey(Tag.document, [...element].flat(), out);
  } else if (Array.isArray(element)) {
    writeSequenceKey(Tag.array, element, out);
  } else if (number !== undefined) {
    writeNumericKey(number, out);
  } else if (element instanceof Date) {
    out.uint8(Tag.date);
    writeNumberKey(element.getTime(), out);
  } else {
    out.uint8(element instanceof ObjectId ? Tag.objectId : Tag.other);
    writeTextKey(writeJson(element), out);
  }
}

function writeSequenceKey(tag: number, elements: Element[], out: ByteWriter): void {
  out.uint8(tag);
  for (const element of elements) writeElementKey(element, out);
  out.uint8(Tag.end);
}

/** The nearest double, then what a 64-bit integer has beyond it. */
function writeNumericKey(value: number | bigint, out: ByteWriter): void {
  const nearest = Number(value);
  out.uint8(Tag.number);
  writeNumberKey(nearest, out);
  writeNumberKey(typeof value === 'bigint' ? Number(value - BigInt(nearest)) : 0, out);
}
