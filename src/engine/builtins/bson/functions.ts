/** Functions of BSON documents. A field that is missing, or of another kind than asked, is NULL. */
import { ObjectId } from 'bson';
import { daysFromTicks, TICKS_PER_MILLISECOND } from '../../../types/calendar.ts';
import {
  bytesFromDocument,
  documentFromBytes,
  numberOf,
  type Element,
} from '../../../types/families/documents/document.ts';
import { writeJson } from '../../../types/families/documents/json-writer.ts';
import { fitFloat } from '../../../types/families/numbers/floats.ts';
import { fitBigint, fitInteger } from '../../../types/families/numbers/integers.ts';
import { withoutTrailingBlanks } from '../../../types/families/strings.ts';
import { fitDate } from '../../../types/families/time/dates.ts';
import { datetimeType } from '../../../types/families/time/qualifiers.ts';
import {
  BIGINT,
  BOOLEAN,
  BSON,
  FLOAT,
  INTEGER,
  STRING,
  type SqlType,
} from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { Builtin } from '../builtin.ts';
import { fixed, type BuiltinTable } from '../signatures.ts';
import { genBson } from './generate.ts';
import { elementAt } from './paths.ts';
import { updated } from './update.ts';

/** What a document of one unnamed field has beside the value: length, type, name and end mark. */
const FRAME_SIZE = 7;

function find(bytes: Uint8Array, path: string): Element | undefined {
  return elementAt(documentFromBytes(bytes), withoutTrailingBlanks(path));
}

function get(bytes: Uint8Array, path: string, name = path): Uint8Array | null {
  const element = find(bytes, path);
  if (element === undefined) return null;
  return bytesFromDocument(new Map([[withoutTrailingBlanks(name), element]]));
}

function size(bytes: Uint8Array, path = ''): number | null {
  if (path === '') return bytes.length;
  const wrapped = get(bytes, path, '');
  return wrapped && wrapped.length - FRAME_SIZE;
}

function update(bytes: Uint8Array, changes: Uint8Array): Uint8Array {
  return bytesFromDocument(updated(documentFromBytes(bytes), documentFromBytes(changes)));
}

function valueFunction(result: SqlType, read: (element: Element) => Value): Builtin {
  return fixed([BSON, STRING], result, (bytes: Uint8Array, path: string) => {
    const element = find(bytes, path) ?? null;
    return element === null ? null : read(element);
  });
}

function numberFunction(result: SqlType, fit: (number: number | bigint) => Value): Builtin {
  return valueFunction(result, (element) => {
    const number = numberOf(element);
    return number === undefined ? null : fit(number);
  });
}

function toBigint(number: number | bigint): bigint {
  return fitBigint(typeof number === 'bigint' ? number : BigInt(Math.trunc(fitFloat(number))));
}

function toTicks(element: Element): bigint | null {
  if (!(element instanceof Date) || Number.isNaN(element.getTime())) return null;
  const ticks = BigInt(element.getTime()) * TICKS_PER_MILLISECOND;
  fitDate(daysFromTicks(ticks));
  return ticks;
}

const textFunction = valueFunction(STRING, (element) =>
  typeof element === 'string' ? element : writeJson(element),
);
const timeFunction = valueFunction(datetimeType('year', 'fraction', 3), toTicks);

export const BSON_FUNCTIONS: BuiltinTable = {
  bson_get: fixed([BSON, STRING, STRING], BSON, get, 1),
  bson_size: fixed([BSON, STRING], INTEGER, size, 1),
  bson_update: fixed([BSON, BSON], BSON, update),
  genbson: genBson,

  bson_value_int: numberFunction(INTEGER, (number) => fitInteger(Number(number))),
  bson_value_bigint: numberFunction(BIGINT, toBigint),
  bson_value_double: numberFunction(FLOAT, (number) => fitFloat(Number(number))),
  bson_value_varchar: textFunction,
  bson_value_lvarchar: textFunction,
  bson_value_date: timeFunction,
  bson_value_timestamp: timeFunction,
  bson_value_boolean: valueFunction(BOOLEAN, (element) =>
    typeof element === 'boolean' ? element : null,
  ),
  bson_value_objectid: valueFunction(STRING, (element) =>
    element instanceof ObjectId ? element.toHexString() : null,
  ),
};
