/** Moves longitudes by whole turns, so that what lies across the antimeridian is drawn together. */
import type { Part, Vertex } from './map-data.ts';

const TURN = 360;

interface Span {
  readonly part: Part;
  readonly west: number;
  readonly east: number;
}

export function joinAcrossAntimeridian(parts: readonly Part[]): void {
  // A polygon stays the region that the server's predicates take it for.
  for (const { kind, paths } of parts) if (kind === 'line') paths.forEach(goTheShortWay);
  const spans = parts.map(spanOf).sort((left, right) => left.west - right.west);
  const edge = westEdge(spans);
  for (const { part, west } of spans) if (west < edge) shift(part, TURN);
}

function goTheShortWay(path: Vertex[]): void {
  const given = path.map(([longitude]) => longitude);
  let offset = 0;
  for (let at = 1; at < path.length; at++) {
    const step = given[at]! - given[at - 1]!;
    // A line that is only a step from -180 to 180 is meant to go round the world.
    const isParallel = path.length === 2 && Math.abs(step) === TURN;
    if (Math.abs(step) > TURN / 2 && !isParallel) offset -= Math.sign(step) * TURN;
    path[at]![0] += offset;
  }
}

/** Also moves the part to start between -180 and 180. */
function spanOf(part: Part): Span {
  let west = Infinity;
  let east = -Infinity;
  for (const [longitude] of part.paths[0]!) {
    west = Math.min(west, longitude);
    east = Math.max(east, longitude);
  }
  const offset = -TURN * Math.floor((west + TURN / 2) / TURN);
  shift(part, offset);
  return { part, west: west + offset, east: east + offset };
}

/** The map starts after the widest stretch of longitudes that has nothing in it. */
function westEdge(spans: readonly Span[]): number {
  let reached = spans.reduce((most, { east }) => Math.max(most, east), -Infinity) - TURN;
  let widest = 0;
  let edge = -Infinity;
  for (const { west, east } of spans) {
    if (west - reached > widest) [widest, edge] = [west - reached, west];
    reached = Math.max(reached, east);
  }
  return edge;
}

function shift({ paths }: Part, offset: number): void {
  for (const path of paths) for (const vertex of path) vertex[0] += offset;
}
