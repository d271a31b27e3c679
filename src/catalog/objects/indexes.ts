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
  readonly statistics?: IndexStatistics;
}

/** What am_stats reported at the last UPDATE STATISTICS. */
export interface IndexStatistics {
  readonly levels: number;
  readonly leaves: number;
  /** Of the first key part. */
  readonly distinct: number;
  readonly clustering: number;
}

export interface IndexKey {
  /** Positions in the table, from 0: the column, or the arguments of the routine. */
  readonly columns: readonly number[];
  readonly routineId?: number;
  /** Set if the routine stands for a BSON function: what it is given after the column. */
  readonly strings?: readonly string[];
  readonly opclassId: number;
  readonly descending: boolean;
  /** Set if the routine may convert between dates and text, which these settings steer. */
  readonly builtUnder?: { readonly dbdate: string; readonly dbcentury: string };
}

/** Whether two indexes keep the same keys of the same table in the same way. */
export function areTwins(
  a: Pick<Index, 'tableId' | 'methodId' | 'keys'>,
  b: Pick<Index, 'tableId' | 'methodId' | 'keys'>,
): boolean {
  const keysOf = ({ keys }: typeof a): string =>
    JSON.stringify(
      keys.map((key) => [key.columns, key.routineId, key.strings, key.opclassId, key.descending]),
    );
  return a.tableId === b.tableId && a.methodId === b.methodId && keysOf(a) === keysOf(b);
}
