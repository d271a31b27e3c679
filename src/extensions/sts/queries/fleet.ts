/** Searches over all objects. The R-tree finds the pieces that may matter, and their readings decide. */
import { checkCancelled } from '../../../udr-api/index.ts';
import {
  boxesMeet,
  boxOf,
  intersects,
  isEmpty,
  regionOf,
  type Box,
  type Geometry,
  type Region,
} from '../../spatial/geometry.ts';
import { readInstance } from '../../timeseries/index.ts';
import { piecesMeeting, type StoredPiece } from '../subtracks/piece-table.ts';
import type { Subtrack } from '../subtracks/subtrack.ts';
import { overlap, type Range } from '../times.ts';
import { hasReadingIn, mayMeet, mustMeet, slackOf } from '../track/compact.ts';
import { State } from '../track/cutter.ts';
import { segmentsOf } from '../track/path.ts';
import type { Fix, Segment } from '../track/plane.ts';
import {
  closestApproach,
  leastDistance,
  meets,
  type Approach,
  type Path,
} from '../track/questions.ts';
import { Track } from '../track/track.ts';
import { warnIfStale } from './staleness.ts';

export interface Encounter extends Approach {
  /** The lower id first. */
  readonly instanceIds: readonly [number, number];
}

export class Fleet {
  private readonly tracks = new Map<number, Track | undefined>();

  constructor(
    readonly subtrack: Subtrack,
    private readonly range: Range,
  ) {
    warnIfStale(subtrack, range);
  }

  crossing(shape: Geometry): number[] {
    const region = regionOf(shape);
    return this.visiting(region, this.around(shape), (piece) => {
      const isWholeLine = piece.state === State.moving && this.hasAllOf(piece);
      return (
        (isWholeLine && mustMeet(piece.geometry()!, region)) || meets(this.pathOf(piece), region)
      );
    });
  }

  movingIn(shape: Geometry): number[] {
    const region = regionOf(shape);
    const moving = this.around(shape).filter(({ state }) => state === State.moving);
    return this.visiting(region, moving, (piece) => {
      for (const { x, y } of this.fixesOf(piece))
        if (region.locate(x, y) !== 'outside') return true;
      return false;
    });
  }

  standingIn(region: Geometry): number[] {
    const stops = this.around(region).filter(({ state }) => state === State.stationary);
    const inside = stops.filter((stop) => intersects(region, stop.geometry()!));
    return sorted(new Set(inside.map(({ instanceId }) => instanceId)));
  }

  /** Nearest first. Pieces are read in the order of their boxes, until no box can do better. */
  nearest(target: Geometry, farthest: number, count: number): number[] {
    if (isEmpty(target) || count === 0) return [];
    const { metric } = this.subtrack.rules;
    const candidates = Array.from(this.near(boxOf(target), farthest), (piece) => ({
      piece,
      atLeast: metric.gap(this.boxOf(piece), boxOf(target)),
    })).sort((a, b) => a.atLeast - b.atLeast);

    let best: { id: number; meters: number }[] = [];
    for (const { piece, atLeast } of candidates) {
      const bound = best[count - 1]?.meters ?? farthest;
      if (atLeast > bound) break;
      const own = best.find(({ id }) => id === piece.instanceId);
      if (own && atLeast >= own.meters) continue;
      const meters = leastDistance(this.pathOf(piece), target, metric, own?.meters ?? bound);
      if (meters === Infinity) continue;
      best = [...best.filter((other) => other !== own), { id: piece.instanceId, meters }]
        .sort((a, b) => a.meters - b.meters || a.id - b.id)
        .slice(0, count);
    }
    return best.map(({ id }) => id);
  }

