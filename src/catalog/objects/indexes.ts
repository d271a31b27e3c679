import type { StorageClauses } from '../../parser/ast/schema.ts';
import type { CatalogObject } from './catalog-object.ts';

export interface Index extends CatalogObject {
  readonly tableId: number;
  readonly methodId: number;
  readonly keys: readonly IndexKey[];
  readonly unique: boolean;
  readonly cluster: boolean;
  /** The USING parameters, as `name=value,name=value`. */
  readonly parameters: string | null;
  readonly space: number;
  readonly storage: StorageClauses;
  /** A DATE value. */
  readonly created: number;
  /** Set if it was made for a constraint and goes when no constraint needs it. */
  readonly implicit: boolean;
  /** A disabled index is empty, and is neither kept up nor read. */
  readonly disabled?: boolean;
}

export interface IndexKey {
  /** Positions in the table, from 0: the column, or the arguments of the routine. */
  readonly columns: readonly number[];
  readonly routineId?: number;
  readonly opclassId: number;
  readonly descending: boolean;
}
