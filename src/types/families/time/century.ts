import { daysFromDate, localMoment, type CalendarDate } from '../../calendar.ts';
import type { TypeEnvironment } from '../../type-definition.ts';

/** Gives a year written with one or two digits its century, as DBCENTURY says. */
export function fullYear(date: CalendarDate, env: TypeEnvironment): number {
  const today = localMoment(env.now());
  const inThisCentury = today.year - (today.year % 100) + date.year;
  const candidates = [inThisCentury - 100, inThisCentury, inThisCentury + 100];
  const daysAhead = (year: number): number => daysFromDate({ ...date, year }) - daysFromDate(today);

  switch (env.century) {
    case 'R':
      return inThisCentury;
    case 'P':
      return candidates.findLast((year) => daysAhead(year) <= 0)!;
    case 'F':
      return candidates.find((year) => daysAhead(year) >= 0)!;
    case 'C':
      return candidates.sort((a, b) => Math.abs(daysAhead(a)) - Math.abs(daysAhead(b)))[0]!;
  }
}
