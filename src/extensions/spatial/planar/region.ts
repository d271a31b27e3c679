/** A shape that is prepared for many questions about points and segments. */
import RBush from 'rbush';
import { boxesMeet, boxOf, dimensionOf, perGeometry } from '../model.ts';
import type { Box, Geometry } from '../model.ts';
import {
  areWithin,
  boxOfSegment,
  meeting,
  segmentsOf,
  side,
  type Segment,
  type Span,
} from './segment.ts';

export type Place = 'inside' | 'boundary' | 'outside';

type Edge = Segment & Box;

export class Region {
  readonly box: Box;
  private readonly hasArea: boolean;
  private index: RBush<Edge> | undefined;

  constructor(readonly geometry: Geometry) {
    this.box = boxOf(geometry);
    this.hasArea = dimensionOf(geometry) === 2;
  }

  /** Only polygons have an inside: a point on any other shape counts as on its boundary. */
  locate(x: number, y: number): Place {
    const { box, hasArea } = this;
    if (x < box.minX || x > box.maxX || y < box.minY || y > box.maxY) return 'outside';
    // From the inside, a ray to the right crosses an odd number of edges.
    let isInside = false;
    for (const edge of this.edgesIn({ minX: x, minY: y, maxX: hasArea ? Infinity : x, maxY: y })) {
      const turn = side(edge, x, y);
      if (turn === 0 && edge.minX <= x) return 'boundary';
      const rise = Number(edge.by > y) - Number(edge.ay > y);
      if (turn * rise > 0) isInside = !isInside;
    }
    return isInside && hasArea ? 'inside' : 'outside';
  }

  /** Whether the segment has a point on the boundary. */
  meetsEdge(segment: Segment): boolean {
    return this.edgesIn(boxOfSegment(segment)).some((edge) => meeting(segment, edge));
  }

  /** Whether the segment has a point within a distance of the boundary, as near as rounding allows. */
  nearsEdge(segment: Segment, distance: number): boolean {
    const edges = this.edgesIn(boxOfSegment(segment, distance));
    return edges.some((edge) => areWithin(segment, edge, distance));
  }

  /** Whether the segment has a point in or on the shape. */
  meets(segment: Segment): boolean {
    return this.locate(segment.ax, segment.ay) !== 'outside' || this.meetsEdge(segment);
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
      this.edgesIn(boxOfSegment(segment))
        .map((edge) => meeting(segment, edge))
        .filter((span) => span !== undefined),
    );
  }

  /** Of the stretches between a segment's contacts, those that lie inside. */
  private inner({ ax, ay, bx, by }: Segment, contacts: readonly Span[]): Span[] {
    if (contacts.length === 0)
      return this.hasArea && this.locate(ax, ay) === 'inside' ? [[0, 1]] : [];
    const starts = [0, ...contacts.map(([, to]) => to)];
    const stretches = starts.map((from, at): Span => [from, contacts[at]?.[0] ?? 1]);
    return stretches.filter(([from, to]) => {
      const middle = (from + to) / 2;
      return (
        from < to && this.locate(ax + middle * (bx - ax), ay + middle * (by - ay)) === 'inside'
      );
    });
  }

  private edgesIn(box: Box): Edge[] {
    if (!boxesMeet(this.box, box)) return [];
    this.index ??= new RBush<Edge>().load(Array.from(segmentsOf(this.geometry), boxed));
    return this.index.search(box);
  }
}

export const regionOf = perGeometry((geometry) => new Region(geometry));

/** Written out, since spreading two objects into one is slow. */
function boxed(segment: Segment): Edge {
  const { ax, ay, bx, by } = segment;
  const { minX, minY, maxX, maxY } = boxOfSegment(segment);
  return { ax, ay, bx, by, minX, minY, maxX, maxY };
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
