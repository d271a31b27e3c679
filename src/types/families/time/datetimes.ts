/**
 * DATETIME: ticks since 1970, stored in eight bytes. Fields that the qualifier lacks are those of
 * 1970-01-01 00:00:00, so a time of day is the ticks since midnight. The one exception is a
 * qualifier that starts at MONTH: its year is 1972, which has a 29 February.
 */
import {
  daysInMonth,
  floorTicks,
  localMoment,
  momentFromTicks,
  ticksFromMoment,
  type Moment,
} from '../../calendar.ts';
import { Errors } from '../../conditions.ts';
import { SqlError } from '../../sql-error.ts';
import type { DatetimeType, TimeUnit } from '../../sql-type.ts';
import type { TypeDefinition, TypeEnvironment } from '../../type-definition.ts';
import { compareScalars, writeBigintKey } from '../ordering.ts';
import { INT64_STORAGE } from '../storage.ts';
import { fullYear } from './century.ts';
import {
  badTimeText,
  fractionDigits,
  fractionTicks,
  joinFields,
  splitFields,
  zeroPadded,
} from './field-text.ts';
import { fullMoment } from './full-moment.ts';
import { endsFiner, isCoarser, isYearMonth, resolution, unitsOf } from './qualifiers.ts';

function blankMoment(type: DatetimeType): Moment {
  const year = type.first === 'month' ? 1972 : 1970;
  return { year, month: 1, day: 1, hour: 0, minute: 0, second: 0, fraction: 0 };
}

/** The first field that no calendar or clock could show, if there is one. */
export function impossibleField(moment: Moment): TimeUnit | undefined {
  if (!(moment.year >= 1 && moment.year <= 9999)) return 'year';
  if (moment.month < 1 || moment.month > 12) return 'month';
  if (moment.day < 1 || moment.day > daysInMonth(moment.year, moment.month)) return 'day';
  if (moment.hour > 23) return 'hour';
  if (moment.minute > 59) return 'minute';
  return moment.second > 59 ? 'second' : undefined;
}

/** The value that has those fields of a moment that the type has. Throws if there is none. */
export function datetimeFromMoment(moment: Moment, type: DatetimeType): bigint {
  const kept = blankMoment(type);
  for (const unit of unitsOf(type)) kept[unit] = moment[unit];
  kept.fraction -= kept.fraction % Number(resolution(type));

  const impossible = impossibleField(kept);
  if (impossible === undefined) return ticksFromMoment(kept);
  throw new SqlError(
    Errors.noSuchDatetime,
    `The result would be ${printMoment(kept, type)}, whose ${impossible} does not exist. ` +
      'Keep to the years 1 to 9999, and use ADD_MONTHS to stop at the end of a month.',
  );
}

/** Whether going from one qualifier to the other takes fields from the clock. */
export function extensionReadsClock(from: DatetimeType, to: DatetimeType): boolean {
  return isCoarser(to.first, from.first);
}

/** How to give a value another qualifier; `undefined` if it can stay as it is. */
export function datetimeChange(
  from: DatetimeType,
  to: DatetimeType,
  env: TypeEnvironment,
): ((ticks: bigint) => bigint) | undefined {
  if (from.first === to.first) {
    if (!endsFiner(from, to)) return undefined;
    const step = resolution(to);
    if (!isYearMonth(to)) return (ticks) => floorTicks(ticks, step);
  }
  const unitsFromClock = unitsOf(to).filter((unit) => isCoarser(unit, from.first));
  return (ticks) => {
    const moment = momentFromTicks(ticks);
    if (unitsFromClock.length > 0) {
      const now = localMoment(env.now());
      for (const unit of unitsFromClock) moment[unit] = now[unit];
    }
    return datetimeFromMoment(moment, to);
  };
}

function fieldWidth(unit: TimeUnit): number {
  return unit === 'year' ? 4 : 2;
}

function printMoment(moment: Moment, type: DatetimeType): string {
  return joinFields(type, (unit) =>
    unit === 'fraction'
      ? fractionDigits(moment.fraction, type.scale)
      : zeroPadded(moment[unit], fieldWidth(unit)),
  );
}

/** Reads what nearly every loaded file has; `undefined` for any other text, or an impossible time. */
export function fullDatetime(
  text: string,
  start: number,
  end: number,
  type: DatetimeType,
): bigint | undefined {
  const moment = fullMoment(text, start, end, type);
  return moment && impossibleField(moment) === undefined ? ticksFromMoment(moment) : undefined;
}

function parseDatetime(text: string, type: DatetimeType, env: TypeEnvironment): bigint {
  const moment = fullMoment(text, 0, text.length, type) ?? anyMoment(text, type, env);
  const impossible = impossibleField(moment);
  if (impossible === undefined) return ticksFromMoment(moment);
  throw badTimeText(Errors.badDatetimeField, text, type, `its ${impossible} is out of range`);
}

function anyMoment(text: string, type: DatetimeType, env: TypeEnvironment): Moment {
  const fields = splitFields(text, type);
  const firstDigits = fields[0]!.length;
  if (type.first !== 'fraction' && firstDigits > fieldWidth(type.first)) {
    throw badTimeText(Errors.firstFieldTooLong, text, type, `its ${type.first} is too long`);
  }

  const moment = blankMoment(type);
  unitsOf(type).forEach((unit, index) => {
    const digits = fields[index]!;
    moment[unit] = unit === 'fraction' ? fractionTicks(digits, type.scale) : Number(digits);
  });
  if (type.first === 'year' && firstDigits <= 2) moment.year = fullYear(moment, env);
  return moment;
}

export function datetimeDefinition(
  type: DatetimeType,
  env: TypeEnvironment,
): TypeDefinition<bigint> {
  return {
    parse: (text) => parseDatetime(text.trim(), type, env),
    print: (ticks) => printMoment(momentFromTicks(ticks), type),
    compare: compareScalars,
    hashKey: (ticks) => ticks,
    sortKey: writeBigintKey,
    ...INT64_STORAGE,
  };
}
