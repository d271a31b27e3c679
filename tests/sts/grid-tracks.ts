/**
 * Made-up tracks on a small grid, and what is true of them. Readings and corners are whole numbers,
 * so that paths run along edges and through corners all the time, and the arithmetic here is exact.
 */
import type { Random } from '../../src/cli/verifier/random.ts';

/** In seconds. */
export const GAP = 120;
export const STOP = 61;
export const SIDE = 12;

export type Point = readonly [x: number, y: number];
export interface Reading {
  readonly second: number;
  readonly at: Point;
}
type Step = readonly [from: Reading, to: Reading];
/** Convex, with its corners counterclockwise. */
export type Region = readonly Point[];

export function randomPoint(random: Random): Point {
  return [random.below(SIDE + 1), random.below(SIDE + 1)];
}

/** It stands, creeps and leaps, and its intervals lie on and around the limits. */
export function randomTrack(random: Random, length: number): Reading[] {
  const track = [{ second: random.below(300), at: randomPoint(random) }];
  const nudged = (value: number): number => Math.min(SIDE, Math.abs(value + random.below(3) - 1));
  while (track.length < length) {
    const { second, at } = track.at(-1)!;
    const crept: Point = [nudged(at[0]), nudged(at[1])];
    track.push({
      second: second + random.pick([1, 20, 30, 30, 31, 60, STOP, GAP - 1, GAP]),
      at: random.pick([at, at, crept, crept, crept, randomPoint(random)]),
    });
  }
  return track;
}

export function randomRegion(random: Random): Region {
  const [a, b, c] = [randomPoint(random), randomPoint(random), randomPoint(random)];
  const corners: Region = random.percent(50) ? [a, b, c] : [a, [b[0], a[1]], b, [a[0], b[1]]];
  const turn = side(corners[0]!, corners[1]!, corners[2]!);
  if (turn === 0) return randomRegion(random);
  return turn > 0 ? corners : corners.toReversed();
}

export function holds(region: Region, point: Point): boolean {
  return sides(region, point).every((each) => each >= 0);
}

/** What the path through some readings has to do with a region. */
export function visits(readings: readonly Reading[], region: Region) {
  const entries: number[] = [];
  let [seconds, wasInterior, wasOutside, isIn] = [0, false, false, false];
  for (const [from, to] of steps(readings)) {
    const [here, there] = [sides(region, from.at), sides(region, to.at)];
    let [enter, leave] = [0, 1];
    here.forEach((start, edge) => {
      const end = there[edge]!;
      if (start < 0 && end < 0) enter = Infinity;
      else if (start < 0) enter = Math.max(enter, start / (start - end));
      else if (end < 0) leave = Math.min(leave, start / (start - end));
    });
    const duration = to.second - from.second;
    const isOnEdge = here.some((start, edge) => start === 0 && there[edge] === 0);
    if (enter <= leave && !(isIn && enter === 0)) entries.push(from.second + enter * duration);
    if (enter < leave) seconds += (leave - enter) * duration;
    wasInterior ||= enter < leave && !isOnEdge;
    wasOutside ||= enter > 0 || leave < 1;
    isIn = holds(region, to.at);
  }
  return { entries, seconds, wasInterior, wasOutside };
}

/** The first and last readings of each stop, if a stop allows no movement at all. */
export function stops(readings: readonly Reading[]): Step[] {
  const runs: [Reading, Reading][] = [];
  for (const reading of readings) {
    const last = runs.at(-1)?.[1];
    const stays = last && !isGap(last, reading) && String(last.at) === String(reading.at);
    if (stays) runs.at(-1)![1] = reading;
    else runs.push([reading, reading]);
  }
  return runs.filter(([first, last]) => last.second - first.second >= STOP);
}

export function distance(readings: readonly Reading[], [x, y]: Point): number {
  const distances = steps(readings).map(([{ at: a }, { at: b }]) => {
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const along = ((x - a[0]) * dx + (y - a[1]) * dy) / (dx * dx + dy * dy || 1);
    const share = Math.min(1, Math.max(0, along));
    return Math.hypot(a[0] + share * dx - x, a[1] + share * dy - y);
  });
  return Math.min(...distances);
}

/** A lone reading is a step to itself. */
function steps(readings: readonly Reading[]): Step[] {
  return readings.flatMap((reading, at): Step[] => {
    const [before, after] = [readings[at - 1], readings[at + 1]];
    if (after && !isGap(reading, after)) return [[reading, after]];
    return before && !isGap(before, reading) ? [] : [[reading, reading]];
  });
}

function isGap(from: Reading, to: Reading): boolean {
  return to.second - from.second >= GAP;
}

function sides(region: Region, point: Point): number[] {
  return region.map((corner, at) => side(corner, region[(at + 1) % region.length]!, point));
}

/** Above 0 if the point is to the left of the line from `a` to `b`. */
function side(a: Point, b: Point, [x, y]: Point): number {
  return (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
}
