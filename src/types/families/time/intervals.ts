/** INTERVAL: a signed count of months or of ticks, stored in eight bytes. */
import { TICKS_PER_SECOND } from '../../calendar.ts';
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { IntervalType, Qualifier, TimeUnit } from '../../sql-type.ts';
import type { TypeDefinition } from '../../type-definition.ts';
import { typeName } from '../../type-names.ts';
import { compareScalars, writeBigintKey } from '../ordering.ts';
import { INT64_STORAGE } from '../storage.ts';
import {
  badTimeText,
  fractionDigits,
  fractionTicks,
  joinFields,
  splitFields,
  zeroPadded,
} from './field-text.ts';
import {
  endsFiner,
  resolution,
  spanningQualifier,
  TIME_UNITS,
  UNIT_SIZE,
  unitsOf,
} from './qualifiers.ts';

export const MAX_LEADING_DIGITS = 9;

export function intervalType(
  { first, last, scale }: Qualifier,
  precision = MAX_LEADING_DIGITS,
): IntervalType {
  return { kind: 'interval', first, last, scale, precision };
}

/** The least magnitude that is too large for the type. */
function limitOf({ first, precision }: IntervalType): bigint {
  return first === 'fraction' ? TICKS_PER_SECOND : UNIT_SIZE[first] * 10n ** BigInt(precision);
}

/** The magnitude at which a field that is not the first carries into the one before it. */
function carryOf(unit: TimeUnit): bigint {
  return UNIT_SIZE[TIME_UNITS[TIME_UNITS.indexOf(unit) - 1]!];
}

/** Whether every value of `inner` is a value of `outer`, which is of the same class. */
export function intervalHolds(outer: IntervalType, inner: IntervalType): boolean {
  return !endsFiner(inner, outer) && limitOf(outer) >= limitOf(inner);
}

/** The narrowest type that holds the values of two types of one class. */
export function spanningInterval(a: IntervalType, b: IntervalType): IntervalType {
  const qualifier = spanningQualifier(a, b);
  for (let precision = 1; precision < MAX_LEADING_DIGITS; precision++) {
    const candidate = intervalType(qualifier, precision);
    if (intervalHolds(candidate, a) && intervalHolds(candidate, b)) return candidate;
  }
  return intervalType(qualifier);
}

/** Makes a function that drops what is finer than the type and checks the range. */
export function intervalFitter(type: IntervalType): (value: bigint) => bigint {
  const step = resolution(type);
  const limit = limitOf(type);
  return (value) => {
    if (value > -limit && value < limit) return value - (value % step);
    throw new SqlError(
      Errors.datetimeOverflow,
      `The interval ${printInterval(value, intervalType(type))} is too long for ` +
        `${typeName(type)}. Give the first field more digits, or start at a larger unit.`,
    );
  };
}

function printInterval(value: bigint, type: IntervalType): string {
  const magnitude = value < 0n ? -value : value;
  const fields = joinFields(type, (unit) => {
    if (unit === 'fraction') return fractionDigits(magnitude % TICKS_PER_SECOND, type.scale);
    if (unit === type.first) return String(magnitude / UNIT_SIZE[unit]);
    return zeroPadded((magnitude % carryOf(unit)) / UNIT_SIZE[unit], 2);
  });
  return value < 0n ? `-${fields}` : fields;
}

/** The text that a cast gives: the first field right-aligned, with room for a sign. */
export function printAlignedInterval(value: bigint, type: IntervalType): string {
  const firstWidth = type.first === 'fraction' ? 0 : type.precision;
  const text = printInterval(value, type);
  const signAndFirstField = /^-?\d*/.exec(text)![0];
  return ' '.repeat(Math.max(firstWidth + 1 - signAndFirstField.length, 0)) + text;
}

function parseInterval(text: string, type: IntervalType): bigint {
  const fields = splitFields(text.replace(/^[+-] */, ''), type);
  let magnitude = 0n;
  unitsOf(type).forEach((unit, index) => {
    const digits = fields[index]!;
    const count = BigInt(unit === 'fraction' ? fractionTicks(digits, type.scale) : digits);
    const amount = count * UNIT_SIZE[unit];
    if (unit !== type.first && amount >= carryOf(unit)) {
      throw badTimeText(Errors.badDatetimeField, text, type, `its ${unit} is out of range`);
    }
    magnitude += amount;
  });
  if (magnitude >= limitOf(type)) {
    const reason = `its first field has more than ${type.precision} digits`;
    throw badTimeText(Errors.firstFieldTooLong, text, type, reason);
  }
  return text.startsWith('-') ? -magnitude : magnitude;
}

export function intervalDefinition(type: IntervalType): TypeDefinition<bigint> {
  return {
    parse: (text) => parseInterval(text.trim(), type),
    print: (value) => printInterval(value, type),
    compare: compareScalars,
    hashKey: (value) => value,
    sortKey: writeBigintKey,
    ...INT64_STORAGE,
  };
}
