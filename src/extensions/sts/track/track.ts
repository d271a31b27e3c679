import { checkCancelled } from '../../../udr-api/index.ts';
import type { Box } from '../../spatial/geometry.ts';
import type { SeriesReader } from '../../timeseries/index.ts';
import { JUMP_REACH, withoutJumps } from './jumps.ts';
import { segmentsOf } from './path.ts';
import type { Fix, Segment } from './plane.ts';
import type { TrackRules } from './rules.ts';

type Reader = (from: number, to: number) => Iterable<Fix>;

/** The readings of a series that count as positions. Every range includes both its ends. */
export class Track {
  /** The time of the first reading met so far that the coordinate system cannot hold. */
  firstImpossible: number | undefined;

  constructor(
    readonly series: SeriesReader,
    readonly rules: TrackRules,
  ) {}

  fixes(from: number, to: number): Iterable<Fix> {
    return this.rules.skipsJumps ? this.steady(from, to) : this.placed(from, to);
  }

  path(from: number, to: number): Iterable<Segment> {
    return segmentsOf(this.fixes(from, to), this.rules);
  }

  /** Up to `count` readings, the last of them at or before `time`. */
  latest(time: number, count: number): Fix[] {
    return this.lookBack((from, to) => this.fixes(from, to), time, count);
  }

  at(time: number): Fix | undefined {
    const [fix] = this.fixes(time, time);
    return fix;
  }

  private *placed(from: number, to: number): Generator<Fix> {
    const { positions, world, fenceBox } = this.rules;
    if (from > to) return;
    for (const { count, times, xs, ys } of positions(this.series, from, to)) {
      checkCancelled();
      for (let at = 0; at < count; at++) {
        const fix = { time: times[at]!, x: xs[at]!, y: ys[at]! };
        if (holds(world, fix)) {
          if (holds(fenceBox, fix)) yield fix;
        } else if (!Number.isNaN(fix.x) && !Number.isNaN(fix.y)) {
          this.firstImpossible ??= fix.time;
        }
      }
    }
  }

  /** Reads a little beyond both ends, so that what is a jump does not depend on the range. */
  private *steady(from: number, to: number): Generator<Fix> {
    const before = this.lookBack((begin, end) => this.placed(begin, end), from - 1, JUMP_REACH);
    const placed = this.placed(before[0]?.time ?? from, Infinity);
    for (const fix of withoutJumps(placed, this.rules.gauge, this.rules.fenceDistance)) {
      if (fix.time > to) return;
      if (fix.time >= from) yield fix;
    }
  }

  private lookBack(read: Reader, time: number, count: number): Fix[] {
    const longest = this.rules.usualInterval * 2 ** 16;
    let found: Fix[] = [];
    let span = Math.ceil(this.rules.usualInterval * count);
    let end = this.series.timeAtOrBefore(time);
    while (end !== undefined) {
      found = [...read(end - span, end), ...found].slice(-count);
      if (found.length === count) break;
      end = this.series.timeAtOrBefore(end - span - 1);
      if (span < longest) span *= 2;
    }
    return found;
  }
}

function holds({ minX, minY, maxX, maxY }: Box, { x, y }: Fix): boolean {
  return x >= minX && x <= maxX && y >= minY && y <= maxY;
}
