import type { StorageClauses } from '../../parser/ast/schema.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Row } from '../../types/value.ts';
import type { Catalog } from '../catalog.ts';
import type { CatalogObject } from './catalog-object.ts';

/** These share one namespace, and their ids are tabids. */
export type Relation = Table | View | SystemTable;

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
  readonly statistics?: TableStatistics;
}

export interface TableStatistics {
  /** Milliseconds since 1970. */
  readonly takenAt: number;
  readonly rowCount: number;
  readonly columns: Readonly<Record<string, ColumnStatistics>>;
}

export interface ColumnStatistics {
  readonly distinct: number;
  readonly nulls: number;
}

export interface View extends RelationBase {
  readonly kind: 'view';
  readonly query: string;
  readonly delimitedIdentifiers: boolean;
  /** The ids of the relations that the query names. */
  readonly reads: readonly number[];
}

/** Not stored: its rows are computed from the catalog. */
export interface SystemTable extends RelationBase {
  readonly kind: 'system';
  rows(catalog: Catalog): Row[];
}
