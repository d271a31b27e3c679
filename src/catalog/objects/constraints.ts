import type { CatalogObject } from './catalog-object.ts';

export type Constraint = CatalogObject & {
  readonly tableId: number;
  /** Positions in the table, from 0. */
  readonly columns: readonly number[];
  readonly disabled?: boolean;
  /** It was put into force with NOVALIDATE, so rows from before that may break it. */
  readonly unvalidated?: true;
} & (
    | { readonly kind: 'notNull' }
    | { readonly kind: 'primary' | 'unique'; readonly indexId: number }
    | { readonly kind: 'check'; readonly condition: string }
    | {
        readonly kind: 'foreign';
        readonly indexId: number;
        /** The primary key or unique constraint that is referred to. */
        readonly parentKeyId: number;
        /** For each of `columns`, which of that key's columns it matches. */
        readonly keyParts: readonly number[];
        readonly cascade: boolean;
      }
  );

export type ConstraintOf<Kind extends Constraint['kind']> = Constraint & { readonly kind: Kind };
export type UniqueKey = ConstraintOf<'primary' | 'unique'>;
export type ForeignKey = ConstraintOf<'foreign'>;

export function isUniqueKey(constraint: Constraint): constraint is UniqueKey {
  return constraint.kind === 'primary' || constraint.kind === 'unique';
}
