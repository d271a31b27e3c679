import { EJSON, ObjectId } from 'bson';
import { numberOf, type Element } from './document.ts';

/** JSON without blanks. Dates and object ids are written as the MongoDB shell writes them. */
export function writeJson(element: Element): string {
  if (element instanceof Map) {
    const fields = [...element].map(([name, field]) => `${writeJson(name)}:${writeJson(field)}`);
    return `{${fields.join(',')}}`;
  }
  if (Array.isArray(element)) return `[${element.map(writeJson).join(',')}]`;
  if (element === null || typeof element !== 'object') return JSON.stringify(element);

  const number = numberOf(element);
  if (typeof number === 'bigint') return String(number);
  if (number !== undefined && Number.isFinite(number)) return writeDouble(number);
  if (element instanceof Date) return `ISODate(${JSON.stringify(element)})`;
  if (element instanceof ObjectId) return `ObjectId("${element.toHexString()}")`;
  return EJSON.stringify(element, { relaxed: false });
}

/** A whole number keeps a point, so that it is read back as a double. */
function writeDouble(value: number): string {
  const text = String(value);
  return /[.e]/.test(text) ? text : `${text}.0`;
}
