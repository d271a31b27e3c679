/** The routines that ask about one object's stops and gaps. They read the subtrack table. */
import { encodeGeometry, intersects } from '../../spatial/geometry.ts';
import { geometryFor, type Shape } from '../queries/arguments.ts';
import { subjectOf, type Subject } from '../queries/subject.ts';
import { isGap, type StoredPiece } from '../subtracks/piece-table.ts';
import { stampOf, type Range, type Stamp } from '../times.ts';
import { State } from '../track/cutter.ts';
import { entry, iterator, type Entry } from './entries.ts';

type Series = Uint8Array | null;

export const isStationaryDuring = entry(
  'STSQuery',
  (value: Series, begin: Stamp, end: Stamp) =>
    value && stoodThroughout(subjectOf(value, begin, end)),
);

export const isStationaryDuringIn = entry(
  'STSQuery',
  (value: Series, begin: Stamp, end: Stamp, shape: Shape) =>
    value && shape && stoodThroughout(subjectOf(value, begin, end), shape),
);

export const isStationaryIn = entry('STSQuery', (value: Series, shape: Shape) => {
  if (!value || !shape) return null;
  const [first] = stopsOf(subjectOf(value, null, null), shape);
  return first !== undefined;
});

export const stopsDuring = iterator(
  (value: Series, begin: Stamp, end: Stamp) => value && stopRows(subjectOf(value, begin, end)),
);

export const stopsDuringIn = iterator(
  (value: Series, begin: Stamp, end: Stamp, shape: Shape) =>
    value && shape && stopRows(subjectOf(value, begin, end), shape),
);

export const stopsIn = iterator(
  (value: Series, shape: Shape) => value && shape && stopRows(subjectOf(value, null, null), shape),
);

export const hasNoData = gapTest(State.noSignal, State.interrupted);
export const hasNoSignal = gapTest(State.noSignal);
export const hasInterruptedSignal = gapTest(State.interrupted);

/** A gap lies between two readings, so a range that only touches it has none of it. */
export const gapsDuring = iterator(function* (value: Series, begin: Stamp, end: Stamp) {
  if (!value) return;
  const subject = subjectOf(value, begin, end);
  for (const piece of subject.pieces()) {
    if (!isGap(piece) || piece.to === subject.range.from || piece.from === subject.range.to)
      continue;
    yield [stampOf(piece.from), stampOf(piece.to), piece.state];
  }
});

function* stopsOf(subject: Subject, shape?: Uint8Array): Generator<StoredPiece> {
  const region = shape && geometryFor(shape, subject.track.rules);
  for (const piece of subject.pieces()) {
    if (piece.state === State.stationary && (!region || intersects(region, piece.geometry()!)))
      yield piece;
  }
}

function stopRows(subject: Subject, shape?: Uint8Array): unknown[][] {
  return Array.from(stopsOf(subject, shape), (stop) => [
    stampOf(stop.from),
    stampOf(stop.to),
    encodeGeometry(stop.geometry()!),
  ]);
}

/** One stop may lead straight into another. */
function stoodThroughout(subject: Subject, shape?: Uint8Array): boolean {
  const { from, to } = boundedRange(subject);
  let reached = from;
  for (const stop of from <= to ? stopsOf(subject, shape) : []) {
    if (stop.from > reached) return false;
    reached = stop.to;
    if (reached >= to) return true;
  }
  return false;
}

function gapTest(...states: number[]): Entry {
  return entry('STSQuery', (value: Series, begin: Stamp, end: Stamp) => {
    if (!value) return null;
    const subject = subjectOf(value, begin, end);
    const { from, to } = boundedRange(subject);
    for (const piece of from <= to ? subject.pieces() : []) {
      if (piece.from > from) break;
      if (states.includes(piece.state) && piece.to >= to && piece.from < to && piece.to > from)
        return true;
    }
    return false;
  });
}

/** A NULL bound is the time of the first or the last reading. */
function boundedRange({ track, range: { from, to } }: Subject): Range {
  const [first] = from === -Infinity ? track.fixes(from, Infinity) : [{ time: from }];
  const [last] = to === Infinity ? track.latest(to, 1) : [{ time: to }];
  return { from: first?.time ?? Infinity, to: last?.time ?? -Infinity };
}
