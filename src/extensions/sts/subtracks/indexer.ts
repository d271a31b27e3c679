/** Brings the rows of one series up to date with its readings. */
import { sqlWarning } from '../../../udr-api/index.ts';
import {
  readInstance,
  timeText,
  type SeriesChange,
  type SeriesReader,
} from '../../timeseries/index.ts';
import { refuse } from '../refuse.ts';
import { isEmptyRange, overlap, type Range } from '../times.ts';
import { Cutter, State } from '../track/cutter.ts';
import { JUMP_REACH } from '../track/jumps.ts';
import type { Fix } from '../track/plane.ts';
import { Track } from '../track/track.ts';
import { listSeries } from './instance-table.ts';
import { describeObject } from './objects.ts';
import { deletePieces, isGap, lastPieceBefore, PieceWriter } from './piece-table.ts';
import { NOTHING, progressOf } from './progress.ts';
import type { Subtrack } from './subtrack.ts';

/** Where cutting starts again. */
interface Restart {
  readonly time: number;
  /** Set if a stop begins then, which is known to last at least up to `last`. */
  readonly stop?: { readonly anchor: Fix; readonly last: Fix };
}

export class Indexer {
  private readonly progress;
  private readonly writer;
  /** Of the series that have been cut from their start since the last flush. */
  private readonly hasRows = new Map<number, boolean>();

  constructor(private readonly subtrack: Subtrack) {
    this.progress = progressOf(subtrack);
    this.writer = new PieceWriter(subtrack);
  }

  /** Indexes the readings after those that are indexed already, up to the end of `range`. */
  extend(instanceId: number, range: Range): void {
    this.extendEach([instanceId], range);
  }

  /** The same for different series, whose rows are written together. */
  extendEach(instanceIds: Iterable<number>, range: Range): void {
    for (const instanceId of instanceIds) this.update(instanceId, range, false);
    this.flush();
  }

  /** The same, and mends whatever has changed among the indexed readings. */
  mend(instanceId: number, range: Range): void {
    this.update(instanceId, range, true);
    this.flush();
  }

  rebuild(instanceId: number, range: Range): void {
    this.forget(instanceId);
    this.extend(instanceId, range);
  }

  forget(instanceId: number): void {
    if (this.progress.indexed.get(instanceId)) {
      deletePieces(this.subtrack, instanceId, -Infinity);
      listSeries(this.subtrack.id, new Map([[instanceId, false]]));
    }
    this.progress.indexed.delete(instanceId);
    this.progress.behind.delete(instanceId);
  }

  note(change: SeriesChange): void {
    const { indexed, behind } = this.progress;
    const before = behind.get(change.instanceId);
    const late = overlap(change, indexed.get(change.instanceId) ?? NOTHING);
    if (before && isEmptyRange(late)) return;
    const { from, to } = before ?? NOTHING;
    const all = isEmptyRange(late)
      ? NOTHING
      : { from: Math.min(from, late.from), to: Math.max(to, late.to) };
    behind.set(change.instanceId, all);
  }

  private update(instanceId: number, range: Range, mends: boolean): void {
    const { indexed, behind } = this.progress;
    const series = readInstance(instanceId);
    if (!series) return this.forget(instanceId);
    const before = indexed.get(instanceId);
    const from = before?.from ?? range.from;
    const reached = before?.to ?? -Infinity;
    const to = Math.max(reached, series.timeAtOrBefore(range.to) ?? -Infinity);
    let late = behind.get(instanceId) ?? NOTHING;

    if (to >= from && (to > reached || (mends && !isEmptyRange(late)))) {
      const track = new Track(series, this.subtrack.rules);
      const changed = Math.min(reached + 1, mends ? late.from : Infinity);
      const restart = (before && this.restartFor(track, changed)) ?? { time: from };
      if (before) deletePieces(this.subtrack, instanceId, restart.time);
      const count = this.cut(track, restart, to);
      if (restart.time === from) this.hasRows.set(instanceId, count > 0);
      if (mends || restart.time === from) late = NOTHING;
      indexed.set(instanceId, { from, to });
    }
    const done = to >= from ? { from, to } : NOTHING;
    const isComplete =
      isEmptyRange(late) && !hasReadingsOutside(this.subtrack, series, done, ALL_TIME);
    if (isComplete) behind.delete(instanceId);
    else behind.set(instanceId, late);
  }

