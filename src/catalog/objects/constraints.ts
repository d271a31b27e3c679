import type { CatalogObject } from './catalog-object.ts';

export type Constraint = CatalogObject & {
  readonly tableId: number;
  /** Positions in the table, from 0. */
  readonly columns: readonly number[];
} & (
    | { readonly kind: 'notNull' }
    | { readonly kind: 'primary' | 'unique'; readonly indexId: number }
    | { readonly kind: 'check'; readonly condition: string; readonly delimitedIdentifiers: boolean }
  );
