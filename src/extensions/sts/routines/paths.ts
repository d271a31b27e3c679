/** The routines that ask where one object's indexed path went. They decide on its exact readings. */
import { encodeGeometry, pathsOf, regionOf, type Geometry } from '../../spatial/geometry.ts';
import {
  circleFor,
  geometryFor,
  metersFor,
  metersPer,
  type Shape,
  type Unit,
} from '../queries/arguments.ts';
import { subjectOf, type Subject } from '../queries/subject.ts';
import { isGap, type StoredPiece } from '../subtracks/piece-table.ts';
import { overlap, stampOf, type Stamp } from '../times.ts';
import { compact } from '../track/compact.ts';
import { crossesAntimeridian, geometryOf, joined } from '../track/path.ts';
import { samePosition, type Position } from '../track/plane.ts';
import {
  crosses,
  entries,
  leastDistance,
  meets,
  staysWithin,
  type Path,
} from '../track/questions.ts';
import { zoneOf } from '../track/zones.ts';
import { entry, iterator, type Entry } from './entries.ts';

type Series = Uint8Array | null;
type RegionArguments = [value: Series, begin: Stamp, end: Stamp, shape: Shape];
type PointArguments = [...RegionArguments, length: number | null, unit: Unit];
type Passes = Iterable<number> | null;

export const trajectoryIntersect = regionTest((path, region) => meets(path, regionOf(region)));
export const trajectoryCross = regionTest(crosses);
export const trajectoryWithin = regionTest(staysWithin);

export const trajectoryDistance = entry(
  'STSQuery',
  (...[value, begin, end, shape, limit, unit]: PointArguments) => {
    if (!value || !shape) return null;
    const subject = subjectOf(value, begin, end);
    const { rules } = subject.track;
    const farthest = metersFor('max_distance', limit, unit, rules);
    const meters = leastDistance(subject.path(), geometryFor(shape, rules), rules.metric, farthest);
    return meters === Infinity ? null : meters / metersPer(unit, rules);
  },
);

export const firstTimeByPoint = firstTime(passesByPoint);
export const firstTimeByRegion = firstTime(passesByRegion);
export const numberOfTimesByPoint = numberOfTimes(passesByPoint);
export const numberOfTimesByRegion = numberOfTimes(passesByRegion);
export const setOfTimesByPoint = entry('STSQuery', stamps(passesByPoint));
export const setOfTimesByRegion = entry('STSQuery', stamps(passesByRegion));
export const timesByPoint = iterator(stamps(passesByPoint));
export const timesByRegion = iterator(stamps(passesByRegion));

export const getCompactTrajectory = entry('STSQuery', (value: Series, begin: Stamp, end: Stamp) => {
  if (!value) return null;
  const subject = subjectOf(value, begin, end);
  const lines: Position[][] = [];
  let open: Position[] | undefined;
  for (const piece of subject.pieces()) {
    if (isGap(piece)) open = undefined;
    for (const [at, line] of compactLines(subject, piece).entries()) {
      // A piece has several lines only where it crosses the antimeridian, as a stop may unseen.
      if (!open || at > 0 || wrapsRound(subject, open.at(-1)!, line[0]!))
        lines.push((open = [line[0]!]));
      for (const vertex of line) if (!samePosition(open.at(-1)!, vertex)) open.push(vertex);
    }
  }
  return lines.length === 0 ? null : encodeGeometry(geometryOf(lines, subject.track.rules.srid));
});

function wrapsRound({ track }: Subject, from: Position, to: Position): boolean {
  return crossesAntimeridian(from, to, track.rules.metric);
}

/** A row's own geometry or, where the range cuts it, the like for its readings in the range. */
function compactLines({ track, range }: Subject, piece: StoredPiece): Position[][] {
  const geometry = piece.geometry();
  if (!geometry) return [];
  const { from, to } = overlap(range, piece);
  if (from > piece.from || to < piece.to) return joined(track.path(from, to)).map(compact);
  return pathsOf(geometry).map(({ xy }) =>
    Array.from({ length: xy.length / 2 }, (_, at) => ({ x: xy[2 * at]!, y: xy[2 * at + 1]! })),
  );
}

function regionTest(test: (path: Path, region: Geometry) => boolean): Entry {
  return entry('STSQuery', (...[value, begin, end, shape]: RegionArguments) => {
    if (!value || !shape) return null;
    const subject = subjectOf(value, begin, end);
    return test(subject.path(), geometryFor(shape, subject.track.rules));
  });
}

function passesByRegion(...[value, begin, end, shape]: RegionArguments): Passes {
  if (!value || !shape) return null;
  const subject = subjectOf(value, begin, end);
  return entries(subject.path(), zoneOf(geometryFor(shape, subject.track.rules)));
}

function passesByPoint(...[value, begin, end, shape, radius, unit]: PointArguments): Passes {
  if (!value || !shape) return null;
  const subject = subjectOf(value, begin, end);
  return entries(subject.path(), circleFor(shape, radius, unit, subject.track.rules));
}

function firstTime<Args extends unknown[]>(passes: (...args: Args) => Passes): Entry {
  return entry('STSQuery', (...args) => {
    const [first] = passes(...(args as unknown as Args)) ?? [];
    return first === undefined ? null : stampOf(first);
  });
}

function numberOfTimes<Args extends unknown[]>(passes: (...args: Args) => Passes): Entry {
  return entry('STSQuery', (...args) => stamps(passes)(...(args as unknown as Args))?.length);
}

function stamps<Args extends unknown[]>(
  passes: (...args: Args) => Passes,
): (...args: Args) => Stamp[] | null {
  return (...args) => {
    const times = passes(...args);
    return times && Array.from(new Set(times), stampOf);
  };
}
