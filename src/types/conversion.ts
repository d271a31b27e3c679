/** The casts between built-in types. Those of opaque and distinct types are in the catalog. */
import { daysFromTicks, ticksFromDays } from './calendar.ts';
import { Errors } from './conditions.ts';
import { definitionOf } from './definitions.ts';
import { makeCollection } from './families/composites/collections.ts';
import type { Members } from './families/composites/members.ts';
import { checkedRow } from './families/composites/rows.ts';
import { BSON_DEFINITION } from './families/documents/documents.ts';
import { largeObjectConversion } from './families/large-objects.ts';
import { numberChange } from './families/numbers/number-conversion.ts';
import { fitString, stringHolds, withoutTrailingBlanks } from './families/strings.ts';
import { fitDate } from './families/time/dates.ts';
import { datetimeChange, extensionReadsClock } from './families/time/datetimes.ts';
import { intervalFitter, intervalHolds, printAlignedInterval } from './families/time/intervals.ts';
import { isYearMonth, YEAR_TO_DAY } from './families/time/qualifiers.ts';
import { isSmartLargeObject } from './large-objects.ts';
import { SqlError } from './sql-error.ts';
import {
  INTEGER,
  isCollection,
  isNumeric,
  isString,
  type CollectionType,
  type DatetimeType,
  type IntervalType,
  type RowType,
  type SqlType,
  type StringType,
} from './sql-type.ts';
import type { TypeEnvironment } from './type-definition.ts';
import { sameType, typeName } from './type-names.ts';
import type { Value } from './value.ts';

export interface Conversion {
  /** Whether it may happen without a cast being written. */
  readonly implicit: boolean;
  /** Set if it reads the clock. */
  readonly variant?: boolean;
  /** Absent if the value needs no change. Never given NULL, but may give it. */
  apply?(value: Value): Value;
}

/** Finds the conversion for a field of a row or the elements of a collection. */
export type MemberConversion = (from: SqlType, to: SqlType) => Conversion | undefined;

const UNCHANGED: Conversion = { implicit: true };

/** How a value of one type is fitted to another; `undefined` if no built-in cast does that. */
export function conversion(
  from: SqlType,
  to: SqlType,
  env: TypeEnvironment,
  member: MemberConversion = (inner, target) => conversion(inner, target, env),
): Conversion | undefined {
  if (from.kind === 'null' || sameType(from, to)) return UNCHANGED;
  if (!isBuiltIn(from) || !isBuiltIn(to)) return undefined;

  if (isSmartLargeObject(from) || isSmartLargeObject(to))
    return largeObjectConversion(from, to, env);
  if (isString(to)) return toString(from, to, env);
  if (isString(from)) return fromString(to, env);
  if (isNumeric(from) && isNumeric(to)) return implicitly(numberChange(from, to));
  if (from.kind === 'date') return fromDate(to, env);
  if (to.kind === 'date') return toDate(from, env);
  if (from.kind === 'datetime' && to.kind === 'datetime') return betweenDatetimes(from, to, env);
  if (from.kind === 'interval' && to.kind === 'interval') return betweenIntervals(from, to);
  if (from.kind === 'json' && to.kind === 'bson') return implicitly(BSON_DEFINITION.parse);
  if (from.kind === 'bson' && to.kind === 'json') return implicitly(BSON_DEFINITION.print);
  if (from.kind === 'row' && to.kind === 'row') return betweenRows(from, to, member);
  if (isCollection(from) && isCollection(to)) return betweenCollections(from, to, env, member);
  return undefined;
}

function isBuiltIn(type: SqlType): boolean {
  return type.kind !== 'opaque' && type.kind !== 'distinct' && type.kind !== 'null';
}

function implicitly<V extends Value>(change: ((value: V) => Value) | undefined): Conversion {
  return change ? { implicit: true, apply: change as (value: Value) => Value } : UNCHANGED;
}

/** One conversion after another. */
function chain(first: Conversion, second: Conversion): Conversion {
  const { apply: before } = first;
  const { apply: after } = second;
  return {
    implicit: first.implicit && second.implicit,
    variant: first.variant || second.variant,
    apply: before && after ? (value) => after(before(value)) : (before ?? after),
  };
}

function toString(from: SqlType, to: StringType, env: TypeEnvironment): Conversion {
  if (isString(from)) {
    return stringHolds(to, from)
      ? UNCHANGED
      : implicitly((text: string) => fitString(text, to, env));
  }
  if (from.kind === 'interval') {
    return implicitly((value: bigint) => fitString(intervalText(value, from, to), to, env));
  }
  const { print } = definitionOf(from, env);
  if (isNumeric(from)) {
    return implicitly((value) => fitString(checkedNumberText(print(value), to), to, env));
  }
  return {
    implicit: !(from.kind === 'byte' || isCollection(from) || from.kind === 'row'),
    apply: (value) => fitString(print(value), to, env),
  };
}

