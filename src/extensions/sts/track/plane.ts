/** Positions, segments and boxes in the plane of a track's coordinates. */
import { newDoubles, type Box } from '../../spatial/geometry.ts';

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** A reading: where an object was, and when, in the ticks of a time series. */
export interface Fix extends Position {
  readonly time: number;
}

/** A straight line. Its ends may be one position. */
export interface Edge<End extends Position = Position> {
  readonly from: End;
  readonly to: End;
}

/** Movement at constant speed. A lone reading is a segment from itself to itself. */
export type Segment = Edge<Fix>;

export function boxAround(positions: Iterable<Position>): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const { x, y } of positions) {
    box.minX = Math.min(box.minX, x);
    box.minY = Math.min(box.minY, y);
    box.maxX = Math.max(box.maxX, x);
    box.maxY = Math.max(box.maxY, y);
  }
  return box;
}

export function edgeBox({ from, to }: Edge): Box {
  return {
    minX: Math.min(from.x, to.x),
    minY: Math.min(from.y, to.y),
    maxX: Math.max(from.x, to.x),
    maxY: Math.max(from.y, to.y),
  };
}

export function samePosition(a: Position, b: Position): boolean {
  return a.x === b.x && a.y === b.y;
}

/** `share` is 0 at the edge's start and 1 at its end. Both ends come back exactly. */
export function positionAlong({ from, to }: Edge, share: number): Position {
  if (share === 1) return to;
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
}

export function timeAlong({ from, to }: Segment, share: number): number {
  return from.time + (to.time - from.time) * share;
}

export function positionAt(segment: Segment, time: number): Position {
  const { from, to } = segment;
  return positionAlong(segment, time === to.time ? 1 : (time - from.time) / (to.time - from.time));
}

export function coordinatesOf(line: readonly Position[]): Float64Array {
  const xy = newDoubles(2 * line.length);
  for (let at = 0; at < line.length; at++) {
    xy[2 * at] = line[at]!.x;
    xy[2 * at + 1] = line[at]!.y;
  }
  return xy;
}
