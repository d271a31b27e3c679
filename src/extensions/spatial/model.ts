/** A shape in memory. All six kinds have one structure, so that most code need not tell them apart. */
import { newDoubles } from './doubles.ts';
import { spatialError } from './errors.ts';

/** In the order of their numbers in well-known binary, from 1. */
export const KINDS = [
  'point',
  'linestring',
  'polygon',
  'multipoint',
  'multilinestring',
  'multipolygon',
] as const;

export type Kind = (typeof KINDS)[number];

/** 0 for points, 1 for lines, 2 for polygons. */
export type Dimension = 0 | 1 | 2;

/** A run of vertices: a line, a ring, or a lone point. `xy` is x0, y0, x1, y1 and so on. */
export interface Path {
  readonly xy: Float64Array;
  readonly z?: Float64Array;
  readonly m?: Float64Array;
}

/** One path for a point or a line; for a polygon its shell, then its holes. */
export type Part = readonly Path[];

export interface Layout {
  readonly hasZ: boolean;
  readonly hasM: boolean;
}

/** Never changed once it is made: much that is worked out from one is kept. */
export interface Geometry extends Layout {
  readonly kind: Kind;
  readonly srid: number;
  /** None if it is empty. Only the multi kinds can have several. */
  readonly parts: readonly Part[];
}

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

export const FLAT: Layout = { hasZ: false, hasM: false };

export function dimensionOf({ kind }: Pick<Geometry, 'kind'>): Dimension {
  return (KINDS.indexOf(kind) % 3) as Dimension;
}

export function isMulti({ kind }: Pick<Geometry, 'kind'>): boolean {
  return kind.startsWith('multi');
}

export function kindOf(dimension: Dimension, multi: boolean): Kind {
  return KINDS[dimension + (multi ? 3 : 0)]!;
}

export function isEmpty({ parts }: Geometry): boolean {
  return parts.length === 0;
}

export function pathsOf({ parts }: Geometry): readonly Path[] {
  return parts.length === 1 ? parts[0]! : parts.flat();
}

export function vertexCount({ xy }: Path): number {
  return xy.length / 2;
}

export function isClosed({ xy }: Path): boolean {
  return xy[0] === xy.at(-2) && xy[1] === xy.at(-1);
}

/** A flat shape, of a multi kind if it has several parts. */
export function shapeOf(dimension: Dimension, parts: readonly Part[], srid: number): Geometry {
  return { kind: kindOf(dimension, parts.length > 1), srid, hasZ: false, hasM: false, parts };
}

export function pointOf(x: number, y: number, srid: number): Geometry {
  return shapeOf(0, [[{ xy: Float64Array.of(x, y) }]], srid);
}

/** A LINESTRING or a MULTILINESTRING. Each line is x0, y0, x1, y1 ... with two vertices or more. */
export function linesOf(lines: readonly ArrayLike<number>[], srid: number): Geometry {
  const parts = lines.map((numbers) => {
    const xy = newDoubles(numbers.length);
    xy.set(numbers);
    return [{ xy }];
  });
  return shapeOf(1, parts, srid);
}

export function rectangleOf({ minX, minY, maxX, maxY }: Box, srid: number): Geometry {
  const xy = Float64Array.of(minX, minY, maxX, minY, maxX, maxY, minX, maxY, minX, minY);
  return shapeOf(2, [[{ xy }]], srid);
}

export function widthOf({ hasZ, hasM }: Layout): number {
  return 2 + Number(hasZ) + Number(hasM);
}

/** From each vertex's x, y, z and m in turn, as the external forms have them. */
export function pathFrom(numbers: readonly number[], layout: Layout): Path {
  const width = widthOf(layout);
  const length = numbers.length / width;
  const xy = newDoubles(2 * length);
  for (let at = 0; at < xy.length; at++) xy[at] = numbers[(at >> 1) * width + (at & 1)]!;
  const axis = (offset: number): Float64Array =>
    new Float64Array(length).map((_, at) => numbers[at * width + offset]!);
  return { xy, z: layout.hasZ ? axis(2) : undefined, m: layout.hasM ? axis(width - 1) : undefined };
}

/** Each vertex as its x, y, z and m, as far as it has them. */
export function verticesOf(path: Path): number[][] {
  const { xy, z, m } = path;
  return Array.from({ length: vertexCount(path) }, (_, at) => {
    const vertex = [xy[2 * at]!, xy[2 * at + 1]!];
    if (z) vertex.push(z[at]!);
    if (m) vertex.push(m[at]!);
    return vertex;
  });
}

export function selectVertices({ xy, z, m }: Path, positions: readonly number[]): Path {
  return {
    xy: new Float64Array(2 * positions.length).map(
      (_, at) => xy[2 * positions[at >> 1]! + (at & 1)]!,
    ),
    z: z && Float64Array.from(positions, (at) => z[at]!),
    m: m && Float64Array.from(positions, (at) => m[at]!),
  };
}

export function mapPaths(geometry: Geometry, change: (path: Path) => Path): Geometry {
  return { ...geometry, parts: geometry.parts.map((part) => part.map((path) => change(path))) };
}

export function boxOfPaths(paths: readonly Path[]): Box {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (const { xy } of paths) {
    for (let at = 0; at < xy.length; at += 2) {
      minX = Math.min(minX, xy[at]!);
      maxX = Math.max(maxX, xy[at]!);
      minY = Math.min(minY, xy[at + 1]!);
      maxY = Math.max(maxY, xy[at + 1]!);
    }
  }
  return { minX, minY, maxX, maxY };
}

/** Works something out once for each shape. A point is not worth remembering. */
export function perGeometry<T>(make: (geometry: Geometry) => T): (geometry: Geometry) => T {
  const known = new WeakMap<Geometry, T>();
  return (geometry) => {
    if (geometry.kind === 'point') return make(geometry);
    if (!known.has(geometry)) known.set(geometry, make(geometry));
    return known.get(geometry)!;
  };
}

/** Up to so many vertices, a box is quicker to work out than to look up. */
const FEW_VERTICES = 32;

const rememberedBox = perGeometry((geometry) => boxOfPaths(pathsOf(geometry)));

/** An empty shape's box is inside out, and so meets nothing. */
export function boxOf(geometry: Geometry): Box {
  const { parts } = geometry;
  const lone = parts.length === 1 && parts[0]!.length === 1 ? parts[0]! : undefined;
  return lone && vertexCount(lone[0]!) <= FEW_VERTICES ? boxOfPaths(lone) : rememberedBox(geometry);
}

export function boxesMeet(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

export function requireSameSrid(a: Pick<Geometry, 'srid'>, b: Pick<Geometry, 'srid'>): void {
  if (a.srid === b.srid) return;
  const message = `One shape has SRID ${a.srid} and the other ${b.srid}. Convert one with ST_Transform.`;
  throw spatialError('sridMismatch', message);
}