/** Where room is short the leading blanks go first. The first field is never cut. */
function intervalText(value: bigint, from: IntervalType, to: StringType): string {
  const aligned = printAlignedInterval(value, from);
  if (to.length === null) return aligned;
  const text = aligned.trimStart();
  if (/^-?\d*/.exec(text)![0].length <= to.length) {
    return text.padStart(Math.min(aligned.length, to.length));
  }
  throw new SqlError(
    Errors.numberTooLong,
    `The interval ${text} does not fit in ${typeName(to)}. Use a longer string type.`,
  );
}

/** Cutting may take digits of the fraction, but must not leave a number of another size. */
function checkedNumberText(text: string, to: StringType): string {
  if (to.length === null || text.length <= to.length) return text;
  const point = text.includes('e') ? -1 : text.indexOf('.');
  if (point >= 0 && point <= to.length) return text;
  throw new SqlError(
    Errors.numberTooLong,
    `The number ${text} does not fit in ${typeName(to)}. Use a longer string type.`,
  );
}

function fromString(to: SqlType, env: TypeEnvironment): Conversion {
  const hasYear = to.kind === 'date' || (to.kind === 'datetime' && to.first === 'year');
  return {
    implicit: to.kind !== 'byte',
    // Under these settings the century of a two-digit year can change from one day to the next.
    variant: hasYear && env.century !== 'R',
    apply: textReader(to, env),
  };
}

/** Reads text that a user has given. A blank number, date or time is NULL. */
export function textReader(type: SqlType, env: TypeEnvironment): (text: string) => Value {
  const { parse } = definitionOf(type, env);
  return takesBlankAsNull(type)
    ? (text) => (withoutTrailingBlanks(text) === '' ? null : parse(text))
    : parse;
}

function takesBlankAsNull(type: SqlType): boolean {
  if (type.kind === 'distinct') return takesBlankAsNull(type.source);
  return isNumeric(type) || ['date', 'datetime', 'interval'].includes(type.kind);
}

function fromDate(to: SqlType, env: TypeEnvironment): Conversion | undefined {
  if (isNumeric(to)) return implicitly(numberChange(INTEGER, to));
  if (to.kind !== 'datetime') return undefined;
  return chain(implicitly(ticksFromDays), betweenDatetimes(YEAR_TO_DAY, to, env));
}

function toDate(from: SqlType, env: TypeEnvironment): Conversion | undefined {
  if (isNumeric(from)) return chain(implicitly(numberChange(from, INTEGER)), implicitly(fitDate));
  if (from.kind !== 'datetime') return undefined;
  return chain(betweenDatetimes(from, YEAR_TO_DAY, env), implicitly(daysFromTicks));
}

function betweenDatetimes(from: DatetimeType, to: DatetimeType, env: TypeEnvironment): Conversion {
  return { ...implicitly(datetimeChange(from, to, env)), variant: extensionReadsClock(from, to) };
}

function betweenIntervals(from: IntervalType, to: IntervalType): Conversion | undefined {
  if (isYearMonth(from) !== isYearMonth(to)) return undefined;
  return intervalHolds(to, from) ? UNCHANGED : implicitly(intervalFitter(to));
}

function applyUnlessNull({ apply }: Conversion, value: Value): Value {
  return value === null || apply === undefined ? value : apply(value);
}

function betweenRows(from: RowType, to: RowType, member: MemberConversion): Conversion | undefined {
  if (from.fields.length !== to.fields.length) return undefined;
  const fields = from.fields.map((field, index) => member(field.type, to.fields[index]!.type));
  if (!fields.every((field) => field !== undefined)) return undefined;

  const areBothNamed = from.id !== undefined && to.id !== undefined;
  const hasWork = fields.some((field) => field.apply) || to.fields.some((field) => field.notNull);
  const apply = (row: Members): Members => {
    const converted = fields.map((field, index) => applyUnlessNull(field, row[index]!));
    return checkedRow(converted, to);
  };
  return {
    implicit: !areBothNamed && fields.every((field) => field.implicit),
    variant: fields.some((field) => field.variant),
    apply: hasWork ? apply : undefined,
  };
}

function betweenCollections(
  from: CollectionType,
  to: CollectionType,
  env: TypeEnvironment,
  member: MemberConversion,
): Conversion | undefined {
  const element = member(from.element, to.element);
  if (element === undefined) return undefined;

  const definition = definitionOf(to.element, env);
  const hasWork = element.apply !== undefined || (to.kind === 'set' && from.kind !== 'set');
  const apply = (elements: Members): Members => {
    const converted = elements.map((value) => applyUnlessNull(element, value));
    return makeCollection(converted, to, definition);
  };
  return {
    implicit: element.implicit && from.kind === to.kind,
    variant: element.variant,
    apply: hasWork ? apply : undefined,
  };
}
