import type { CatalogObject } from './catalog-object.ts';

/** A module whose definitions CREATE EXTENSION has registered. */
export interface Extension extends CatalogObject {
  /** The objects that it created, in that order, each by the tag of its set and its id. */
  readonly members: readonly { readonly set: string; readonly id: number }[];
}
