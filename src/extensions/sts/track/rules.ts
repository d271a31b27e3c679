import { metersIn, Ruler, systemOf, type Box } from '../../spatial/geometry.ts';
import { TICKS_PER_SECOND, type Field } from '../../timeseries/index.ts';
import type { Parameters } from '../parameters/parameters.ts';
import type { CutRules } from './cutter.ts';
import { Metric } from './metric.ts';
import { positionSource, type PositionSource } from './positions.ts';

/** The parameters, in the form and the units in which they are applied. */
export interface TrackRules extends CutRules {
  readonly srid: number;
  readonly positions: PositionSource;
  /** What the coordinate system can hold. */
  readonly world: Box;
  readonly fenceBox: Box;
  /** 0 for none. */
  readonly fenceDistance: number;
  readonly skipsJumps: boolean;
  /** The ticks that are expected between readings, at most. */
  readonly usualInterval: number;
  /** The meters in the unit of a query that names none. */
  readonly queryUnit: number;
}

const EARTH: Box = { minX: -180, minY: -90, maxX: 180, maxY: 90 };
const FARTHEST = 1e100;
export const PLANE: Box = { minX: -FARTHEST, minY: -FARTHEST, maxX: FARTHEST, maxY: FARTHEST };

export function trackRules(parameters: Parameters, fields: readonly Field[]): TrackRules {
  const { SRID: srid, unitOfMeasure, fenceBox } = parameters;
  const { isGeographic, metersPerUnit } = systemOf(srid);
  const unit = unitOfMeasure === undefined ? metersPerUnit : metersIn(unitOfMeasure);
  const metric = new Metric(Ruler.of(srid, 'meter'));
  // A projected system is measured by Pythagoras anyway.
  const gauge = isGeographic && parameters.treatAsEuclidean ? new Metric(Ruler.PLAIN) : metric;
  const gapTime = parameters.minNoDataInterval * TICKS_PER_SECOND;
  const fenceDistance = parameters.fenceDistance * unit;
  const skipsJumps = parameters.fenceAction === 'skip';
  const [minX, minY, maxX, maxY] = (fenceBox ?? []) as [number, number, number, number];
  return {
    srid,
    metric,
    gauge,
    positions: positionSource(fields, parameters.position),
    world: isGeographic ? EARTH : PLANE,
    fenceBox: fenceBox ? { minX, minY, maxX, maxY } : PLANE,
    fenceDistance,
    skipsJumps,
    isGap: (from, to) =>
      to.time - from.time >= gapTime || (skipsJumps && !gauge.isWithin(from, to, fenceDistance)),
    stopRadius: parameters.maxStationaryDistance * unit,
    stopTime: parameters.minStationaryInterval * TICKS_PER_SECOND,
    maxPieceTime: parameters.maxGPSTimeIntervalPerTrajectory * TICKS_PER_SECOND,
    maxPieceArea: parameters.maxMovingTrajectoryArea * unit ** 2,
    usualInterval:
      Math.max(parameters.averageMovingGPSRate, parameters.averageStationaryGPSRate) *
      TICKS_PER_SECOND,
    queryUnit: metersPerUnit,
  };
}
