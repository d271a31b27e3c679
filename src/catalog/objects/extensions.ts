import type { CatalogObject } from './catalog-object.ts';

/** A module whose definitions CREATE EXTENSION has registered. */
export interface Extension extends CatalogObject {
  /** How many of the module's versions the database has run. */
  readonly version: number;
  readonly requires: readonly string[];
  /** The objects that it created, each by the tag of its set and its id. */
  readonly members: readonly { readonly set: string; readonly id: number }[];
}
