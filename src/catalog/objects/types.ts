import type { SqlType } from '../../types/sql-type.ts';
import type { CatalogObject } from './catalog-object.ts';

/** An opaque, distinct or named row type. Its id is the extended id. */
export interface UserType extends CatalogObject {
  readonly type: SqlType;
  readonly alignment: number;
  readonly byValue: boolean;
  readonly cannotHash: boolean;
  readonly supertypeId?: number;
}

/** Its name is `castName(source, target)`. */
export interface Cast extends CatalogObject {
  readonly source: SqlType;
  readonly target: SqlType;
  readonly implicit: boolean;
  /** Looked up when the cast is used. Absent if both types have one representation. */
  readonly routineName?: string;
}
