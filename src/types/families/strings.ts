/** The character types and TEXT. Lengths are in bytes of UTF-8, and so is the order. */
import { utf8Length } from '../bytes.ts';
import type { StringType } from '../sql-type.ts';
import type { TypeDefinition, TypeEnvironment } from '../type-definition.ts';
import { writeTextKey } from './ordering.ts';
import { TEXT_STORAGE, type Storage } from './storage.ts';

export const MAX_VARCHAR_LENGTH = 255;
export const MAX_LVARCHAR_LENGTH = 32_739;

const BLANK = 0x20;
const FIRST_SURROGATE = 0xd800;
const LAST_SURROGATE = 0xdfff;

/** Whether values are filled up with blanks to the length of the type. */
export function isPadded(type: StringType): boolean {
  return type.kind === 'char' || type.kind === 'nchar';
}

function lengthWithoutBlanks(text: string): number {
  let length = text.length;
  while (length > 0 && text.charCodeAt(length - 1) === BLANK) length--;
  return length;
}

export function withoutTrailingBlanks(text: string): string {
  return text.slice(0, lengthWithoutBlanks(text));
}

export function compareStrings(left: string, right: string): number {
  if (left === right) return 0;
  const leftLength = lengthWithoutBlanks(left);
  const rightLength = lengthWithoutBlanks(right);
  const shared = Math.min(leftLength, rightLength);
  for (let index = 0; index < shared; index++) {
    const leftUnit = left.charCodeAt(index);
    const rightUnit = right.charCodeAt(index);
    if (leftUnit !== rightUnit) return codePointRank(leftUnit) - codePointRank(rightUnit);
  }
  return leftLength - rightLength;
}

/** Surrogates stand for the highest code points, though UTF-16 has other units above them. */
function codePointRank(unit: number): number {
  return unit >= FIRST_SURROGATE && unit <= LAST_SURROGATE ? unit + 0x10000 : unit;
}

/** The longest start of the text that has at most `maxBytes` and ends on a whole character. */
export function leadingBytes(text: string, maxBytes: number): string {
  const bytes = Buffer.from(text);
  let end = Math.min(maxBytes, bytes.length);
  while (end < bytes.length && isContinuationByte(bytes[end]!)) end--;
  return bytes.toString('utf8', 0, end);
}

export function isContinuationByte(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** Cuts and pads text to the length of a type. */
export function fitString(text: string, type: StringType, env: TypeEnvironment): string {
  if (type.length === null) return text;
  const spare = type.length - utf8Length(text);
  if (spare >= 0) return isPadded(type) ? text + ' '.repeat(spare) : text;

  const kept = leadingBytes(text, type.length);
  if (kept.length < lengthWithoutBlanks(text)) env.truncating(text, type.length);
  return fitString(kept, type, env);
}

/** Whether every value of `inner` is, unchanged, a value of `outer`. */
export function stringHolds(outer: StringType, inner: StringType): boolean {
  if (outer.length === null) return true;
  if (isPadded(outer)) return isPadded(inner) && inner.length === outer.length;
  return inner.length !== null && inner.length <= outer.length;
}

/** Stored like any text, but without the padding, which decoding puts back. */
function paddedStorage(length: number): Storage<string> {
  return {
    encode: (value, out) => out.string(withoutTrailingBlanks(value)),
    decode(input) {
      const size = input.varint();
      const start = input.skip(size);
      const text = input.buffer.toString('utf8', start, input.position);
      return size < length ? text + ' '.repeat(length - size) : text;
    },
    skip: TEXT_STORAGE.skip,
  };
}

export const TEXT_DEFINITION: TypeDefinition<string> = {
  parse: (text) => text,
  print: (value) => value,
  compare: compareStrings,
  hashKey: withoutTrailingBlanks,
  sortKey: (value, out) => writeTextKey(withoutTrailingBlanks(value), out),
  ...TEXT_STORAGE,
};

export function stringDefinition(type: StringType, env: TypeEnvironment): TypeDefinition<string> {
  if (type.length === null) return TEXT_DEFINITION;
  return {
    ...TEXT_DEFINITION,
    parse: (text) => fitString(text, type, env),
    ...(isPadded(type) ? paddedStorage(type.length) : TEXT_STORAGE),
  };
}
