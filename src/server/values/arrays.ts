/** Drivers send an array as `{1,2,"a b"}`. Where a collection is wanted, that is one. */
import { quote } from '../../types/families/quoting.ts';
import { arrayElements, splitTimestamp } from '../../types/postgres-forms.ts';
import type { CollectionType, SqlType } from '../../types/sql-type.ts';

/** Informix's text for the array, or `undefined` if the text is no array. */
export function collectionText(text: string, type: CollectionType): string | undefined {
  const members = arrayElements(text)?.map((element) =>
    element === null ? 'NULL' : quote(elementText(element, type.element)),
  );
  return members && `${type.kind}{${members.join(',')}}`;
}

function elementText(text: string, type: SqlType): string {
  if (type.kind === 'boolean') return text.replace(/^(?:(t)rue|(f)alse)$/i, '$1$2');
  return type.kind === 'date' ? (splitTimestamp(text)?.date ?? text) : text;
}

/**
 * The elements of an array's binary form, or `undefined` if it is malformed or has more than one
 * dimension. The form is 32-bit words: the dimensions, a flag, the elements' type, each dimension's
 * length and first index; then each element, as its length (-1 for NULL) and its bytes.
 */
export function binaryElements(
  bytes: Buffer,
): { oid: number; elements: (Buffer | null)[] } | undefined {
  const dimensions = bytes.length >= 12 ? bytes.readUInt32BE(0) : Infinity;
  if (dimensions > 1) return undefined;
  const elements: (Buffer | null)[] = [];
  let position = 12 + 8 * dimensions;
  while (position + 4 <= bytes.length) {
    const length = bytes.readInt32BE(position);
    const start = position + 4;
    position = start + Math.max(length, 0);
    elements.push(length < 0 ? null : bytes.subarray(start, position));
  }
  return position === bytes.length ? { oid: bytes.readInt32BE(8), elements } : undefined;
}
