/** What can be asked of a path. Each function stops reading once it has its answer. */
import {
  boxOf,
  dimensionOf,
  regionOf,
  type Geometry,
  type Region,
} from '../../spatial/geometry.ts';
import type { Metric } from './metric.ts';
import { geometryOf, joined } from './path.ts';
import { edgeBox, positionAt, timeAlong, type Edge, type Segment } from './plane.ts';
import { flat, zoneOf, type Zone } from './zones.ts';

export type Path = Iterable<Segment>;

/** So many segments are measured as one geometry. */
const SEGMENTS_AT_ONCE = 256;

/** The times at which an object came into a zone. A gap with both ends inside is not a new entry. */
export function* entries(path: Path, zone: Zone): Generator<number> {
  let wasInside = false;
  for (const segment of path) {
    let reached: number = wasInside ? 0 : -1;
    for (const [from, to] of zone(segment)) {
      if (from > reached) yield Math.round(timeAlong(segment, from));
      reached = to;
    }
    wasInside = reached === 1;
  }
}

export function meets(path: Path, region: Region): boolean {
  for (const segment of path) if (region.meets(flat(segment))) return true;
  return false;
}

/** The ticks spent in a zone. Those of gaps do not count. */
export function timeInside(path: Path, zone: Zone): number {
  let total = 0;
  for (const segment of path) {
    for (const [from, to] of zone(segment))
      total += (to - from) * (segment.to.time - segment.from.time);
  }
  return total;
}

/** Partly inside and partly outside. Touching a polygon's boundary is not being inside. */
export function crosses(path: Path, region: Geometry): boolean {
  if (dimensionOf(region) === 0) return false;
  let [wasInside, wasOutside] = [false, false];
  for (const { isInside, isOutside } of relations(path, region)) {
    wasInside ||= isInside;
    wasOutside ||= isOutside;
    if (wasInside && wasOutside) return true;
  }
  return false;
}

export function staysWithin(path: Path, region: Geometry): boolean {
  let wasInside = false;
  for (const { isInside, isOutside } of relations(path, region)) {
    if (isOutside) return false;
    wasInside ||= isInside;
  }
  return wasInside;
}

/** `Infinity` if the path never comes within `limit`. */
export function leastDistance(path: Path, target: Geometry, metric: Metric, limit: number): number {
  const box = boxOf(target);
  let least = Infinity;
  let near: Segment[] = [];
  const measure = (): void => {
    least = Math.min(
      least,
      metric.ruler.distance(geometryOf(joined(near), target.srid), target) ?? least,
    );
    near = [];
  };
  for (const segment of path) {
    if (metric.gap(edgeBox(segment), box) <= Math.min(least, limit)) near.push(segment);
    if (near.length === SEGMENTS_AT_ONCE) measure();
    if (least === 0) return 0;
  }
  if (near.length > 0) measure();
  return least <= limit ? least : Infinity;
}

/** The meters covered and the ticks that they took, both without the gaps. `undefined` for no path. */
export function travel(path: Path, metric: Metric): { meters: number; ticks: number } | undefined {
  let total: { meters: number; ticks: number } | undefined;
  for (const { from, to } of path) {
    total ??= { meters: 0, ticks: 0 };
    total.meters += metric.distance(from, to);
    total.ticks += to.time - from.time;
  }
  return total;
}

export interface Approach {
  readonly time: number;
  readonly meters: number;
}

/** The first moment at which two objects were nearest each other, if they came within `limit`. */
export function closestApproach(
  first: readonly Segment[],
  second: readonly Segment[],
  metric: Metric,
  limit: number,
): Approach | undefined {
  let best: Approach | undefined;
  for (let [i, j] = [0, 0]; i < first.length && j < second.length;) {
    const [a, b] = [first[i]!, second[j]!];
    if (a.to.time < b.to.time) i++;
    else j++;
    const [begin, end] = [Math.max(a.from.time, b.from.time), Math.min(a.to.time, b.to.time)];
    if (begin > end) continue;

    const part = (whole: Segment): Edge => ({
      from: positionAt(whole, begin),
      to: positionAt(whole, end),
    });
    const time = begin + (end - begin) * metric.closest(part(a), part(b));
    const [here, there] = [positionAt(a, time), positionAt(b, time)];
    if (!metric.isWithin(here, there, best?.meters ?? limit)) continue;
    const meters = metric.distance(here, there);
    if (!best || meters < best.meters) best = { time: Math.round(time), meters };
  }
  return best;
}

function* relations(
  path: Path,
  region: Geometry,
): Generator<{ isInside: boolean; isOutside: boolean }> {
  const zone = zoneOf(region);
  for (const segment of path) {
    const spans = zone(segment);
    yield {
      isInside:
        spans.length > 0 &&
        (dimensionOf(region) < 2 || regionOf(region).meetsInside(flat(segment))),
      isOutside: !spans.some(([from, to]) => from === 0 && to === 1),
    };
  }
}
