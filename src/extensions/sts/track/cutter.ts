/**
 * Cuts a track into trajectories, stops and gaps, in one pass.
 *
 * What follows a boundary between two pieces depends only on the readings from there on. Cutting
 * can therefore start again at any boundary, and gives what one pass over everything would.
 */
import type { Box } from '../../spatial/geometry.ts';
import type { Metric } from './metric.ts';
import { crossesAntimeridian, type PathRules } from './path.ts';
import { boxAround, type Fix } from './plane.ts';

export const State = { moving: 0, stationary: 1, noSignal: 2, interrupted: 3 } as const;

export interface Piece {
  readonly state: number;
  readonly begin: number;
  readonly end: number;
  /** All the readings of a trajectory; the first of a stop; none for a gap. */
  readonly fixes: readonly Fix[];
}

/** Times are in ticks, and lengths in the meters of `gauge`. */
export interface CutRules extends PathRules {
  /** The metric for the limits below, which `treatAsEuclidean` may make another than the path's. */
  readonly gauge: Metric;
  readonly stopRadius: number;
  readonly stopTime: number;
  readonly maxPieceTime: number;
  /** 0 for no limit. */
  readonly maxPieceArea: number;
}

export class Cutter {
  /** The readings that are not yet known to begin a stop or not. The first is the one on trial. */
  private undecided: Fix[] = [];
  /** How many of them are known to lie near the first. */
  private near = 1;
  /** The trajectory so far, which ends at the reading on trial. */
  private moving: Fix[] = [];
  private movingBox: Box | undefined;
  private stop: { readonly anchor: Fix; last: Fix } | undefined;
  private last: Fix | undefined;
  /** Whether the latest reading belongs to a trajectory or a stop. */
  private isCovered = false;

  constructor(
    private readonly rules: CutRules,
    private readonly emit: (piece: Piece) => void,
  ) {}

  /** For a start within a stop, which need not be read again up to `last`. */
  resumeStop(anchor: Fix, last: Fix): void {
    this.stop = { anchor, last };
    this.last = last;
    this.isCovered = true;
  }

  add(fix: Fix): void {
    const { last } = this;
    if (last && this.rules.isGap(last, fix)) {
      this.finish();
      const state = this.isNear(last, fix) ? State.noSignal : State.interrupted;
      this.emit({ state, begin: last.time, end: fix.time, fixes: [] });
    }
    this.isCovered = this.last !== undefined;
    this.last = fix;

    if (this.stop && this.isNear(this.stop.anchor, fix)) {
      this.stop.last = fix;
      return;
    }
    if (this.stop) this.undecided = [this.endStop()];
    this.undecided.push(fix);
    this.decide();
  }

  /** Ends the track, or the part of it before a gap. */
  finish(): void {
    const { last } = this;
    if (this.stop) this.endStop();
    while (this.undecided.length > 1) this.move();
    this.endTrajectory();
    if (last && !this.isCovered) {
      this.emit({ state: State.moving, begin: last.time, end: last.time, fixes: [last] });
    }
    this.undecided = [];
    this.last = undefined;
  }

  /** A reading begins a stop if all those of the next `stopTime` lie near it. */
  private decide(): void {
    while (this.near < this.undecided.length) {
      const [anchor, next] = [this.undecided[0]!, this.undecided[this.near]!];
      if (!this.isNear(anchor, next)) this.move();
      else if (next.time - anchor.time < this.rules.stopTime) this.near++;
      else {
        // This is the newest reading: an earlier anchor would have been decided before it came.
        this.endTrajectory();
        this.stop = { anchor, last: next };
        this.undecided = [];
        this.near = 1;
      }
    }
  }

  /** The reading on trial begins no stop, so the object moved from it to the next. */
  private move(): void {
    const from = this.undecided.shift()!;
    const to = this.undecided[0]!;
    this.near = 1;
    if (this.moving.length > 0 && !this.fits(to)) this.endTrajectory();
    if (this.moving.length === 0) this.moving.push(from);
    if (this.rules.maxPieceArea > 0) this.movingBox = this.boxWith(to);
    this.moving.push(to);
  }

  private fits(fix: Fix): boolean {
    const { maxPieceTime, maxPieceArea, gauge } = this.rules;
    if (fix.time - this.moving[0]!.time > maxPieceTime) return false;
    return maxPieceArea === 0 || gauge.area(this.boxWith(fix)) <= maxPieceArea;
  }

  private boxWith(fix: Fix): Box {
    const first = this.moving[0]!;
    const turn = crossesAntimeridian(first, fix, this.rules.metric) ? Math.sign(first.x) * 360 : 0;
    const { minX, minY, maxX, maxY } = this.movingBox ?? boxAround([first]);
    return boxAround([
      { x: minX, y: minY },
      { x: maxX, y: maxY },
      { x: fix.x + turn, y: fix.y },
    ]);
  }

  private endTrajectory(): void {
    const fixes = this.moving;
    if (fixes.length === 0) return;
    this.moving = [];
    this.movingBox = undefined;
    this.emit({ state: State.moving, begin: fixes[0]!.time, end: fixes.at(-1)!.time, fixes });
  }

  private endStop(): Fix {
    const { anchor, last } = this.stop!;
    this.stop = undefined;
    this.emit({ state: State.stationary, begin: anchor.time, end: last.time, fixes: [anchor] });
    return last;
  }

  private isNear(a: Fix, b: Fix): boolean {
    return this.rules.gauge.isWithin(a, b, this.rules.stopRadius);
  }
}
