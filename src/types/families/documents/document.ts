/** The tree that lies between JSON text and BSON bytes. */
import { BSON, Double, Int32, Long, type BSONValue } from 'bson';
import { Errors } from '../../conditions.ts';
import { messageOf, SqlError } from '../../sql-error.ts';

/** A Map, because a field may have any name, `__proto__` included. */
export type Document = Map<string, Element>;

/** Numbers keep their BSON wrappers (Int32, Long, Double), so that none changes its type. */
export type Element = null | boolean | string | Date | BSONValue | Element[] | Document;

export function documentFromBytes(bytes: Uint8Array): Document {
  try {
    return toElement(
      BSON.deserialize(bytes, { promoteValues: false, bsonRegExp: true }),
    ) as Document;
  } catch (cause) {
    const message = `The bytes are not a BSON document (${messageOf(cause)}). Cast one from JSON.`;
    throw new SqlError(Errors.badText, message, { cause });
  }
}

export function bytesFromDocument(document: Document): Uint8Array {
  try {
    return new Uint8Array(BSON.serialize(document));
  } catch (cause) {
    const message = `BSON cannot hold the document (${messageOf(cause)}). Change or shorten it.`;
    throw new SqlError(Errors.badText, message, { cause });
  }
}

/** An integer as a bigint, a double as a number, and `undefined` for anything else. */
export function numberOf(element: Element): bigint | number | undefined {
  if (element instanceof Double) return element.value;
  if (element instanceof Int32) return BigInt(element.value);
  // BSON's internal Timestamp is a subclass of Long, but no number.
  return element instanceof Long && element._bsontype === 'Long' ? element.toBigInt() : undefined;
}

/** The narrowest BSON number that holds an integer, or else the nearest double. */
export function integerElement(value: bigint): Element {
  if (BigInt.asIntN(32, value) === value) return new Int32(Number(value));
  return BigInt.asIntN(64, value) === value ? Long.fromBigInt(value) : new Double(Number(value));
}

/** Turns what the bson package builds into a tree. */
export function toElement(value: unknown): Element {
  if (value === undefined || value === null) return null;
  if (Array.isArray(value)) return value.map(toElement);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value as Element;
  return new Map(Object.entries(value).map(([name, field]) => [name, toElement(field)]));
}
