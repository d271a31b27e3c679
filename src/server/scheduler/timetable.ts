/** When a task runs. Times are seconds since 1970 on the server's wall clock, as DATETIME has them. */

const DAY = 86_400;

export interface Timetable {
  /** Seconds since midnight. A stop before the start is on the next day. */
  readonly start: number | null;
  readonly stop: number | null;
  /** Seconds. NULL runs the task once. */
  readonly frequency: number | null;
  /** Sunday first. */
  readonly days: readonly boolean[];
  readonly hasRun: boolean;
}

export function wallTime(date: Date): number {
  return date.getTime() / 1000 - date.getTimezoneOffset() * 60;
}

export function momentText(time: number): string {
  return new Date(time * 1000).toISOString().slice(0, 19).replace('T', ' ');
}

/** The first time from `time` on at which the task may run; `null` if every day is off. */
export function firstAllowed(timetable: Timetable, time: number): number | null {
  const { start, stop, days, hasRun } = timetable;
  // Without a stop time, the start time holds back only the first run and that after a day off.
  if (stop === null && hasRun && days[weekday(time)]) return time;
  for (let day = midnight(time) - DAY; day <= time + 7 * DAY; day += DAY) {
    const opens = day + (start ?? 0);
    const closes = day + (stop ?? DAY - 1) + (stop !== null && stop < (start ?? 0) ? DAY : 0);
    if (days[weekday(day)] && time <= closes) return Math.max(time, opens);
  }
  return null;
}

/** The run after one that was due at `due` and ended at `now`. Missed runs are not made up for. */
export function nextRun(timetable: Timetable, due: number, now: number): number | null {
  const { start, stop, frequency, hasRun } = timetable;
  if (frequency === null) return null;
  // Runs count from the day's start time where they can, so that a late one does not shift the rest.
  const keepsToStart = start !== null && (stop !== null || !hasRun || DAY % frequency === 0);
  const anchor = keepsToStart ? midnight(now - start) + start : due;
  const next = anchor + (Math.floor((now - anchor) / frequency) + 1) * frequency;
  return firstAllowed({ ...timetable, hasRun: true }, next);
}

function midnight(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

function weekday(time: number): number {
  return new Date(time * 1000).getUTCDay();
}
