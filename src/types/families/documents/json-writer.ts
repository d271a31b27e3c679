import { Double, EJSON, Int32, Long, ObjectId } from 'bson';
import type { Element } from './document.ts';

/** JSON without blanks. Dates and object ids are written as the MongoDB shell writes them. */
export function writeJson(element: Element): string {
  if (element instanceof Map) {
    const fields = [...element].map(([name, field]) => `${writeJson(name)}:${writeJson(field)}`);
    return `{${fields.join(',')}}`;
  }
  if (Array.isArray(element)) return `[${element.map(writeJson).join(',')}]`;
  if (element === null || typeof element !== 'object') return JSON.stringify(element);
  if (element instanceof Int32 || isLong(element)) return element.toString();
  if (element instanceof Double && Number.isFinite(element.value))
    return writeDouble(element.value);
  if (element instanceof Date) return `ISODate(${JSON.stringify(element)})`;
  if (element instanceof ObjectId) return `ObjectId("${element.toHexString()}")`;
  return EJSON.stringify(element, { relaxed: false });
}

/** `instanceof` alone will not do: BSON's internal Timestamp is a subclass of Long. */
export function isLong(element: Element): element is Long {
  return element instanceof Long && element._bsontype === 'Long';
}

/** A whole number keeps a point, so that it is read back as a double. */
function writeDouble(value: number): string {
  const text = String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}
