import type { ExternalSource } from '../../parser/ast/files.ts';
import type { StorageClauses } from '../../parser/ast/schema.ts';
import type { LockEntry } from '../../storage/locks.ts';
import type { ObjectId, ObjectStatus } from '../../types/large-objects.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Catalog } from '../catalog.ts';
import type { CatalogObject } from './catalog-object.ts';

/** These share one namespace, and their ids are tabids. */
export type Relation = Table | View | Synonym | Sequence | SystemTable;

export interface Column {
  readonly name: string;
  readonly type: SqlType;
  readonly default?: string;
  /** For a SERIAL column: the counter that holds its next value. */
  readonly counter?: number;
}

interface RelationBase extends CatalogObject {
  readonly columns: readonly Column[];
  /** A DATE value. */
  readonly created: number;
  /** Grows whenever the relation is altered. */
  readonly version: number;
}

export interface Table extends RelationBase {
  readonly kind: 'table';
  readonly space: number;
  readonly storage: StorageClauses;
  /** Set if a primary access method keeps the rows. `space` is then that method's storage. */
  readonly using?: { readonly methodId: number; readonly parameters: string | null };
  /** Set if the rows are the records of files on the server. */
  readonly external?: ExternalSource;
  /** The named row type of a typed table. */
  readonly rowTypeId?: number;
  readonly statistics?: TableStatistics;
}

export interface TableStatistics {
  /** Milliseconds since 1970. */
  readonly takenAt: number;
  readonly rowCount: number;
  readonly pageCount?: number;
  readonly columns: Readonly<Record<string, ColumnStatistics>>;
}

export interface ColumnStatistics {
  readonly distinct: number;
  readonly nulls: number;
}

export interface View extends RelationBase {
  readonly kind: 'view';
  readonly query: string;
  readonly sources: readonly ViewSource[];
  readonly checkOption: boolean;
}

/**
 * What a name in a view's query stood for when the view was created. The query goes on seeing
 * that, so neither a RENAME, a new column nor a temporary table can change its meaning.
 */
export interface ViewSource {
  readonly name: string;
  readonly owner?: string;
  readonly id: number;
  /** The columns by their names then, with their positions now. */
  readonly columns: readonly { readonly name: string; readonly position: number }[];
}

export interface Synonym extends RelationBase {
  readonly kind: 'synonym';
  /** A private synonym is seen by its owner, and by those who put the owner before its name. */
  readonly private: boolean;
  /** The id of a relation that is no synonym, or a name in another database. */
  readonly target:
    number | { readonly database: string; readonly owner?: string; readonly name: string };
}

/** Its 64-bit numbers are kept as digits, which JSON can hold. */
export interface Sequence extends RelationBase {
  readonly kind: 'sequence';
  readonly start: string;
  readonly increment: string;
  readonly min: string;
  readonly max: string;
  readonly cycle: boolean;
  /** CACHE and ORDER have no effect: values are always handed out one by one, in order. */
  readonly cache: number;
  readonly order: boolean;
  /** Counts the values drawn since the sequence was created or last altered. */
  readonly counter: number;
  /** The first of those values, and the one that was drawn before it. */
  readonly first: string;
  readonly last?: string;
}

/** Not stored: its rows are computed from the catalog. */
export interface SystemTable extends RelationBase {
  readonly kind: 'system';
  rows(catalog: Catalog, activity: Activity): Row[];
}

/** What system tables show besides the catalog. */
export interface Activity {
  locks(): readonly LockEntry[];
  largeObjects(): readonly (ObjectStatus & { readonly id: ObjectId })[];
}
