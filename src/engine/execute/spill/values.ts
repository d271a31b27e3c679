/**
 * Values on their way to a scratch file: a tag byte, then the value. It needs no SQL type, and
 * never outlives its statement.
 */
import type { ByteReader, ByteWriter } from '../../../types/bytes.ts';
import { Decimal, type Row, type Value } from '../../../types/value.ts';

const NULL = 0;
const FALSE = 1;
const TRUE = 2;
const INT32 = 3;
const FLOAT64 = 4;
const INT64 = 5;
const LONG_INTEGER = 6;
const STRING = 7;
const DECIMAL = 8;
const BYTES = 9;
const ARRAY = 10;

export function writeRow(row: readonly Value[], out: ByteWriter): void {
  out.varint(row.length);
  for (const value of row) writeValue(value, out);
}

export function readRow(input: ByteReader): Row {
  const row = new Array<Value>(input.varint());
  for (let at = 0; at < row.length; at++) row[at] = readValue(input);
  return row;
}

function writeValue(value: Value, out: ByteWriter): void {
  if (value === null) {
    out.uint8(NULL);
  } else if (typeof value === 'boolean') {
    out.uint8(value ? TRUE : FALSE);
  } else if (typeof value === 'number') {
    const isSmall = Object.is(value | 0, value);
    out.uint8(isSmall ? INT32 : FLOAT64);
    if (isSmall) out.int32(value);
    else out.float64(value);
  } else if (typeof value === 'bigint') {
    const fits = BigInt.asIntN(64, value) === value;
    out.uint8(fits ? INT64 : LONG_INTEGER);
    if (fits) out.int64(value);
    else out.string(String(value));
  } else if (typeof value === 'string') {
    out.uint8(STRING);
    out.string(value);
  } else if (value instanceof Uint8Array) {
    out.uint8(BYTES);
    out.bytes(value);
  } else if (Decimal.isDecimal(value)) {
    out.uint8(DECIMAL);
    out.string(value.valueOf());
  } else {
    out.uint8(ARRAY);
    writeRow(value, out);
  }
}

function readValue(input: ByteReader): Value {
  const tag = input.uint8();
  switch (tag) {
    case NULL:
      return null;
    case FALSE:
    case TRUE:
      return tag === TRUE;
    case INT32:
      return input.int32();
    case FLOAT64:
      return input.float64();
    case INT64:
      return input.int64();
    case LONG_INTEGER:
      return BigInt(input.string());
    case STRING:
      return input.string();
    case DECIMAL:
      return new Decimal(input.string());
    case BYTES:
      return new Uint8Array(input.bytes());
    default:
      return readRow(input);
  }
}

/** Roughly the bytes of memory that a row holds on to. */
export function footprint(row: readonly Value[]): number {
  let bytes = 48 + 8 * row.length;
  for (const value of row) {
    if (typeof value === 'string') bytes += 24 + value.length;
    else if (typeof value !== 'object') bytes += 16;
    else if (value instanceof Uint8Array) bytes += 200 + value.length;
    else if (Array.isArray(value)) bytes += footprint(value);
    else if (value !== null) bytes += 120;
  }
  return bytes;
}
