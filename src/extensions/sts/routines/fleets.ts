/** The routines that ask about all objects. Each row names an object by its primary key. */
import {
  mi_column_count,
  mi_column_typedesc,
  mi_fp_funcname,
  mi_fp_rettype,
  mi_get_row_desc_from_type_desc,
  mi_type_typedesc,
  mi_typestring_to_typedesc,
  quoteName,
  typeText,
  valueCast,
  type CallDescription,
  type MI_FPARAM,
  type MI_TYPE_DESC,
  type SqlInput,
} from '../../../udr-api/index.ts';
import type { Geometry } from '../../spatial/geometry.ts';
import { geometryFor, metersFor, metersPer, type Shape, type Unit } from '../queries/arguments.ts';
import { Fleet } from '../queries/fleet.ts';
import { refuse } from '../refuse.ts';
import { keysOf, requireKeyColumns, type KeyColumn } from '../subtracks/objects.ts';
import { requireSubtrack, type Subtrack } from '../subtracks/subtrack.ts';
import { rangeOf, stampOf, type Stamp } from '../times.ts';
import { iterator, type Entry } from './entries.ts';

type Name = string | null;
type Length = number | null;
type Columns = (subtrack: Subtrack) => KeyColumn[];

export const locIntersect = regionSearch((fleet, region) => fleet.crossing(region));
export const locWithin = regionSearch((fleet, region) => fleet.movingIn(region));
export const locStationaryWithin = regionSearch((fleet, region) => fleet.standingIn(region));

export const locNearest = returning(
  requireKeyColumns,
  (
    name: Name,
    begin: Stamp,
    end: Stamp,
    shape: Shape,
    limit: Length,
    unit: Unit,
    most: number | null,
    fp: MI_FPARAM,
  ) => {
    const subtrack = requireSubtrack(name, 'query');
    const { rules, parameters } = subtrack;
    const count = most ?? parameters.maxNearestCount;
    if (count < 0) refuse('badArgument', `max_nearest_count cannot be negative, but is ${count}.`);
    const farthest = metersFor('max_distance', limit, unit, rules);
    const fleet = new Fleet(subtrack, rangeOf(begin, end));
    return (
      shape && keyRows(subtrack, fleet.nearest(geometryFor(shape, rules), farthest, count), fp)
    );
  },
);

export const locPairs = returning(
  pairColumns,
  (name: Name, begin: Stamp, end: Stamp, limit: Length, unit: Unit, fp: MI_FPARAM) => {
    const subtrack = requireSubtrack(name, 'query');
    if (limit === null) return null;
    const { rules } = subtrack;
    const encounters = new Fleet(subtrack, rangeOf(begin, end)).encounters(
      metersFor('max_distance', limit, unit, rules),
    );
    const keys = keysOf(
      subtrack,
      encounters.flatMap(({ instanceIds }) => instanceIds),
    );
    const rows = encounters.map(({ instanceIds, time, meters }) => [
      ...instanceIds.flatMap((id) => keys.get(id)!),
      stampOf(time),
      meters / metersPer(unit, rules),
    ]);
    return asCalled(rows, pairColumns(subtrack), fp);
  },
);

function regionSearch(search: (fleet: Fleet, region: Geometry) => number[]): Entry {
  return returning(
    requireKeyColumns,
    (name: Name, begin: Stamp, end: Stamp, shape: Shape, fp: MI_FPARAM) => {
      const subtrack = requireSubtrack(name, 'query');
      const fleet = new Fleet(subtrack, rangeOf(begin, end));
      return shape && keyRows(subtrack, search(fleet, geometryFor(shape, subtrack.rules)), fp);
    },
  );
}

/** An iterator whose rows have these columns, unless its call is cast to another row type. */
function returning(columns: Columns, find: Parameters<typeof iterator>[0]): Entry {
  const resultType = ({ cast, constants: [name] }: CallDescription): string | undefined => {
    if (cast || typeof name !== 'string') return undefined;
    const fields = columns(requireSubtrack(name, 'query')).map(
      (column) => `${quoteName(column.name)} ${typeText(column.type)}`,
    );
    return `ROW(${fields.join(', ')})`;
  };
  return Object.assign(iterator(find), { resultType });
}

function pairColumns(subtrack: Subtrack): KeyColumn[] {
  const key = requireKeyColumns(subtrack);
  const column = (name: string, type: string): KeyColumn => ({
    name,
    type: mi_typestring_to_typedesc(null, type)!,
  });
  return [
    ...[1, 2].flatMap((side) => key.map(({ name, type }) => ({ name: `${name}_${side}`, type }))),
    column('tstamp', 'DATETIME YEAR TO FRACTION(5)'),
    column('distance', 'FLOAT'),
  ];
}

function keyRows(subtrack: Subtrack, instanceIds: readonly number[], fp: MI_FPARAM): SqlInput[][] {
  const keys = keysOf(subtrack, instanceIds);
  // A trigger may ask while a deleted row's series is not yet forgotten.
  const rows = instanceIds.filter((id) => keys.has(id)).map((id) => keys.get(id)!);
  return asCalled(rows, requireKeyColumns(subtrack), fp);
}

function asCalled(
  rows: readonly (readonly SqlInput[])[],
  columns: readonly KeyColumn[],
  fp: MI_FPARAM,
): SqlInput[][] {
  const fields = mi_get_row_desc_from_type_desc(mi_type_typedesc(null, mi_fp_rettype(fp, 0)!))!;
  if (mi_column_count(fields) !== columns.length) {
    const names = columns.map(({ name }) => name).join(', ');
    refuse(
      'badArgument',
      `${mi_fp_funcname(fp)} gives rows of (${names}). Cast it to as many fields, or leave the cast out.`,
    );
  }
  const typeAt = (at: number): MI_TYPE_DESC => mi_column_typedesc(fields, at)!;
  const casts = columns.map(({ type }, at) => valueCast(type, typeAt(at)));
  return rows.map((row) => row.map((value, at) => casts[at]!(value)));
}
