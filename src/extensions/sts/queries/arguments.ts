/** The shapes and distances that queries are given. */
import { statementState } from '../../../udr-api/index.ts';
import {
  boxOf,
  decodeGeometry,
  isEmpty,
  metersIn,
  requireSameSrid,
  type Geometry,
} from '../../spatial/geometry.ts';
import { refuse } from '../refuse.ts';
import type { TrackRules } from '../track/rules.ts';
import { circle, type Zone } from '../track/zones.ts';

export type Shape = Uint8Array | null;
export type Unit = string | null;

/** A region is prepared once for all the rows that it is tested against. */
const latest = statementState((): { shape?: Uint8Array; geometry?: Geometry } => ({}));

export function geometryFor(shape: Uint8Array, rules: TrackRules): Geometry {
  const known = latest();
  if (!known.shape || Buffer.compare(known.shape, shape) !== 0) {
    Object.assign(known, { shape, geometry: decodeGeometry(shape) });
  }
  requireSameSrid(known.geometry!, rules);
  return known.geometry!;
}

export function circleFor(
  shape: Uint8Array,
  radius: number | null,
  unit: Unit,
  rules: TrackRules,
): Zone {
  const centre = geometryFor(shape, rules);
  const { minX: x, minY: y } = boxOf(centre);
  const meters = metersFor('radius', radius ?? 0, unit, rules);
  return isEmpty(centre) ? () => [] : circle({ x, y }, meters, rules.metric);
}

export function metersPer(unit: Unit, rules: TrackRules): number {
  return unit === null ? rules.queryUnit : metersIn(unit);
}

/** NULL stands for no limit. */
export function metersFor(
  name: string,
  length: number | null,
  unit: Unit,
  rules: TrackRules,
): number {
  if (length !== null && length < 0)
    refuse('badArgument', `${name} cannot be negative, but is ${length}.`);
  return (length ?? Infinity) * metersPer(unit, rules);
}
