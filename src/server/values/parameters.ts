/**
 * Parameter values, from PostgreSQL's text and binary forms. Nearly all reach the engine as
 * Informix's text, so that one place checks ranges and words the errors.
 */
import type { Parameter } from '../../engine/api.ts';
import { UTF8, type TextEncoding } from '../../types/encodings.ts';
import {
  arrayText,
  byteaFromText,
  isoDate,
  splitTime,
  splitTimestamp,
} from '../../types/postgres-forms.ts';
import { declaredType, Oid, postgresType, TIME, TIMESTAMP } from '../../types/postgres-types.ts';
import { SqlError } from '../../types/sql-error.ts';
import {
  DECIMAL,
  isCollection,
  type DatetimeType,
  type IntegerType,
  type SqlType,
} from '../../types/sql-type.ts';
import { ServerErrors } from '../errors.ts';
import type { Format } from '../wire/frontend.ts';
import { binaryElements, collectionText } from './arrays.ts';
import { decodeNumeric } from './numeric.ts';
import { POSTGRES_EPOCH_DAY, ticksFromMicros, timestampText } from './timestamps.ts';

/** A parameter of a prepared statement. */
export interface ParameterSlot {
  /** From 1. */
  readonly number: number;
  /** The type that the client believes it has, which decides how binary values are read. */
  readonly oid: number;
  readonly declared: SqlType | undefined;
  /** The declared type, or else the inferred one. */
  readonly type: SqlType | undefined;
}

const INTEGER_LIMITS = { smallint: 2 ** 15, integer: 2 ** 31, bigint: 2 ** 63, int8: 2 ** 63 };
const UUID_GROUPS = /(.{8})(.{4})(.{4})(.{4})/;
const TRUE_WORDS = /^\s*(t|true|y|yes|on|1)\s*$/i;
const FALSE_WORDS = /^\s*(f|false|n|no|off|0)\s*$/i;

export function parameterSlots(
  declaredOids: readonly number[],
  inferred: readonly SqlType[],
): ParameterSlot[] {
  return Array.from({ length: Math.max(declaredOids.length, inferred.length) }, (_, index) => {
    const given = declaredOids[index] || Oid.unknown;
    const declared = declaredType(given);
    const type = declared ?? inferred[index];
    const inferredOid = type ? postgresType(type).oid : Oid.text;
    return { number: index + 1, oid: given === Oid.unknown ? inferredOid : given, declared, type };
  });
}

export function decodeParameter(
  slot: ParameterSlot,
  bytes: Buffer | null,
  format: Format,
  encoding = UTF8,
): Parameter {
  if (bytes === null) return { type: slot.declared, text: null };
  if (format === 'text') return fromText(slot, encoding.decode(bytes));
  // A copy, since the message's memory is shared with its neighbours.
  if (slot.oid === Oid.bytea) return { type: { kind: 'byte' }, value: Buffer.from(bytes) };
  const isUserType = slot.type?.kind === 'opaque' || slot.type?.kind === 'distinct';
  if (isUserType) return { type: undefined, binary: Buffer.from(bytes) };

  const isArray = slot.type && isCollection(slot.type) && slot.oid !== Oid.text;
  const text = isArray
    ? binaryArrayAsText(bytes, encoding)
    : binaryAsText(slot.oid, bytes, encoding);
  if (text !== undefined) return fromText(slot, text);
  throw new SqlError(
    ServerErrors.badBinaryValue,
    `Parameter $${slot.number} is no binary value of the type with OID ${slot.oid}. ` +
      'Send it as text.',
  );
}

function fromText(slot: ParameterSlot, text: string): Parameter {
  const { type, declared } = slot;
  switch (type?.kind) {
    case 'boolean':
      if (TRUE_WORDS.test(text)) return { type, value: true };
      return FALSE_WORDS.test(text) ? { type, value: false } : { type: declared, text };
    case 'smallint':
    case 'integer':
    case 'bigint':
    case 'int8':
      // An inferred type is only a guess, and `n < $1` must not see 1.5 as 1.
      return { type: declared ?? (needsDecimal(type, text) ? DECIMAL : undefined), text };
    case 'byte':
    case 'blob':
      return { type: { kind: 'byte' }, value: bytesOf(slot, text) };
    case 'date':
      return { type: declared, text: splitTimestamp(text)?.date ?? text };
    case 'datetime':
      return datetimeFromText(type, text) ?? { type: declared, text };
    case 'set':
    case 'multiset':
    case 'list':
      return { type: declared, text: collectionText(text, type) ?? text };
    default:
      return { type: declared, text };
  }
}

