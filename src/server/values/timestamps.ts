/** Dates and timestamps between the engine's counts and PostgreSQL's forms. */
import { isoDate } from '../../types/postgres-forms.ts';

/** PostgreSQL counts from 2000-01-01. This is that day as a DATE. */
export const POSTGRES_EPOCH_DAY = 36_525;

/** 1970-01-01, from which a DATETIME counts, as a DATE. */
const UNIX_EPOCH_DAY = 25_568;
const MICROS_PER_TICK = 10n;
const TICKS_PER_SECOND = 100_000;
const TICKS_PER_DAY = BigInt(86_400 * TICKS_PER_SECOND);
const POSTGRES_EPOCH_TICKS = BigInt(POSTGRES_EPOCH_DAY - UNIX_EPOCH_DAY) * TICKS_PER_DAY;

export function timestampText(ticks: bigint): string {
  const days = floorDivide(ticks, TICKS_PER_DAY);
  const ticksOfDay = Number(ticks - days * TICKS_PER_DAY);
  const seconds = Math.floor(ticksOfDay / TICKS_PER_SECOND);
  const time = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60]
    .map((field) => String(field).padStart(2, '0'))
    .join(':');
  const fraction = `.${String(ticksOfDay % TICKS_PER_SECOND).padStart(5, '0')}`;
  return `${isoDate(Number(days) + UNIX_EPOCH_DAY)} ${time}${fraction.replace(/\.?0+$/, '')}`;
}

export function microsFromTicks(ticks: bigint): bigint {
  return (ticks - POSTGRES_EPOCH_TICKS) * MICROS_PER_TICK;
}

export function ticksFromMicros(micros: bigint): bigint {
  return floorDivide(micros, MICROS_PER_TICK) + POSTGRES_EPOCH_TICKS;
}

function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}
