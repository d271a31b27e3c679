/**
 * The fixed-size forms of values in buffers and streams. Modules store them, so they never change.
 * All numbers are big-endian: integers in two's complement, floats in IEEE 754.
 *
 *     decimal, money       1 byte    precision
 *                          1 byte    scale, or 255 if floating
 *                          2 bytes   1 if not negative, else 0
 *                          2 bytes   the power of ten of the first digit
 *                         16 bytes   32 digits, two to a byte; the first is 0 only if all are
 *
 *     datetime, interval   2 bytes   the qualifier, as in syscolumns.collength
 *                         22 bytes   a DECIMAL(32): the months, or the ticks of 10 µs (since 1970)
 */
import { FIRST_DAY, LAST_DAY } from '../../types/calendar.ts';
import { TIME_UNITS } from '../../types/families/time/qualifiers.ts';
import { HANDLE_BYTES } from '../../types/large-objects.ts';
import { DECIMAL, isDecimal, type DecimalType } from '../../types/sql-type.ts';
import type { DatetimeType, IntervalType } from '../../types/sql-type.ts';
import { typeLength } from '../../types/type-codes.ts';
import { Decimal } from '../../types/value.ts';
import type { ExactValue } from '../handles.ts';
import { exactValue, isPossible, parseExact, unlessRefused } from './exact-text.ts';
import { Exact } from './exact.ts';

/** Both functions are given at least `size` bytes. */
export interface Layout<Read, Written = Read> {
  readonly size: number;
  /** `undefined` if the bytes are no value. */
  read(buffer: Buffer): Read | undefined;
  /** Leaves the buffer as it was, and gives false, if the value is not one of the type. */
  write(buffer: Buffer, value: Written): boolean;
}

export type DecimalInput = ExactValue | string | number | bigint;

const FLOATING = 255;
const DIGITS = 32;
const DECIMAL_SIZE = 22;
const QUALIFIER_SIZE = 2;
/** In a qualifier, each unit counts 2 more than the one before, and FRACTION(n) is SECOND + n. */
const SECOND_CODE = 10;

function plain<Read extends Written, Written = Read>(
  size: number,
  fits: (value: Written) => boolean,
  read: (buffer: Buffer) => Read,
  write: (buffer: Buffer, value: Written) => void,
): Layout<Read, Written> {
  return {
    size,
    read(buffer) {
      const value = read(buffer);
      return fits(value) ? value : undefined;
    },
    write(buffer, value) {
      if (fits(value)) write(buffer, value);
      return fits(value);
    },
  };
}

/** As in C, a whole number may be of either width, so long as it fits. */
function isWhole(value: unknown): value is number | bigint {
  return typeof value === 'bigint' || Number.isSafeInteger(value);
}

function whole(size: number, least: number, most: number): Layout<number, number | bigint> {
  return plain<number, number | bigint>(
    size,
    (value) => isWhole(value) && value >= least && value <= most,
    (buffer) => buffer.readIntBE(0, size),
    (buffer, value) => buffer.writeIntBE(Number(value), 0, size),
  );
}

export const SMALLINT = whole(2, -(2 ** 15), 2 ** 15 - 1);
export const INTEGER = whole(4, -(2 ** 31), 2 ** 31 - 1);
export const DATE = whole(4, FIRST_DAY, LAST_DAY);

export const BIGINT = plain<bigint, bigint | number>(
  8,
  (value) => isWhole(value) && value >= -(2n ** 63n) && value < 2n ** 63n,
  (buffer) => buffer.readBigInt64BE(),
  (buffer, value) => buffer.writeBigInt64BE(BigInt(value)),
);

export const REAL = plain<number>(
  4,
  (value) =>
    typeof value === 'number' && Number.isFinite(value) === Number.isFinite(Math.fround(value)),
  (buffer) => buffer.readFloatBE(),
  (buffer, value) => buffer.writeFloatBE(value),
);

export const DOUBLE = plain<number>(
  8,
  (value) => typeof value === 'number',
  (buffer) => buffer.readDoubleBE(),
  (buffer, value) => buffer.writeDoubleBE(value),
);

/** An invalidated handle must travel too, so any bytes of the right length will do. */
export const LO_HANDLE = plain<Uint8Array>(
  HANDLE_BYTES,
  (handle) => handle instanceof Uint8Array && handle.length === HANDLE_BYTES,
  (buffer) => new Uint8Array(buffer.subarray(0, HANDLE_BYTES)),
  (buffer, handle) => buffer.set(handle),
);

