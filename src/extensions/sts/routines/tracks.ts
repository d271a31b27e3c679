/** The routines that read one series itself. They need no index, and are never stale. */
import { intervalFromTicks } from '../../../udr-api/index.ts';
import { encodeGeometry, pointOf } from '../../spatial/geometry.ts';
import { TICKS_PER_SECOND, timeOf } from '../../timeseries/index.ts';
import { geometryFor, metersPer, type Shape, type Unit } from '../queries/arguments.ts';
import { trackOf } from '../queries/subject.ts';
import { rangeOf, type Stamp } from '../times.ts';
import { geometryOf, joined } from '../track/path.ts';
import { positionAt, type Position } from '../track/plane.ts';
import { timeInside, travel, type Path } from '../track/questions.ts';
import type { TrackRules } from '../track/rules.ts';
import type { Track } from '../track/track.ts';
import { zoneOf } from '../track/zones.ts';
import { entry, type Entry } from './entries.ts';

export const getPosition = positionRoutine((track, time) => track.latest(time, 1)[0]);

export const getLastPosition = entry('STSQuery', (value: Uint8Array | null) => {
  const track = value && trackOf(value);
  return track && pointFor(track, track.latest(Infinity, 1)[0]);
});

/** NULL in a gap, and outside the track. */
export const getInterpolatedPosition = positionRoutine((track, time) => {
  const [last] = track.latest(time, 1);
  if (!last || last.time === time) return last;
  for (const segment of track.path(last.time, Infinity)) {
    if (segment.from.time > time) break;
    if (segment.to.time >= time) return positionAt(segment, time);
  }
  return undefined;
});

export const getTrajectory = pathRoutine((path, { srid }) => {
  const lines = joined(path);
  return lines.length === 0 ? null : encodeGeometry(geometryOf(lines, srid));
});

export const getDistanceTraveled = pathRoutine((path, rules, unit: Unit) => {
  const total = travel(path, rules.metric);
  return total && total.meters / metersPer(unit, rules);
});

/** For each second, gaps left out. */
export const getAverageSpeed = pathRoutine((path, rules, unit: Unit) => {
  const total = travel(path, rules.metric);
  return total?.ticks
    ? ((total.meters / metersPer(unit, rules)) * TICKS_PER_SECOND) / total.ticks
    : null;
});

export const getDwellTime = pathRoutine(
  (path, rules, shape: Shape) =>
    shape && intervalFromTicks(Math.round(timeInside(path, zoneOf(geometryFor(shape, rules))))),
);

function positionRoutine(find: (track: Track, time: number) => Position | undefined): Entry {
  return entry('STSQuery', (value: Uint8Array | null, stamp: Stamp) => {
    if (!value || !stamp) return null;
    const track = trackOf(value);
    return pointFor(track, find(track, timeOf(stamp)));
  });
}

function pathRoutine<Argument>(
  answer: (path: Path, rules: TrackRules, argument: Argument) => unknown,
): Entry {
  return entry(
    'STSQuery',
    (value: Uint8Array | null, begin: Stamp, end: Stamp, argument: Argument) => {
      if (!value) return null;
      const track = trackOf(value);
      const { from, to } = rangeOf(begin, end);
      return answer(track.path(from, to), track.rules, argument);
    },
  );
}

function pointFor({ rules }: Track, position: Position | undefined): Uint8Array | undefined {
  return position && encodeGeometry(pointOf(position.x, position.y, rules.srid));
}
