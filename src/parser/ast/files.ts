import type { ObjectName } from './names.ts';
import type { Query } from './queries.ts';
import type { Create, CreateTable } from './schema.ts';

export type FileStatement = Load | LoadStorage | Unload | UnloadDatabase | CreateExternalTable;

/** How a data file is written. An external table keeps these in the catalog. */
export interface FileOptions {
  readonly format?: 'unl' | 'csv';
  readonly delimiter?: string;
  /** False for a CSV file whose first row is data. */
  readonly header?: boolean;
  /** False if a backslash is an ordinary character. */
  readonly escape?: boolean;
  readonly encoding?: string;
  readonly dbdate?: string;
  readonly dbmoney?: string;
  /** A field that stands for NULL, as the empty one does. */
  readonly null?: string;
  /** Lines to pass over at the top. */
  readonly skip?: number;
  readonly rejectFile?: string;
  /** The number of bad rows at which reading stops. */
  readonly maxErrors?: number;
  /** The longest that a record may be, in megabytes. */
  readonly maxRecord?: number;
  /** An estimate for the planner. */
  readonly rowCount?: number;
}

export interface Load {
  readonly kind: 'load';
  readonly path: string;
  readonly options: FileOptions;
  /** Whether columns may grow for text that takes more bytes in UTF-8 than in the file. */
  readonly widen: boolean;
  readonly table: ObjectName;
  /** `heading` is what a CSV file calls the column, if that differs from its name. */
  readonly columns?: readonly { readonly name: string; readonly heading?: string }[];
}

/** Puts back what a module keeps in `moduleStorage(name)`. */
export interface LoadStorage {
  readonly kind: 'loadStorage';
  readonly name: string;
  readonly path: string;
}

export interface Unload {
  readonly kind: 'unload';
  readonly path: string;
  readonly options: FileOptions;
  readonly query: Query;
}

export interface UnloadDatabase {
  readonly kind: 'unloadDatabase';
  readonly folder: string;
}

export interface ExternalSource {
  readonly paths: readonly string[];
  readonly options: FileOptions;
}

export interface CreateExternalTable extends Create<'createExternalTable'> {
  readonly shape: Pick<CreateTable, 'columns' | 'constraints'> | { readonly sameAs: ObjectName };
  readonly source: ExternalSource;
}