const BIT = whole(1, 0, 1);

export const BOOLEAN: Layout<boolean, boolean | number> = {
  size: 1,
  read: (buffer) => [false, true][buffer[0]!],
  write: (buffer, value) => BIT.write(buffer, typeof value === 'boolean' ? Number(value) : value),
};

function writeDecimal(buffer: Buffer, { precision, scale }: DecimalType, value: Decimal): void {
  const [digits] = value.abs().toExponential().replace('.', '').split('e');
  buffer.writeUInt8(precision, 0);
  buffer.writeUInt8(scale ?? FLOATING, 1);
  buffer.writeInt16BE(value.isNegative() ? 0 : 1, 2);
  buffer.writeInt16BE(value.e, 4);
  buffer.write(digits!.padEnd(DIGITS, '0'), 6, 'hex');
}

function readDecimal(buffer: Buffer): Decimal | undefined {
  const sign = ['-', ''][buffer.readInt16BE(2)];
  const digits = buffer.toString('hex', 6, DECIMAL_SIZE);
  if (sign === undefined || !/^(0+|[1-9]\d+)$/.test(digits)) return undefined;
  return new Decimal(`${sign}0.${digits}e${buffer.readInt16BE(4) + 1}`);
}

function decimal(kind: DecimalType['kind']): Layout<ExactValue, DecimalInput> {
  return {
    size: DECIMAL_SIZE,
    read(buffer) {
      const scale = buffer[1] === FLOATING ? null : buffer[1]!;
      const type = { kind, precision: buffer[0]!, scale };
      const value = readDecimal(buffer);
      if (!value || !isPossible(type)) return undefined;
      const fitted = unlessRefused(() => parseExact(type, value.toString()) as Decimal);
      return fitted?.equals(value) ? exactValue(type, fitted) : undefined;
    },
    write(buffer, given) {
      if (given instanceof Exact) {
        if (isDecimal(given.type)) writeDecimal(buffer, given.type, given.value as Decimal);
        return isDecimal(given.type);
      }
      if (!['string', 'number', 'bigint'].includes(typeof given)) return false;
      const type = { ...DECIMAL, kind };
      const value = unlessRefused(() => parseExact(type, String(given)) as Decimal);
      if (value) writeDecimal(buffer, type, value);
      return value !== undefined;
    },
  };
}

type TimeType = DatetimeType | IntervalType;

function timeTypeOf(kind: TimeType['kind'], code: number): TimeType | undefined {
  const [digits, firstCode, lastCode] = [code >> 8, (code >> 4) & 0xf, code & 0xf];
  const scale = Math.max(lastCode - SECOND_CODE, 0);
  const first = TIME_UNITS[firstCode / 2];
  const last = scale > 0 ? 'fraction' : TIME_UNITS[lastCode / 2];
  if (!first || !last) return undefined;
  const precision = first === 'fraction' ? 2 : digits - (lastCode - firstCode);
  const type: TimeType =
    kind === 'datetime' ? { kind, first, last, scale } : { kind, first, last, scale, precision };
  return isPossible(type) && typeLength(type) === code ? type : undefined;
}

function time(kind: TimeType['kind']): Layout<ExactValue> {
  return {
    size: QUALIFIER_SIZE + DECIMAL_SIZE,
    read(buffer) {
      const type = timeTypeOf(kind, buffer.readUInt16BE());
      const isFloating =
        buffer[QUALIFIER_SIZE] === DIGITS && buffer[QUALIFIER_SIZE + 1] === FLOATING;
      const amount = readDecimal(buffer.subarray(QUALIFIER_SIZE));
      if (!type || !isFloating || !amount?.isInteger() || amount.e >= DIGITS) return undefined;
      const count = BigInt(amount.toFixed());
      const value = exactValue(type, count);
      // Only a count that the qualifier can hold comes back from its text.
      return unlessRefused(() => parseExact(type, String(value))) === count ? value : undefined;
    },
    write(buffer, given) {
      if (!(given instanceof Exact) || given.type.kind !== kind) return false;
      buffer.writeUInt16BE(typeLength(given.type));
      writeDecimal(buffer.subarray(QUALIFIER_SIZE), DECIMAL, new Decimal(String(given.value)));
      return true;
    },
  };
}

export const DECIMAL_NUMBER = decimal('decimal');
export const MONEY = decimal('money');
export const DATETIME = time('datetime');
export const INTERVAL = time('interval');
