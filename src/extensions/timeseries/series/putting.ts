/** The rules for putting elements into a series: where each lands, and what if that time is taken. */
import type { Cell, Element } from '../chunks/chunk.ts';
import { refuse } from '../refuse.ts';
import { END_OF_TIME, TICKS_PER_SECOND, timeText, wholeSecond, type Time } from '../time.ts';
import { NO_FLAGS, type Flags } from './flags.ts';
import type { Series } from './series.ts';

/** An element as a user gives it. Without a time, it follows the last of a regular series. */
export interface Arrival {
  readonly time: Time | null;
  readonly cells: readonly Cell[];
  readonly hidden?: boolean;
}

/** What happens at a time that is taken. A regular series has no room to keep both, so overwrites. */
export type Duplicates = 'keep' | 'overwrite' | 'refuse';

/** How many elements are held as objects at once. */
const BATCH_SIZE = 8192;
const LOOKAHEAD = 256;

/** Gives how many of the elements found their time taken. */
export function putElements(
  series: Series,
  arrivals: Iterable<Arrival>,
  duplicates: Duplicates,
  flags: Flags = NO_FLAGS,
): number {
  const { regular } = series.header;
  const rule = regular && duplicates === 'keep' ? 'overwrite' : duplicates;
  let clashes = 0;
  let batch: Element[] = [];
  let latest = regular ? series.slotTime(series.header.slots - 1) : -Infinity;
  for (const { time: given, cells, hidden = false } of arrivals) {
    if (given === null && !regular) refuse('An element of an irregular series needs a time stamp.');
    const time = placeOf(series, given ?? series.calendar.ceiling(latest + 1));
    latest = Math.max(latest, time);
    if (batch.push({ time, cells, hidden: hidden || flags.writeAndHide }) < BATCH_SIZE) continue;
    clashes += putBatch(series, batch, rule, flags);
    batch = [];
  }
  return clashes + putBatch(series, batch, rule, flags);
}

/** The time stamp that an element gets. Fails if the series can have none there. */
export function placeOf(series: Series, time: Time): Time {
  const { origin, regular } = series.header;
  if (time < origin) {
    refuse(`${timeText(time)} is before ${timeText(origin)}, the origin of the time series.`);
  }
  if (!(time < END_OF_TIME)) refuse('The time stamp of an element must be before the year 4800.');
  if (!regular) return time;
  requireOn(series, time);
  return series.calendar.floor(time);
}

export function requireOn(series: Series, time: Time): void {
  if (series.calendar.isOn(time)) return;
  refuse(`${timeText(time)} is in an off period of calendar ${series.header.calendarName}.`);
}

function putBatch(series: Series, batch: Element[], rule: Duplicates, flags: Flags): number {
  if (batch.length === 0) return 0;
  const isInOrder = batch.every(({ time }, at) => at === 0 || time > batch[at - 1]!.time);
  if (isInOrder && !series.first(batch[0]!.time, batch.at(-1)!.time, true)) {
    series.put(batch);
    return 0;
  }

  const existing = new Seconds(series);
  const placed: Element[] = [];
  let clashes = 0;
  for (const [second, arrivals] of bySecond(batch)) {
    const taken = new Map(existing.within(second).map((element) => [element.time, element]));
    let latest = [...taken.keys()].at(-1) ?? -Infinity;
    const written = new Map<Time, Element>();
    for (const arrival of arrivals) {
      const old = taken.get(arrival.time);
      const element = old ? settleClash(old, arrival, latest, rule, flags) : arrival;
      if (old) clashes++;
      latest = Math.max(latest, element.time);
      taken.set(element.time, element);
      written.set(element.time, element);
    }
    for (const element of written.values()) placed.push(element);
  }
  series.put(placed.sort((a, b) => a.time - b.time));
  return clashes;
}

/** `latest` is the last time that is taken in the same second. */
function settleClash(
  old: Element,
  arrival: Element,
  latest: Time,
  rule: Duplicates,
  flags: Flags,
): Element {
  const when = (): string => timeText(arrival.time);
  if (rule === 'refuse') refuse(`The time series already has an element at ${when()}.`);
  if (rule === 'keep') {
    if (wholeSecond(latest + 1) === wholeSecond(latest)) return { ...arrival, time: latest + 1 };
    refuse(
      `The element at ${when()} is a duplicate, and its second has no later time left for it.`,
    );
  }
  if (!old.hidden || flags.writeAndHide || flags.writeAndReveal) return arrival;
  if (flags.writeHidden) return { ...arrival, hidden: true };
  return refuse(`The element at ${when()} is hidden. Give the flag 2, 4 or 8 to overwrite it.`);
}

/** The seconds in order, each with its elements in the order in which they came. */
function bySecond(elements: readonly Element[]): [Time, Element[]][] {
  const groups = new Map<Time, Element[]>();
  for (const element of elements) {
    const second = wholeSecond(element.time);
    const group = groups.get(second);
    if (group) group.push(element);
    else groups.set(second, [element]);
  }
  return [...groups].sort(([a], [b]) => a - b);
}

/** Gives the elements of one second after another. It reads ahead, since a look-up costs a chunk. */
class Seconds {
  private ahead = new Map<Time, Element[]>();
  /** Every second before this one that is still to be asked for is in `ahead`. */
  private known = -Infinity;

  constructor(private readonly series: Series) {}

  within(second: Time): readonly Element[] {
    if (second >= this.known) this.readFrom(second);
    return this.ahead.get(second) ?? [];
  }

  private readFrom(second: Time): void {
    const read: Element[] = [];
    this.known = Infinity;
    for (const element of this.series.elements(second, Infinity, { withHidden: true })) {
      if (read.length >= LOOKAHEAD && element.time >= second + TICKS_PER_SECOND) {
        this.known = wholeSecond(element.time);
        break;
      }
      read.push(element);
    }
    this.ahead = new Map(bySecond(read));
  }
}