  /**
   * The last boundary that readings from `changed` on cannot move. Whether a reading begins a stop
   * is settled within `stopTime` of it, and whether it is a jump within `JUMP_REACH` readings.
   */
  private restartFor(track: Track, changed: number): Restart | undefined {
    const { skipsJumps, stopTime } = track.rules;
    const [settled] = track.latest(changed - 1, skipsJumps ? JUMP_REACH + 1 : 1);
    const piece =
      settled && lastPieceBefore(this.subtrack, track.series.instanceId, settled.time - stopTime);
    if (!piece) return undefined;
    if (isGap(piece)) return { time: piece.to };
    if (piece.state !== State.stationary) return { time: piece.from };
    const [anchor, last] = [track.at(piece.from), track.at(Math.min(piece.to, settled.time))];
    return { time: piece.from, ...(anchor && last && { stop: { anchor, last } }) };
  }

  /** Returns how many rows it made. */
  private cut(track: Track, { time, stop }: Restart, to: number): number {
    const { rules, series } = track;
    let count = 0;
    const cutter = new Cutter(rules, (piece) => {
      this.writer.add(series.instanceId, piece);
      count++;
    });
    const failsOnJump = rules.fenceDistance > 0 && !rules.skipsJumps;
    if (stop) cutter.resumeStop(stop.anchor, stop.last);
    let previous = stop?.last;
    for (const fix of track.fixes(previous ? previous.time + 1 : time, to)) {
      if (failsOnJump && previous && !rules.gauge.isWithin(previous, fix, rules.fenceDistance)) {
        this.refuseJump(series, previous, fix);
      }
      cutter.add(fix);
      previous = fix;
    }
    cutter.finish();
    if (track.firstImpossible !== undefined) {
      sqlWarning(
        `Readings of ${describeObject(this.subtrack, series.instanceId)} lie outside SRID ${rules.srid} ` +
          `and are left out, such as that of ${timeText(track.firstImpossible)}.`,
      );
    }
    return count;
  }

  private refuseJump({ instanceId }: SeriesReader, from: Fix, to: Fix): never {
    const { subtrack } = this;
    return refuse(
      'jump',
      `The readings of ${describeObject(subtrack, instanceId)} at ${timeText(from.time)} and ${timeText(to.time)} ` +
        `are farther apart than the fenceDistance of ${subtrack.name}, ${subtrack.parameters.fenceDistance}. ` +
        'Mend the reading, or create the subtrack table with "fenceAction": "skip".',
    );
  }

  private flush(): void {
    this.writer.flush();
    listSeries(this.subtrack.id, this.hasRows);
    this.hasRows.clear();
  }
}

const ALL_TIME: Range = { from: -Infinity, to: Infinity };

/** Whether a series has readings in `asked` that should be indexed, but lie outside `indexed`. */
export function hasReadingsOutside(
  subtrack: Subtrack,
  series: SeriesReader,
  indexed: Range,
  asked: Range,
): boolean {
  const wanted = overlap(asked, { from: subtrack.firstTime, to: Infinity });
  const has = (part: Range): boolean => {
    const { from, to } = overlap(wanted, part);
    const time = from <= to ? series.timeAtOrAfter(from) : undefined;
    return time !== undefined && time <= to;
  };
  if (isEmptyRange(indexed)) return has(wanted);
  const startsLate = indexed.from > wanted.from && has({ from: -Infinity, to: indexed.from - 1 });
  return startsLate || has({ from: indexed.to + 1, to: Infinity });
}
