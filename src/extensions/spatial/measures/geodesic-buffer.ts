/**
 * All that is within some meters of a shape in degrees. Its edges are cut into pieces so small that
 * a flat map around each is true to scale. jsts widens each piece on its map, and the results are
 * taken back to degrees, cut at the antimeridian, and joined.
 */
import { checkCancelled } from '../../../udr-api/index.ts';
import { spatialError } from '../errors.ts';
import {
  boxOf,
  boxOfPaths,
  dimensionOf,
  mapPaths,
  pathsOf,
  rectangleOf,
  shapeOf,
  vertexCount,
} from '../model.ts';
import type { Geometry, Path } from '../model.ts';
import { topology } from '../planar/topology.ts';
import { discAround, offsetFrom, positionAt, type Disc } from './ellipsoid.ts';
import { halved } from './geodesic-distance.ts';

/** At this radius a map's scale is off by 0.004%. jsts is slow on long tangled lines. */
const PIECE = { radius: 100_000, vertices: 200 };
/** With less than a quarter of the way round the earth, no piece's buffer holds both poles. */
const MAX_METERS = 9_000_000;
/** How far an edge that is straight on one map may be from its copy on the other, in widths. */
const TOLERANCE = 2e-4;
const MIN_TOLERANCE_METERS = 1e-3;
const MAX_HALVINGS = 16;

type Position = readonly [number, number];

export function geodesicBuffer(shape: Geometry, meters: number): Geometry {
  const { srid } = shape;
  const width = Math.abs(meters);
  if (width > MAX_METERS) {
    throw spatialError(
      'bufferFailed',
      `A buffer can be ${MAX_METERS} meters wide, but not ${width}.`,
    );
  }
  const area = shapeOf(2, dimensionOf(shape) === 2 ? shape.parts : [], srid);
  if (shape.parts.length === 0 || (meters < 0 && area.parts.length === 0)) return area;

  const bands = pathsOf(shape)
    .flatMap(piecesOf)
    .flatMap((piece) => widen(piece, width, srid));
  const band = bands.length === 1 ? bands[0]! : topology().unionOfAll(bands, srid);
  if (bands.length === 0) return area;
  return area.parts.length === 0
    ? band
    : topology().overlay(meters > 0 ? 'union' : 'difference', area, band);
}

function piecesOf(path: Path): Path[] {
  const isSmall =
    vertexCount(path) <= PIECE.vertices && discAround(boxOfPaths([path])).radius <= PIECE.radius;
  return isSmall ? [path] : halved([path]).flat().flatMap(piecesOf);
}

function widen(piece: Path, width: number, srid: number): Geometry[] {
  checkCancelled();
  const map = new LocalMap(
    discAround(boxOfPaths([piece])),
    Math.max(width * TOLERANCE, MIN_TOLERANCE_METERS),
  );
  const flat = shapeOf(vertexCount(piece) === 1 ? 0 : 1, [[map.flattened(piece)]], srid);
  return topology()
    .buffer(flat, width)
    .parts.map((rings) =>
      rings
        .map((ring) => wrapped(map.enclosedBy(ring), srid))
        .reduce((area, hole) => topology().overlay('difference', area, hole)),
    );
}

/** Meters east and north of a centre. */
class LocalMap {
  constructor(
    private readonly centre: Disc,
    private readonly tolerance: number,
  ) {}

  flattened(path: Path): Path {
    const onMap = (position: Position): Position => this.toMap(position);
    const dense = densified(positionsOf(path), (a, b) =>
      this.isNear(middle(onMap(a), onMap(b)), middle(a, b)),
    );
    return pathOf(dense.map(onMap));
  }

  /** The ring in degrees. Its longitudes run on past ±180, and if it goes round a pole, it is closed there. */
  enclosedBy(ring: Path): Path {
    const dense = densified(positionsOf(ring), (a, b) => {
      const from = this.toEarth(a);
      return this.isNear(middle(a, b), middle(from, following(from, this.toEarth(b))));
    });
    const pole = this.centre.y < 0 ? -90 : 90;
    const positions = dense.slice(1).map((position) => this.toEarth(position));
    // From the vertex that is nearest to the pole, the way there crosses no edge.
    const start = positions.reduce(
      (best, [, y], at) => (y * pole > positions[best]![1] * pole ? at : best),
      0,
    );
    const unrolled: Position[] = [positions[start]!];
    for (const next of [...positions.slice(start + 1), ...positions.slice(0, start + 1)]) {
      unrolled.push(following(unrolled.at(-1)!, next));
    }
    const [first, last] = [unrolled[0]!, unrolled.at(-1)!];
    if (first[0] !== last[0]) unrolled.push([last[0], pole], [first[0], pole], first);
    return pathOf(unrolled);
  }

  private isNear([east, north]: Position, onEarth: Position): boolean {
    const [x, y] = this.toMap(onEarth);
    return Math.hypot(x - east, y - north) <= this.tolerance;
  }

  private toMap([x, y]: Position): Position {
    return offsetFrom(this.centre.x, this.centre.y, x, y);
  }

  /** On a grid, far finer than a millimeter, on which adding 360 and taking it off again is exact. */
  private toEarth([east, north]: Position): Position {
    const [x, y] = positionAt(this.centre.x, this.centre.y, east, north);
    return [Math.round(x * 2 ** 40) / 2 ** 40, y];
  }
}

/** Moves the parts of a ring's area that lie beyond ±180 to the other side. */
function wrapped(ring: Path, srid: number): Geometry {
  const drawn = shapeOf(2, [[ring]], srid);
  // Next to a pole an edge can stray over its neighbour; a buffer of no width mends that.
  const area = topology().faultOf(drawn) ? topology().buffer(drawn, 0) : drawn;
  const { minX, maxX } = boxOf(area);
  if (minX >= -180 && maxX <= 180) return area;
  const world = rectangleOf({ minX: -180, minY: -90, maxX: 180, maxY: 90 }, srid);
  const copies = [-360, 0, 360].map((turn) =>
    mapPaths(area, ({ xy }) => ({
      xy: xy.map((value, at) => (at % 2 === 0 ? value + turn : value)),
    })),
  );
  const parts = copies.map((copy) => topology().overlay('intersection', copy, world));
  return topology().unionOfAll(
    parts.filter((part) => dimensionOf(part) === 2),
    srid,
  );
}

function densified(
  positions: readonly Position[],
  isStraight: (a: Position, b: Position) => boolean,
): Position[] {
  const dense = [positions[0]!];
  const reach = (to: Position, halvings: number): void => {
    const from = dense.at(-1)!;
    if (halvings === MAX_HALVINGS || isStraight(from, to)) return void dense.push(to);
    reach(middle(from, to), halvings + 1);
    reach(to, halvings + 1);
  };
  for (const position of positions.slice(1)) reach(position, 0);
  return dense;
}

/** The same position, with the longitude that is nearest to the previous one. */
function following([previous]: Position, [x, y]: Position): Position {
  return [x + 360 * Math.round((previous - x) / 360), y];
}

function middle(a: Position, b: Position): Position {
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

function positionsOf({ xy }: Path): Position[] {
  return Array.from({ length: xy.length / 2 }, (_, at) => [xy[2 * at]!, xy[2 * at + 1]!]);
}

function pathOf(positions: readonly Position[]): Path {
  return { xy: Float64Array.from(positions.flat()) };
}
