/** The object that a query on one series is about. */
import { statementState } from '../../../udr-api/index.ts';
import { readSeries } from '../../timeseries/index.ts';
import { piecesOf, type StoredPiece } from '../subtracks/piece-table.ts';
import { NOTHING, progressOf } from '../subtracks/progress.ts';
import { parametersWith, requireSubtrackOf, subtrackOf } from '../subtracks/subtrack.ts';
import { overlap, rangeOf, type Range, type Stamp } from '../times.ts';
import type { Path } from '../track/questions.ts';
import { trackRules } from '../track/rules.ts';
import { Track } from '../track/track.ts';
import { warnIfStale } from './staleness.ts';

export interface Subject {
  readonly track: Track;
  /** As it was asked for. NULL bounds are infinite. */
  readonly range: Range;
  /** The indexed part of the path in the range. */
  path(): Path;
  /** The rows that have a moment in the range, oldest first. */
  pieces(): Iterable<StoredPiece>;
}

const defaults = statementState(() => parametersWith(null));

/** For a routine that reads the series itself, and so needs no subtrack table. */
export function trackOf(value: Uint8Array): Track {
  const series = readSeries(value);
  return new Track(series, subtrackOf(series)?.rules ?? trackRules(defaults(), series.fields));
}

/** For a routine that answers for what is indexed. */
export function subjectOf(value: Uint8Array, begin: Stamp, end: Stamp): Subject {
  const series = readSeries(value);
  const subtrack = requireSubtrackOf(series);
  const { instanceId } = series;
  const track = new Track(series, subtrack.rules);
  const range = rangeOf(begin, end);
  warnIfStale(subtrack, range, instanceId);
  return {
    track,
    range,
    path() {
      const { from, to } = overlap(range, progressOf(subtrack).indexed.get(instanceId) ?? NOTHING);
      return from > to ? [] : track.path(from, to);
    },
    pieces: () => piecesOf(subtrack, instanceId, range),
  };
}