function needsDecimal({ kind }: IntegerType, text: string): boolean {
  if (!/^\s*[+-]?\d+\s*$/.test(text)) return true;
  const limit = INTEGER_LIMITS[kind];
  if (Math.abs(Number(text)) < limit) return false;
  // A number has rounded the digits of a 64-bit integer.
  return BigInt(text) >= limit || BigInt(text) <= -limit;
}

/** The type is widened if it has to be, so that a comparison sees all that the client sent. */
function datetimeFromText(type: DatetimeType, text: string): Parameter | undefined {
  const parts = splitTimestamp(text);
  if (!parts) return type.first === 'hour' ? timeFromText(text) : undefined;
  const seconds = `${parts.date} ${parts.time}`;
  if (type.first === 'year' && type.last === 'second' && parts.fraction === '') {
    return { type, text: seconds };
  }
  const fits = type.first === 'year' && type.scale > 0 && parts.fraction.length <= type.scale;
  return { type: fits ? type : TIMESTAMP, text: `${seconds}.${parts.fraction || '0'}` };
}

function timeFromText(text: string): Parameter | undefined {
  const parts = splitTime(text);
  return parts && { type: TIME, text: `${parts.time}.${parts.fraction || '0'}` };
}

function bytesOf({ number }: ParameterSlot, text: string): Buffer {
  const bytes = byteaFromText(text);
  if (bytes) return bytes;
  throw new SqlError(
    ServerErrors.badTextValue,
    `Parameter $${number} is not a BYTE value. Write \\x and then two hex digits for each byte.`,
  );
}

function binaryArrayAsText(bytes: Buffer, encoding: TextEncoding): string | undefined {
  const array = binaryElements(bytes);
  const texts = array?.elements.map((each) => each && binaryAsText(array.oid, each, encoding));
  return texts?.every((text) => text !== undefined) ? arrayText(texts) : undefined;
}

/** `undefined` if the bytes are no value of the type, or the type has no binary form here. */
export function binaryAsText(
  oid: number,
  bytes: Buffer,
  encoding: TextEncoding,
): string | undefined {
  const sized = (size: number, read: () => string | number | bigint): string | undefined =>
    bytes.length === size ? String(read()) : undefined;
  switch (oid) {
    case Oid.bool:
      return sized(1, () => (bytes[0] ? 't' : 'f'));
    case Oid.int2:
      return sized(2, () => bytes.readInt16BE());
    case Oid.int4:
    case Oid.oid:
      return sized(4, () => bytes.readInt32BE());
    case Oid.int8:
      return sized(8, () => bytes.readBigInt64BE());
    case Oid.float4:
      return sized(4, () => bytes.readFloatBE());
    case Oid.float8:
      return sized(8, () => bytes.readDoubleBE());
    case Oid.date:
      return sized(4, () => isoDate(bytes.readInt32BE() + POSTGRES_EPOCH_DAY));
    case Oid.timestamp:
    case Oid.timestamptz:
      return sized(8, () => timestampText(ticksFromMicros(bytes.readBigInt64BE())));
    case Oid.time:
      return sized(8, () => timestampText(ticksFromMicros(bytes.readBigInt64BE())).split(' ')[1]!);
    case Oid.uuid:
      return sized(16, () => bytes.toString('hex').replace(UUID_GROUPS, '$1-$2-$3-$4-'));
    case Oid.numeric:
      return decodeNumeric(bytes);
    case Oid.text:
    case Oid.bpchar:
    case Oid.varchar:
    case Oid.name:
    case Oid.json:
      return encoding.decode(bytes);
    default:
      return undefined;
  }
}
