/** The OGC predicates. They take X and Y as a plane, in any coordinate system. */
import { boxesMeet, boxOf, dimensionOf, isEmpty, pathsOf, requireSameSrid } from '../model.ts';
import type { Geometry } from '../model.ts';
import type { Relation } from './jsts.lazy.ts';
import { regionOf } from './region.ts';
import { topology } from './topology.ts';

export function envelopesIntersect(a: Geometry, b: Geometry): boolean {
  requireSameSrid(a, b);
  return boxesMeet(boxOf(a), boxOf(b));
}

export function intersects(a: Geometry, b: Geometry): boolean {
  if (!envelopesIntersect(a, b)) return false;
  if (a.kind === 'point' && b.kind === 'point') return true;
  // A query's region is the one to prepare. That is mostly a polygon, and mostly comes second.
  return dimensionOf(a) > dimensionOf(b) ? regionOf(a).intersects(b) : regionOf(b).intersects(a);
}

export function contains(a: Geometry, b: Geometry): boolean {
  return encloses('contains', a, b);
}

/** As `contains`, but `b` may lie wholly on the boundary. */
export function covers(a: Geometry, b: Geometry): boolean {
  return encloses('covers', a, b);
}

export function crosses(a: Geometry, b: Geometry): boolean {
  return intersects(a, b) && topology().holds('crosses', a, b);
}

export function touches(a: Geometry, b: Geometry): boolean {
  return intersects(a, b) && topology().holds('touches', a, b);
}

export function overlaps(a: Geometry, b: Geometry): boolean {
  return intersects(a, b) && topology().holds('overlaps', a, b);
}

export function equals(a: Geometry, b: Geometry): boolean {
  if (!envelopesIntersect(a, b)) return isEmpty(a) && isEmpty(b);
  return topology().holds('equalsTopo', a, b);
}

/** Points and lines that keep off a polygon's boundary, as most do, need no full comparison. */
function encloses(relation: Relation, outer: Geometry, inner: Geometry): boolean {
  if (!envelopesIntersect(outer, inner)) return false;
  if (dimensionOf(outer) === 2 && dimensionOf(inner) < 2) {
    const region = regionOf(outer);
    let isOffBoundary = true;
    for (const { xy } of pathsOf(inner)) {
      for (let at = 0; at < xy.length; at += 2) {
        const place = region.locate(xy[at]!, xy[at + 1]!);
        if (place === 'outside') return false;
        isOffBoundary &&= place === 'inside';
      }
    }
    if (isOffBoundary && (dimensionOf(inner) === 0 || !region.meetsEdgeOf(inner))) return true;
  }
  return topology().holds(relation, outer, inner);
}
