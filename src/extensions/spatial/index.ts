/**
 * The Spatial package: OGC's simple features under Informix's names. `routines/` is its SQL face,
 * over `forms/` (text and bytes), `planar/` (topology), `measures/` (the plane and the earth) and
 * `systems/` (SRIDs and units). Other packages import `geometry.ts`.
 */
import { defineExtension } from '../../udr-api/index.ts';
import { ACCESSORS } from './routines/accessors.ts';
import { CONVERSIONS } from './routines/conversions.ts';
import { DERIVED } from './routines/derived.ts';
import { INDEX_FUNCTIONS, INDEX_STATEMENTS } from './routines/indexing.ts';
import { MEASURES } from './routines/measures.ts';
import { RELATIONS } from './routines/relations.ts';
import { CAST_FUNCTIONS, geometry, SUBTYPE_STATEMENTS } from './routines/types.ts';
import { TABLES } from './systems/definitions.ts';

export { refuseNearest } from './routines/indexing.ts';
export { geometry };

const FIRST_FUNCTIONS = [
  CAST_FUNCTIONS,
  CONVERSIONS,
  ACCESSORS,
  RELATIONS,
  MEASURES,
  DERIVED,
  INDEX_FUNCTIONS,
].flat();

/** Catalogs keep these keys as external names, so they follow from the signatures alone. */
export const functions = Object.fromEntries(
  FIRST_FUNCTIONS.map((each) => [[each, ...each.args].map(({ name }) => name).join('.'), each]),
);

export const extension = defineExtension({
  versions: [[TABLES, geometry, ...SUBTYPE_STATEMENTS, ...FIRST_FUNCTIONS, INDEX_STATEMENTS]],
});
