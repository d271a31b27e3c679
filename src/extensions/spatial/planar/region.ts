/** A shape that is prepared for many questions about points and segments. */
import RBush from 'rbush';
import { boxesMeet, boxOf, dimensionOf, pathsOf, perGeometry } from '../model.ts';
import type { Box, Geometry } from '../model.ts';
import { topology } from './topology.ts';

export type Place = 'inside' | 'boundary' | 'outside';

/** From `a` to `b`, which may be the same point. */
export interface Segment {
  readonly ax: number;
  readonly ay: number;
  readonly bx: number;
  readonly by: number;
}

/** A stretch of a segment, as fractions of its length. Both ends belong to it. */
export type Span = [from: number, to: number];

export class Region {
  readonly box: Box;
  private readonly areaLocator: ((x: number, y: number) => Place) | undefined;
  private index: RBush<Segment & Box> | undefined;

  constructor(readonly geometry: Geometry) {
    this.box = boxOf(geometry);
    const hasArea = dimensionOf(geometry) === 2 && geometry.parts.length > 0;
    this.areaLocator = hasArea ? topology().areaLocator(geometry) : undefined;
  }

  /** Only polygons have an inside: a point on any other shape counts as on its boundary. */
  locate(x: number, y: number): Place {
    if (!boxesMeet(this.box, { minX: x, minY: y, maxX: x, maxY: y })) return 'outside';
    if (this.areaLocator) return this.areaLocator(x, y);
    return this.meetsEdge({ ax: x, ay: y, bx: x, by: y }) ? 'boundary' : 'outside';
  }

  /** Whether the segment has a point on the boundary. */
  meetsEdge(segment: Segment): boolean {
    return this.edgesNear(segment).some((edge) => meeting(segment, edge));
  }

  /** The stretches of a segment that lie in or on the shape, in order and apart from each other. */
  spans(segment: Segment): Span[] {
    const contacts = this.contacts(segment);
    return joined([...contacts, ...this.inner(segment, contacts)]);
  }

  /** Whether the segment has a point inside, and not just on the boundary. */
  meetsInside(segment: Segment): boolean {
    return this.inner(segment, this.contacts(segment)).length > 0;
  }

  intersects(other: Geometry): boolean {
    if (!boxesMeet(this.box, boxOf(other))) return false;
    const startsIn = (region: Region, shape: Geometry): boolean =>
      shape.parts.some(([path]) => region.locate(path!.xy[0]!, path!.xy[1]!) !== 'outside');
    if (startsIn(this, other)) return true;
    if (dimensionOf(other) === 0) return false;
    return (
      this.meetsEdgeOf(other) ||
      (dimensionOf(other) === 2 && startsIn(regionOf(other), this.geometry))
    );
  }

  meetsEdgeOf(other: Geometry): boolean {
    for (const segment of segmentsOf(other)) if (this.meetsEdge(segment)) return true;
    return false;
  }

  /** The stretches of a segment that lie on the boundary. */
  private contacts(segment: Segment): Span[] {
    return joined(
      this.edgesNear(segment)
        .map((edge) => meeting(segment, edge))
        .filter((span) => span !== undefined),
    );
  }

  /** Of the stretches between a segment's contacts, those that lie inside. */
  private inner({ ax, ay, bx, by }: Segment, contacts: readonly Span[]): Span[] {
    if (contacts.length === 0)
      return this.areaLocator && this.locate(ax, ay) === 'inside' ? [[0, 1]] : [];
    const starts = [0, ...contacts.map(([, to]) => to)];
    const stretches = starts.map((from, at): Span => [from, contacts[at]?.[0] ?? 1]);
    return stretches.filter(([from, to]) => {
      const middle = (from + to) / 2;
      return (
        from < to && this.locate(ax + middle * (bx - ax), ay + middle * (by - ay)) === 'inside'
      );
    });
  }

  private edgesNear(segment: Segment): Segment[] {
    const box = boxOfSegment(segment);
    if (!boxesMeet(this.box, box)) return [];
    this.index ??= new RBush<Segment & Box>().load(
      Array.from(segmentsOf(this.geometry), (edge) => Object.assign(edge, boxOfSegment(edge))),
    );
    return this.index.search(box);
  }
}

export const regionOf = perGeometry((geometry) => new Region(geometry));

/** A lone point is a segment of no length. */
export function* segmentsOf(geometry: Geometry): Generator<Segment> {
  for (const { xy } of pathsOf(geometry)) {
    const last = xy.length - 2;
    for (let at = 0; at === 0 || at < last; at += 2) {
      const next = Math.min(at + 2, last);
      yield { ax: xy[at]!, ay: xy[at + 1]!, bx: xy[next]!, by: xy[next + 1]! };
    }
  }
}

/** Where on the segment a point's foot is, from 0 to 1. */
export function nearestFraction({ ax, ay, bx, by }: Segment, x: number, y: number): number {
  const [dx, dy] = [bx - ax, by - ay];
  return clamped(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy));
}

export function distanceAt(
  { ax, ay, bx, by }: Segment,
  fraction: number,
  x: number,
  y: number,
): number {
  return Math.hypot(ax + fraction * (bx - ax) - x, ay + fraction * (by - ay) - y);
}

/** Between 0 and 1. What a segment of no length makes of a division is 0. */
export function clamped(fraction: number): number {
  return fraction > 0 ? Math.min(fraction, 1) : 0;
}

function boxOfSegment({ ax, ay, bx, by }: Segment): Box {
  return {
    minX: Math.min(ax, bx),
    minY: Math.min(ay, by),
    maxX: Math.max(ax, bx),
    maxY: Math.max(ay, by),
  };
}

/** The part of a segment that is on an edge whose box it meets. Whether there is any is exact. */
function meeting(segment: Segment, edge: Segment): Span | undefined {
  const { side } = topology();
  const sides = ({ ax, ay, bx, by }: Segment, of: Segment): [number, number] => [
    side(ax, ay, bx, by, of.ax, of.ay),
    side(ax, ay, bx, by, of.bx, of.by),
  ];
  const [start, end] = sides(edge, segment);
  const [edgeStart, edgeEnd] = sides(segment, edge);
  if (start * end > 0 || edgeStart * edgeEnd > 0) return undefined;

  const { ax, ay, bx, by } = segment;
  if (ax === bx && ay === by) return [0, 1];
  const [first, second] = [
    nearestFraction(segment, edge.ax, edge.ay),
    nearestFraction(segment, edge.bx, edge.by),
  ];
  if (edgeStart === 0 && edgeEnd === 0) return [Math.min(first, second), Math.max(first, second)];
  if (start === 0 || end === 0) return start === 0 ? [0, 0] : [1, 1];
  if (edgeStart === 0 || edgeEnd === 0) return edgeStart === 0 ? [first, first] : [second, second];

  const [ex, ey] = [edge.bx - edge.ax, edge.by - edge.ay];
  const crossing = clamped(
    ((edge.ax - ax) * ey - (edge.ay - ay) * ex) / ((bx - ax) * ey - (by - ay) * ex),
  );
  return [crossing, crossing];
}

function joined(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const [from, to] of spans.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else result.push([from, to]);
  }
  return result;
}
