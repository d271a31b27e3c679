import { boxesMeet, pointOf, regionOf, type Geometry, type Span } from '../../spatial/geometry.ts';
import type { Metric } from './metric.ts';
import { boxAround, edgeBox, positionAlong, type Edge, type Position } from './plane.ts';

/** A place that an object can be in. Gives the stretches of a segment that are in it or on its edge. */
export type Zone = (segment: Edge) => readonly Span[];

const NOWHERE: readonly Span[] = [];
/** Enough to find a circle's rim to a tick, on a segment of hours. */
const HALVINGS = 32;

export function zoneOf(geometry: Geometry): Zone {
  const region = regionOf(geometry);
  return (segment) =>
    boxesMeet(edgeBox(segment), region.box) ? region.spans(flat(segment)) : NOWHERE;
}

/** All that is within `radius` meters of a centre. */
export function circle(centre: Position, radius: number, metric: Metric): Zone {
  if (radius === 0) return zoneOf(pointOf(centre.x, centre.y, 0));
  const box = metric.widen(boxAround([centre]), radius);
  return (segment) => {
    if (!boxesMeet(edgeBox(segment), box)) return NOWHERE;
    const isInside = (share: number): boolean =>
      metric.isWithin(positionAlong(segment, share), centre, radius);
    const inner =
      [0, 1].find(isInside) ?? metric.ruler.toSegment(flat(segment), centre.x, centre.y).fraction;
    return isInside(inner) ? [[rim(isInside, inner, 0), rim(isInside, inner, 1)]] : NOWHERE;
  };
}

/** The last share that is inside, on the way from `inner` to `outer`. */
function rim(isInside: (share: number) => boolean, inner: number, outer: number): number {
  if (isInside(outer)) return outer;
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (inner + outer) / 2;
    if (isInside(middle)) inner = middle;
    else outer = middle;
  }
  return inner;
}

export function flat({ from, to }: Edge): { ax: number; ay: number; bx: number; by: number } {
  return { ax: from.x, ay: from.y, bx: to.x, by: to.y };
}
