/** The type in which values of two types meet. */
import { asDecimalType, decimalTypeWith } from './families/numbers/decimals.ts';
import { INTEGER_DIGITS } from './families/numbers/integers.ts';
import type { NumericType } from './families/numbers/number-conversion.ts';
import { isPadded, MAX_VARCHAR_LENGTH } from './families/strings.ts';
import { intervalType, spanningInterval } from './families/time/intervals.ts';
import {
  isYearMonth,
  MAX_SCALE,
  spanningQualifier,
  YEAR_TO_DAY,
} from './families/time/qualifiers.ts';
import { isSmartLargeObject } from './large-objects.ts';
import {
  DECIMAL,
  FLOAT,
  INTEGER,
  isCollection,
  isFloat,
  isInteger,
  isNumeric,
  isString,
  STRING,
  type DatetimeType,
  type Field,
  type Qualifier,
  type RowType,
  type SqlType,
  type StringType,
} from './sql-type.ts';
import { sameType, unbounded } from './type-names.ts';

type Meeting = (a: SqlType, b: SqlType) => SqlType | undefined;

/** The type of a CASE, UNION or COALESCE whose arms have the given types. */
export function commonType(a: SqlType, b: SqlType): SqlType | undefined {
  if (a.kind === 'null') return b;
  if (b.kind === 'null' || sameType(a, b)) return a;
  if (isString(a) && isString(b)) return commonString(a, b);
  if (isString(a) || isString(b)) {
    const other = isString(a) ? b : a;
    // Every number has a text, but not every text is a number: NVL(quantity, 'none').
    return isNumeric(other) ? STRING : typeForText(other);
  }
  // A number is a count of days: NVL(shipped, 0).
  if (a.kind === 'date' && isNumeric(b)) return a;
  if (b.kind === 'date' && isNumeric(a)) return b;
  return meet(a, b, commonType);
}

/**
 * The type to which both sides of a comparison are converted. A side whose values already have the
 * right form needs no change and has the same sort keys, so an index on it stays usable.
 */
export function comparisonType(a: SqlType, b: SqlType): SqlType | undefined {
  if (a.kind === 'null') return b;
  if (b.kind === 'null') return a;
  if (sameType(a, b)) return a;
  // Handles are compared, not contents, so a value made from text would equal nothing.
  if (isSmartLargeObject(a) || isSmartLargeObject(b)) return undefined;
  if (isString(a)) return typeForText(b);
  if (isString(b)) return typeForText(a);
  if (a.kind === 'date' && isNumeric(b)) return commonNumber(INTEGER, b);
  if (b.kind === 'date' && isNumeric(a)) return commonNumber(a, INTEGER);
  return meet(a, b, comparisonType);
}

/** Widens a type so that text can be read as it without being rounded or cut. */
function typeForText(type: SqlType): SqlType | undefined {
  switch (type.kind) {
    case 'smallint':
    case 'integer':
      return FLOAT;
    case 'bigint':
    case 'int8':
      return DECIMAL;
    case 'datetime':
      return withFullFraction(type);
    case 'interval':
      return intervalType(withFullFraction(type));
    case 'byte':
    case 'blob':
    case 'distinct':
    case 'opaque':
      return undefined;
    default:
      return unbounded(type);
  }
}

function withFullFraction<T extends Qualifier>(type: T): T {
  return type.last === 'fraction' ? { ...type, scale: MAX_SCALE } : type;
}

/** The rules that both kinds of meeting share. `members` settles fields and elements. */
function meet(a: SqlType, b: SqlType, members: Meeting): SqlType | undefined {
  if (isNumeric(a) && isNumeric(b)) return commonNumber(a, b);
  if (a.kind === 'interval' && b.kind === 'interval') {
    return isYearMonth(a) === isYearMonth(b) ? spanningInterval(a, b) : undefined;
  }
  if (a.kind === 'row' && b.kind === 'row') return commonRow(a, b, members);
  if (isCollection(a) && isCollection(b)) {
    const element = a.kind === b.kind ? members(a.element, b.element) : undefined;
    return element && { kind: a.kind, element };
  }
  if (a.kind === 'json' && b.kind === 'bson') return b;
  if (a.kind === 'bson' && b.kind === 'json') return a;

  const [left, right] = [asDatetime(a), asDatetime(b)];
  return left && right && { kind: 'datetime', ...spanningQualifier(left, right) };
}

/** The qualifier of a DATE or DATETIME; `undefined` for any other type. */
export function asDatetime(type: SqlType): DatetimeType | undefined {
  if (type.kind === 'date') return YEAR_TO_DAY;
  return type.kind === 'datetime' ? type : undefined;
}

function commonNumber(a: NumericType, b: NumericType): NumericType {
  if (isFloat(a) || isFloat(b)) return FLOAT;
  if (isInteger(a) && isInteger(b)) return INTEGER_DIGITS[a.kind] >= INTEGER_DIGITS[b.kind] ? a : b;

  const [left, right] = [asDecimalType(a), asDecimalType(b)];
  const kind = left.kind === 'money' ? left.kind : right.kind;
  if (left.scale === null || right.scale === null) return { ...DECIMAL, kind };
  const wholeDigits = Math.max(left.precision - left.scale, right.precision - right.scale);
  return decimalTypeWith(kind, wholeDigits, Math.max(left.scale, right.scale));
}

function commonString(a: StringType, b: StringType): StringType {
  if (a.length === null || b.length === null) return STRING;
  const length = Math.max(a.length, b.length);
  if (a.kind === b.kind) return { kind: a.kind, length };
  if (isPadded(a) && isPadded(b)) return { kind: 'char', length };
  return { kind: length <= MAX_VARCHAR_LENGTH ? 'varchar' : 'lvarchar', length };
}

function commonRow(a: RowType, b: RowType, members: Meeting): RowType | undefined {
  const areBothNamed = a.id !== undefined && b.id !== undefined;
  if (areBothNamed || a.fields.length !== b.fields.length) return undefined;

  const named = b.id === undefined ? a : b;
  const fields: Field[] = [];
  for (const [index, { name }] of named.fields.entries()) {
    const type = members(a.fields[index]!.type, b.fields[index]!.type);
    if (type === undefined) return undefined;
    fields.push({ name, type });
  }
  return { kind: 'row', fields };
}
