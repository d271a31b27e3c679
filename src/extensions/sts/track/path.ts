/** The path that a run of readings describes. */
import { linesOf, shapeOf, type Geometry } from '../../spatial/geometry.ts';
import type { Metric } from './metric.ts';
import { coordinatesOf, samePosition, type Fix, type Position, type Segment } from './plane.ts';

export interface PathRules {
  readonly metric: Metric;
  /** Whether nothing is known of the way between two neighbouring readings. */
  isGap(from: Fix, to: Fix): boolean;
}

/** In time order. A reading with a gap or nothing on both sides is a segment of no length. */
export function* segmentsOf(fixes: Iterable<Fix>, rules: PathRules): Generator<Segment> {
  let from: Fix | undefined;
  let isAlone = true;
  for (const to of fixes) {
    if (from && rules.isGap(from, to)) {
      if (isAlone) yield { from, to: from };
      isAlone = true;
    } else if (from) {
      if (crossesAntimeridian(from, to, rules.metric)) yield* splitAtAntimeridian(from, to);
      else yield { from, to };
      isAlone = false;
    }
    from = to;
  }
  if (from && isAlone) yield { from, to: from };
}

/** Joins the segments that follow one another. A lone reading makes a line of one vertex. */
export function joined(segments: Iterable<Segment>): Position[][] {
  const lines: Fix[][] = [];
  for (const { from, to } of segments) {
    const end = lines.at(-1)?.at(-1);
    if (end?.time !== from.time || !samePosition(end, from)) lines.push([from]);
    if (to !== from) lines.at(-1)!.push(to);
  }
  return lines;
}

/** The lines through two or more readings that have no gap between them. */
export function linesThrough(fixes: readonly Fix[], rules: PathRules): (readonly Position[])[] {
  for (let at = 1; at < fixes.length; at++) {
    if (crossesAntimeridian(fixes[at - 1]!, fixes[at]!, rules.metric))
      return joined(segmentsOf(fixes, rules));
  }
  return [fixes];
}

/** Points, if no line has a length. Among others, a lone position is a line from itself to itself. */
export function geometryOf(lines: readonly (readonly Position[])[], srid: number): Geometry {
  if (lines.every((line) => line.every((vertex) => samePosition(vertex, line[0]!)))) {
    return shapeOf(
      0,
      lines.map((line) => [{ xy: coordinatesOf(line.slice(0, 1)) }]),
      srid,
    );
  }
  return linesOf(
    lines.map((line) => coordinatesOf(line.length > 1 ? line : [...line, ...line])),
    srid,
  );
}

/** An object takes the short way round the Earth. */
export function crossesAntimeridian(from: Position, to: Position, metric: Metric): boolean {
  return metric.ruler.isGeodesic && Math.abs(to.x - from.x) > 180;
}

function splitAtAntimeridian(from: Fix, to: Fix): Segment[] {
  const side = Math.sign(from.x) * 180;
  const east = to.x + 2 * side - from.x;
  const share = east === 0 ? 1 : (side - from.x) / east;
  const y = from.y + (to.y - from.y) * share;
  const time = from.time + (to.time - from.time) * share;
  return [
    { from, to: { x: side, y, time } },
    { from: { x: -side, y, time }, to },
  ];
}
