/** Result values in the text and binary forms of the types that `postgres-types.ts` gives them. */
import type { ResultColumn } from '../../engine/api.ts';
import { asBuffer } from '../../types/bytes.ts';
import { isoDate } from '../../types/postgres-forms.ts';
import { isTimestamp, Oid, postgresType } from '../../types/postgres-types.ts';
import type { Decimal, Row, Value } from '../../types/value.ts';
import type { Format } from '../wire/frontend.ts';
import type { FieldDescription, WireValue } from '../wire/message-writer.ts';
import { encodeNumeric } from './numeric.ts';
import { microsFromTicks, POSTGRES_EPOCH_DAY, timestampText } from './timestamps.ts';

/** Never given NULL. */
type Encoder<T> = (value: Value) => T;

export function describeColumns(
  columns: readonly ResultColumn[],
  formats: readonly Format[] = [],
): FieldDescription[] {
  return columns.map(({ name, type }, index) => ({
    name,
    ...postgresType(type),
    format: formats[index] ?? 'text',
  }));
}

export function rowEncoder(
  columns: readonly ResultColumn[],
  formats: readonly Format[] = [],
): (row: Row) => WireValue[] {
  return encodingEach(
    columns.map((column, at) => (formats[at] === 'binary' ? binaryEncoder : textEncoder)(column)),
  );
}

export function textRowEncoder(columns: readonly ResultColumn[]): (row: Row) => (string | null)[] {
  return encodingEach(columns.map(textEncoder));
}

function encodingEach<T>(encoders: readonly Encoder<T>[]): (row: Row) => (T | null)[] {
  return (row) => encoders.map((encode, at) => (row[at] === null ? null : encode(row[at]!)));
}

function textEncoder(column: ResultColumn): Encoder<string> {
  const { type } = column;
  const print: Encoder<string> = (value) => column.print(value);
  switch (type.kind) {
    case 'boolean':
      return (value) => (value ? 't' : 'f');
    case 'smallint':
    case 'integer':
    case 'bigint':
    case 'int8':
    case 'float':
      return String;
    case 'smallfloat':
      return (value) => singlePrecisionText(value as number);
    case 'decimal':
    case 'money':
      return (value) => (value as Decimal).toFixed(type.scale ?? undefined);
    case 'byte':
      return (value) => `\\x${asBuffer(value as Uint8Array).toString('hex')}`;
    case 'blob':
      return (handle) => `\\x${print(handle)}`;
    case 'date':
      return (value) => isoDate(value as number);
    case 'datetime':
      return isTimestamp(type) ? (value) => timestampText(value as bigint) : print;
    default:
      return print;
  }
}

function binaryEncoder(column: ResultColumn): Encoder<WireValue> {
  const { oid, size } = postgresType(column.type);
  const text = textEncoder(column);
  const fixed = <V extends Value>(write: (out: Buffer, value: V) => void): Encoder<Buffer> => {
    return (value) => {
      const out = Buffer.allocUnsafe(size);
      write(out, value as V);
      return out;
    };
  };
  switch (oid) {
    case Oid.bool:
      return fixed<boolean>((out, value) => out.writeUInt8(Number(value)));
    case Oid.int2:
    case Oid.int4:
      return fixed<number>((out, value) => out.writeIntBE(value, 0, size));
    case Oid.int8:
      return fixed<bigint>((out, value) => out.writeBigInt64BE(value));
    case Oid.float4:
      return fixed<number>((out, value) => out.writeFloatBE(value));
    case Oid.float8:
      return fixed<number>((out, value) => out.writeDoubleBE(value));
    case Oid.date:
      return fixed<number>((out, day) => out.writeInt32BE(day - POSTGRES_EPOCH_DAY));
    case Oid.timestamp:
      return fixed<bigint>((out, ticks) => out.writeBigInt64BE(microsFromTicks(ticks)));
    case Oid.numeric:
      return (value) => encodeNumeric(text(value));
    case Oid.bytea:
      return column.binaryWriter?.() ?? ((value): Uint8Array => value as Uint8Array);
    default:
      // The binary form of a character type is its text, as is that of one without a send function.
      return column.binaryWriter?.() ?? text;
  }
}

/** The fewest digits that read back as the same 32-bit number. Nine always do. */
function singlePrecisionText(value: number): string {
  for (let digits = 1; digits < 9; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return String(candidate);
  }
  return String(Number(value.toPrecision(9)));
}
