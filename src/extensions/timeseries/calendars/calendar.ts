/** A calendar is a pattern of on and off units that repeats for ever. Each on unit is a timepoint. */
import { dateOf, dayStart, modulo, TICKS_PER_SECOND, type Time } from '../time.ts';

const DAY = 86_400 * TICKS_PER_SECOND;

/** In ticks or in months. */
export const UNITS = {
  second: { ticks: TICKS_PER_SECOND },
  minute: { ticks: 60 * TICKS_PER_SECOND },
  hour: { ticks: 3600 * TICKS_PER_SECOND },
  day: { ticks: DAY },
  week: { ticks: 7 * DAY },
  month: { months: 1 },
  year: { months: 12 },
} as const;

export type Unit = keyof typeof UNITS;

export interface Pattern {
  readonly runs: readonly { readonly length: number; readonly on: boolean }[];
  readonly unit: Unit;
}

/** Timepoints are numbered from 0 at the pattern's start, and below 0 before it. */
export class Calendar {
  /** For each unit of the pattern, whether it is on. */
  private readonly on: readonly boolean[];
  /** For each unit of the pattern, how many are on up to it, itself included. */
  private readonly onThrough: readonly number[];
  /** The places of the on units in the pattern. */
  private readonly places: readonly number[];

  constructor(
    readonly start: Time,
    readonly patternStart: Time,
    readonly pattern: Pattern,
  ) {
    this.on = pattern.runs.flatMap(({ length, on }) => new Array<boolean>(length).fill(on));
    this.places = this.on.flatMap((on, place) => (on ? place : []));
    let count = 0;
    this.onThrough = this.on.map((on) => (on ? ++count : count));
  }

  /** When the pattern starts for the second time. */
  get patternEnd(): Time {
    return this.unitStart(this.on.length);
  }

  isOn(time: Time): boolean {
    return this.on[modulo(this.unitOf(time), this.on.length)]!;
  }

  /** The number of the last timepoint that starts at or before a time. */
  pointOf(time: Time): number {
    const unit = this.unitOf(time);
    const rounds = Math.floor(unit / this.on.length);
    return rounds * this.places.length + this.onThrough[modulo(unit, this.on.length)]! - 1;
  }

  startOf(point: number): Time {
    const rounds = Math.floor(point / this.places.length);
    const place = this.places[modulo(point, this.places.length)]!;
    return this.unitStart(rounds * this.on.length + place);
  }

  /** The start of the last timepoint at or before a time. */
  floor(time: Time): Time {
    return this.startOf(this.pointOf(time));
  }

  /** The start of the first timepoint at or after a time. */
  ceiling(time: Time): Time {
    const floor = this.floor(time);
    return floor === time ? time : this.startOf(this.pointOf(time) + 1);
  }

  private unitOf(time: Time): number {
    const size = UNITS[this.pattern.unit];
    const guess = Math.floor(
      'ticks' in size
        ? (time - this.patternStart) / size.ticks
        : (monthNumber(time) - monthNumber(this.patternStart)) / size.months,
    );
    return this.unitStart(guess) > time ? guess - 1 : guess;
  }

  /** A month that is too short for the pattern's day starts its unit on its last day. */
  private unitStart(unit: number): Time {
    const size = UNITS[this.pattern.unit];
    if ('ticks' in size) return this.patternStart + unit * size.ticks;
    const date = dateOf(this.patternStart);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + 1 + unit * size.months];
    const day = Math.min(dayStart(year, month, date.getUTCDate()), dayStart(year, month + 1, 0));
    return day + modulo(this.patternStart, DAY);
  }
}

function monthNumber(time: Time): number {
  const date = dateOf(time);
  return date.getUTCFullYear() * 12 + date.getUTCMonth();
}
