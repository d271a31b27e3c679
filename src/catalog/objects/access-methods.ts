import type { SqlType } from '../../types/sql-type.ts';
import { typeFamily } from '../../types/type-names.ts';
import type { CatalogObject } from './catalog-object.ts';
import type { Routine } from './routines.ts';

export const PURPOSE_FUNCTIONS = [
  'am_create',
  'am_drop',
  'am_open',
  'am_close',
  'am_insert',
  'am_delete',
  'am_update',
  'am_stats',
  'am_scancost',
  'am_check',
  'am_beginscan',
  'am_endscan',
  'am_rescan',
  'am_getnext',
  'am_getbyid',
  'am_truncate',
] as const;
export type Purpose = (typeof PURPOSE_FUNCTIONS)[number];

export const PURPOSE_FLAGS = [
  'am_keyscan',
  'am_unique',
  'am_cluster',
  'am_rowids',
  'am_readwrite',
] as const;
export type PurposeFlag = (typeof PURPOSE_FLAGS)[number];

export interface AccessMethod extends CatalogObject {
  readonly kind: 'primary' | 'secondary';
  /** Routine ids. */
  readonly functions: Readonly<Partial<Record<Purpose, number>>>;
  readonly flags: readonly PurposeFlag[];
  readonly spaceType: string;
  readonly costFactor: number;
  readonly defaultOpclassId?: number;
}

/** Whether a primary method can be asked for the row that has a given rowid. */
export function hasAddresses({ flags, functions }: AccessMethod): boolean {
  return flags.includes('am_rowids') && functions.am_getbyid !== undefined;
}

export interface Opclass extends CatalogObject {
  readonly methodId: number;
  readonly strategies: readonly OpclassFunction[];
  readonly support: readonly OpclassFunction[];
}

/** Only a name: the function need not exist until it is used. */
export interface OpclassFunction {
  readonly name: string;
  readonly signature?: readonly SqlType[];
}

export function isEntryFor({ name, signature }: OpclassFunction, routine: Routine): boolean {
  const fits = (type: SqlType, at: number): boolean => {
    const parameter = routine.parameters[at];
    return parameter !== undefined && typeFamily(parameter.type) === typeFamily(type);
  };
  return name === routine.name && (signature?.every(fits) ?? true);
}
