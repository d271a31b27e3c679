/**
 * A series as routines work on it: a stored instance, if it has one, less the spans that have been
 * deleted from it, under the elements that have been put. Changing one changes nothing stored until
 * it is assigned to a column (storing.ts), so a function such as PutElem has no side effect.
 */
import type { Calendar } from '../calendars/calendar.ts';
import { ChunkList, inPieces, type Run, type Span } from '../chunks/chunk-list.ts';
import { Chunk, encodeChunk, type Element } from '../chunks/chunk.ts';
import { MemoryShelf } from '../chunks/shelves.ts';
import { refuse } from '../refuse.ts';
import { END_OF_TIME, type Time } from '../time.ts';
import { calendarOf, type Header } from './header.ts';
import { chunksOf, type Instance } from './instances.ts';
import { subtypeNamed, type Subtype } from './subtype.ts';

export interface ReadOptions {
  readonly backward?: boolean;
  readonly withHidden?: boolean;
}

export class Series {
  /** The elements that have been put; without an instance, all there are. */
  readonly own = new ChunkList(new MemoryShelf());
  /** What has been deleted from the instance, in order and apart. */
  holes: readonly Span[] = [];

  constructor(
    public header: Header,
    readonly instance?: Instance,
  ) {}

  static of(instance: Instance): Series {
    return new Series(instance.header, instance);
  }

  get calendar(): Calendar {
    return calendarOf(this.header);
  }

  get subtype(): Subtype {
    const name =
      this.header.subtype ??
      refuse('The time series has no subtype yet. Cast it to TimeSeries(row_type).');
    return subtypeNamed(name);
  }

  get hasEdits(): boolean {
    return this.holes.length > 0 || this.own.shelf.entries.length > 0;
  }

  /** Hidden elements included. */
  count(): number {
    if (this.instance && !this.hasEdits) return this.instance.count;
    let count = 0;
    for (const { start, end } of this.runs(-Infinity, Infinity)) count += end - start;
    return count;
  }

  /** Both ends are included, and so are hidden elements. */
  *runs(from: Time, to: Time): Generator<Run> {
    if (!this.instance) return yield* this.own.runs(from, to);
    if (!this.hasEdits) return yield* chunksOf(this.instance.id).runs(from, to);
    for (const piece of inPieces(this.elements(from, to, { withHidden: true }))) {
      yield { chunk: new Chunk(encodeChunk(piece)), start: 0, end: piece.length };
    }
  }

  *elements(from: Time, to: Time, options: ReadOptions = {}): Generator<Element> {
    const { backward = false, withHidden = false } = options;
    const stored = this.instance
      ? elementsIn(chunksOf(this.instance.id), outside(this.holes, from, to), backward)
      : [];
    const own = elementsIn(this.own, [[from, to]], backward);
    for (const element of overlaid(stored, own, backward)) {
      if (withHidden || !element.hidden) yield element;
    }
  }

  /** With `withEmpty`, a slot of a regular series that has no element gives one without cells. */
  *scan(from: Time, to: Time, withHidden: boolean, withEmpty: boolean): Generator<Element> {
    const { origin, regular, slots } = this.header;
    const elements = this.elements(from, to, { withHidden });
    if (!regular || !withEmpty) return yield* elements;
    const first = this.slotOf(this.calendar.ceiling(Math.min(Math.max(from, origin), END_OF_TIME)));
    let next = elements.next().value as Element | undefined;
    for (let slot = first; slot < slots; slot++) {
      const time = this.slotTime(slot);
      if (time > to) return;
      yield next?.time === time ? next : { time, hidden: false, cells: [] };
      if (next?.time === time) next = elements.next().value as Element | undefined;
    }
  }

  first(from: Time, to: Time, withHidden = false): Element | undefined {
    const [element] = this.elements(from, to, { withHidden });
    return element;
  }

  last(from: Time, to: Time, withHidden = false): Element | undefined {
    const [element] = this.elements(from, to, { withHidden, backward: true });
    return element;
  }

  /** The time of `first` or of `last`, mostly without decoding any other field. */
  timeWithin(from: Time, to: Time, backward: boolean): Time | undefined {
    if (this.instance && this.hasEdits)
      return (backward ? this.last(from, to) : this.first(from, to))?.time;
    const list = this.instance ? chunksOf(this.instance.id) : this.own;
    for (const { chunk, start, end } of backward
      ? list.runsBackward(from, to)
      : list.runs(from, to)) {
      for (let step = 0; step < end - start; step++) {
        const at = backward ? end - 1 - step : start + step;
        if (!chunk.isHidden(at)) return chunk.times[at];
      }
    }
    return undefined;
  }

  /** Takes elements in time order, at times that they may have. Each replaces any at its time. */
  put(elements: readonly Element[]): void {
    const last = elements.at(-1);
    if (!last) return;
    this.own.put(elements);
    if (this.header.regular) this.setSlots(Math.max(this.header.slots, this.slotOf(last.time) + 1));
  }

  /** Takes spans in any order. The slots of a regular series stay. */
  delete(spans: readonly Span[]): void {
    const { origin } = this.header;
    const finite = spans.map(([from, to]): Span => [
      Math.max(from, origin),
      Math.min(to, END_OF_TIME),
    ]);
    this.own.delete(united(finite));
    if (this.instance) this.holes = united([...this.holes, ...finite]);
  }

  setSlots(slots: number): void {
    this.header = { ...this.header, slots };
  }

  /** The offset from the origin of the last timepoint at or before a time. */
  slotOf(time: Time): number {
    const { calendar } = this;
    return calendar.pointOf(time) - calendar.pointOf(this.header.origin);
  }

  slotTime(slot: number): Time {
    const { calendar } = this;
    return calendar.startOf(calendar.pointOf(this.header.origin) + slot);
  }

  /** In a regular series, a time within a timepoint stands for its start. */
  stampFor(time: Time): Time {
    const moves = this.header.regular && Number.isFinite(time) && this.calendar.isOn(time);
    return moves ? this.calendar.floor(time) : time;
  }
}

function* elementsIn(list: ChunkList, spans: Span[], backward: boolean): Generator<Element> {
  for (const [from, to] of backward ? spans.reverse() : spans) {
    for (const { chunk, start, end } of backward
      ? list.runsBackward(from, to)
      : list.runs(from, to)) {
      yield* chunk.eachElement(start, end, backward);
    }
  }
}

/** Merges two runs of elements. Where they share a time, that of `upper` counts. */
function* overlaid(
  lower: Iterable<Element>,
  upper: Iterator<Element, void>,
  backward: boolean,
): Generator<Element> {
  let next = upper.next().value;
  for (const element of lower) {
    while (next && (backward ? next.time > element.time : next.time < element.time)) {
      yield next;
      next = upper.next().value;
    }
    if (!next || next.time !== element.time) yield element;
  }
  for (; next; next = upper.next().value) yield next;
}

/** The parts of a span that no hole covers. */
function outside(holes: readonly Span[], from: Time, to: Time): Span[] {
  const starts = [from, ...holes.map(([, end]) => Math.max(end + 1, from))];
  const ends = [...holes.map(([start]) => Math.min(start - 1, to)), to];
  return starts.map((start, at): Span => [start, ends[at]!]).filter(([start, end]) => start <= end);
}

function united(spans: readonly Span[]): Span[] {
  const apart: [Time, Time][] = [];
  for (const [from, to] of spans.filter(([a, b]) => a <= b).sort(([a], [b]) => a - b)) {
    const last = apart.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else apart.push([from, to]);
  }
  return apart;
}
