/** For parameters that take a DATE or a DATETIME alike. Text is read as a DATE. */
import { ticksFromDays } from '../../../types/calendar.ts';
import { YEAR_TO_FRACTION } from '../../../types/families/time/qualifiers.ts';
import { DATE, type SqlType } from '../../../types/sql-type.ts';
import type { Argument } from '../builtin.ts';

/** Days or ticks, according to the type that `instantType` chose. */
export type Instant = number | bigint;

export function instantType(arg: Argument | undefined): SqlType {
  return arg?.type.kind === 'datetime' ? YEAR_TO_FRACTION : DATE;
}

export function ticksOf(instant: Instant): bigint {
  return typeof instant === 'number' ? ticksFromDays(instant) : instant;
}
