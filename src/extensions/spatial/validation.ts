/** What every shape must meet before it becomes a value. */
import { spatialError } from './errors.ts';
import { boxOf, dimensionOf, isClosed, isEmpty, pathsOf, vertexCount } from './model.ts';
import type { Dimension, Geometry, Path } from './model.ts';
import { topology } from './planar/topology.ts';
import { systemOf } from './systems/lookup.ts';

const MAX_VERTICES = 5_000_000;
/** Products of coordinates must stay finite. */
const MAX_COORDINATE = 1e100;

export function validated(geometry: Geometry): Geometry {
  const { isGeographic } = systemOf(geometry.srid);
  if (isEmpty(geometry)) return geometry;
  const paths = pathsOf(geometry);
  if (paths.reduce((sum, path) => sum + vertexCount(path), 0) > MAX_VERTICES) {
    throw spatialError(
      'tooManyPoints',
      `A shape can have ${MAX_VERTICES} vertices. Divide this one.`,
    );
  }
  for (const path of paths) checkPath(path, dimensionOf(geometry));
  if (isGeographic) checkDegrees(geometry);
  if (dimensionOf(geometry) === 2) checkPolygons(geometry);
  return geometry;
}

function checkPath(path: Path, dimension: Dimension): void {
  for (const numbers of [path.xy, path.z, path.m]) {
    const wild = numbers?.find((number) => !(Math.abs(number) <= MAX_COORDINATE));
    if (wild === undefined) continue;
    throw spatialError(
      'outOfBounds',
      `${wild} is not a coordinate. One lies within ±${MAX_COORDINATE}.`,
    );
  }
  const count = vertexCount(path);
  const rules = [
    [count === 1, 'A point has one vertex. For more, use a MULTIPOINT.'],
    [count >= 2, 'A line needs two vertices or more.'],
    [
      count >= 4 && isClosed(path),
      'A ring needs four vertices or more, the last of them the same as the first.',
    ],
  ] as const;
  const [isMet, message] = rules[dimension];
  if (!isMet) throw spatialError('invalidGeometry', message);
}

function checkDegrees(geometry: Geometry): void {
  const { minX, minY, maxX, maxY } = boxOf(geometry);
  const longitude = [minX, maxX].find((x) => Math.abs(x) > 180);
  const latitude = [minY, maxY].find((y) => Math.abs(y) > 90);
  if (longitude === undefined && latitude === undefined) return;
  const message =
    `In SRID ${geometry.srid}, X is a longitude from -180 to 180 and Y a latitude from -90 to 90, ` +
    `but this shape has ${longitude === undefined ? `Y = ${latitude}` : `X = ${longitude}`}.`;
  throw spatialError('outOfBounds', message);
}

/** Whether a ring clearly turns one way at every vertex, and goes round just once. */
function isConvex({ xy }: Path): boolean {
  const edges = xy.length / 2 - 1;
  let turned = 0;
  for (let edge = 0; edge < edges; edge++) {
    const a = 2 * edge;
    const b = 2 * ((edge + 1) % edges);
    const ux = xy[a + 2]! - xy[a]!;
    const uy = xy[a + 3]! - xy[a + 1]!;
    const vx = xy[b + 2]! - xy[b]!;
    const vy = xy[b + 3]! - xy[b + 1]!;
    const cross = ux * vy - uy * vx;
    const isClear = Math.abs(cross) > 1e-6 * Math.hypot(ux, uy) * Math.hypot(vx, vy);
    if (!isClear || cross * turned < 0) return false;
    turned += Math.atan2(cross, ux * vx + uy * vy);
  }
  return Math.abs(turned) < 3 * Math.PI;
}

function checkPolygons(geometry: Geometry): void {
  // Most regions that queries ask about are such, and need not wait for the library to load.
  const rings = pathsOf(geometry);
  if (rings.length === 1 && isConvex(rings[0]!)) return;
  const fault = topology().faultOf(geometry);
  if (!fault) return;
  const { reason, x, y } = fault;
  const message = `The polygon is not valid: ${reason} at ${x} ${y}. Mend its rings there.`;
  throw spatialError(
    reason.includes('self-intersection') ? 'selfCrossing' : 'invalidGeometry',
    message,
  );
}