  /** The pairs that were within a distance at one moment, nearest first. A sweep through time. */
  encounters(farthest: number): Encounter[] {
    const { metric, world } = this.subtrack.rules;
    const found = new Map<string, Encounter>();
    let current: { piece: StoredPiece; box: Box; path(): Segment[] }[] = [];
    for (const piece of [...this.near(world, 0)].sort((a, b) => a.from - b.from)) {
      checkCancelled();
      let segments: Segment[] | undefined;
      const next = {
        piece,
        box: this.boxOf(piece),
        path: () => (segments ??= [...this.pathOf(piece)]),
      };
      const reach = metric.widen(next.box, farthest);
      current = current.filter((other) => other.piece.to >= piece.from);
      for (const other of current) {
        if (other.piece.instanceId === piece.instanceId || !boxesMeet(reach, other.box)) continue;
        const instanceIds = [piece.instanceId, other.piece.instanceId].sort((a, b) => a - b) as [
          number,
          number,
        ];
        const known = found.get(instanceIds.join());
        const limit = known?.meters ?? farthest;
        if (metric.gap(next.box, other.box) > limit) continue;
        const approach = closestApproach(next.path(), other.path(), metric, limit);
        if (approach && (!known || byNearness(approach, known) < 0))
          found.set(instanceIds.join(), { ...approach, instanceIds });
      }
      current.push(next);
    }
    return [...found.values()].sort(byNearness);
  }

  /**
   * The objects that have a piece whose readings pass a test for being in a region. The series is
   * read only if the row cannot tell: its vertices are readings, and the others are close to its line.
   */
  private visiting(
    region: Region,
    pieces: readonly StoredPiece[],
    test: (piece: StoredPiece) => boolean,
  ): number[] {
    const found = new Set<number>();
    const doubtful: StoredPiece[] = [];
    for (const piece of pieces) {
      checkCancelled();
      if (found.has(piece.instanceId)) continue;
      if (this.hasAllOf(piece) && hasReadingIn(piece.geometry()!, region))
        found.add(piece.instanceId);
      else doubtful.push(piece);
    }
    for (const piece of doubtful) {
      if (found.has(piece.instanceId)) continue;
      if (mayMeet(piece.geometry()!, this.slackOf(piece), region) && test(piece))
        found.add(piece.instanceId);
    }
    return sorted(found);
  }

  private hasAllOf({ from, to }: StoredPiece): boolean {
    return from >= this.range.from && to <= this.range.to;
  }

  /** No reading of a piece is farther from its geometry, in the plane of the coordinates. */
  private slackOf(piece: StoredPiece): number {
    const slack = slackOf(piece.geometry()!);
    if (piece.state === State.moving) return slack;
    const { minX, minY, maxX, maxY } = this.boxOf(piece);
    return slack + (maxX - minX) + (maxY - minY);
  }

  private around(region: Geometry): StoredPiece[] {
    return isEmpty(region) ? [] : [...this.near(boxOf(region), 0)];
  }

  private near(box: Box, meters: number): Iterable<StoredPiece> {
    const { metric, world } = this.subtrack.rules;
    const reach = meters === Infinity ? world : this.withStops(metric.widen(box, meters));
    return piecesMeeting(this.subtrack, reach, this.range);
  }

  /** One that holds all the readings of a piece. */
  private boxOf(piece: StoredPiece): Box {
    const box = boxOf(piece.geometry()!);
    return piece.state === State.stationary ? this.withStops(box) : box;
  }

  /** A stop is stored as its first reading. Any two of its readings are within twice its radius. */
  private withStops(box: Box): Box {
    const { gauge, stopRadius } = this.subtrack.rules;
    return gauge.widen(box, 2 * stopRadius);
  }

  private fixesOf(piece: StoredPiece): Iterable<Fix> {
    const { instanceId } = piece;
    if (!this.tracks.has(instanceId)) {
      const series = readInstance(instanceId);
      this.tracks.set(instanceId, series && new Track(series, this.subtrack.rules));
    }
    const { from, to } = overlap(piece, this.range);
    return this.tracks.get(instanceId)?.fixes(from, to) ?? [];
  }

  private pathOf(piece: StoredPiece): Path {
    return segmentsOf(this.fixesOf(piece), this.subtrack.rules);
  }
}

function byNearness(a: Approach, b: Approach): number {
  return a.meters - b.meters || a.time - b.time;
}

function sorted(instanceIds: ReadonlySet<number>): number[] {
  return [...instanceIds].sort((a, b) => a - b);
}
