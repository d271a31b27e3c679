/** Sums up the elements of a series: period by period, or all at once. */
import type { Element } from '../chunks/chunk.ts';
import { refuse } from '../refuse.ts';
import { newHeader, withSubtype } from '../series/header.ts';
import { calendarNamed } from '../calendars/calendar-table.ts';
import { putElements } from '../series/putting.ts';
import { Series } from '../series/series.ts';
import { subtypeOfFields, type Subtype } from '../series/subtype.ts';
import { timeText, type Time } from '../time.ts';
import { aggregatorOf, type Accumulator, type Aggregator } from './accumulators.ts';
import { parseAggregates, type Aggregate } from './expressions.ts';

export class Aggregation {
  /** Of the results: the time stamp, then a field such as `avg_speed` for each aggregate. */
  readonly subtype: Subtype;
  private readonly aggregates: readonly Aggregate[];
  private readonly aggregators: readonly Aggregator[];

  constructor(expressions: string, source: Subtype) {
    this.aggregates = parseAggregates(expressions, source);
    this.aggregators = this.aggregates.map(aggregatorOf);
    const fields = this.aggregates.map(({ operator, field }, at) => ({
      name: `${operator}_${field.name}`,
      type: this.aggregators[at]!.type,
    }));
    this.subtype = subtypeOfFields(source.fields[0]!.name, fields);
  }

  /** One element, stamped with where the range starts; none if the range has no element. */
  overRange(source: Series, from: Time, to: Time, withHidden: boolean): Element | undefined {
    requireOrder(from, to);
    const start = Math.max(source.stampFor(from), source.header.origin);
    const elements = source.elements(start, to, { withHidden });
    const [summary] = this.summaries(elements, () => [start, Infinity]);
    return summary;
  }

  /** A regular series. A period lasts from its timepoint to the next, or only while that is on. */
  byPeriod(source: Series, calendarName: string, from: Time, to: Time, onlyOn: boolean): Series {
    requireOrder(from, to);
    const { calendar } = calendarNamed(calendarName);
    const start = Math.max(from, source.header.origin);
    const { threshold } = source.header;
    const header = newHeader({
      calendarName,
      regular: true,
      origin: calendar.floor(start),
      threshold,
    });
    const result = new Series(withSubtype(header, this.subtype));
    function* counted(): Generator<Element> {
      for (const element of source.elements(start, to)) {
        if (!onlyOn || calendar.isOn(element.time)) yield element;
      }
    }
    const summaries = this.summaries(counted(), (time) => {
      const point = calendar.pointOf(time);
      return [calendar.startOf(point), calendar.startOf(point + 1)];
    });
    putElements(result, summaries, 'overwrite');
    return result;
  }

  private *summaries(
    elements: Iterable<Element>,
    periodOf: (time: Time) => [start: Time, end: Time],
  ): Generator<Element> {
    let [start, end] = [-Infinity, -Infinity];
    let running: Accumulator[] = [];
    const summary = (): Element => ({
      time: start,
      hidden: false,
      cells: running.map((each) => each.result()),
    });
    for (const element of elements) {
      if (element.time >= end) {
        if (running.length > 0) yield summary();
        [start, end] = periodOf(element.time);
        running = this.aggregators.map((each) => each.start());
      }
      this.aggregates.forEach(({ read }, at) => running[at]!.add(read(element)));
    }
    if (running.length > 0) yield summary();
  }
}

function requireOrder(from: Time, to: Time): void {
  if (to < from) refuse(`The range ends at ${timeText(to)}, before it starts.`);
}
