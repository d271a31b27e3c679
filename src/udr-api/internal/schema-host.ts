/** What the API needs from the engine to describe tables and types. */
import type { Field, SqlType } from '../../types/sql-type.ts';

export interface SchemaHost {
  table(nameOrId: string | number): TableFacts | undefined;
  hasLifecycle(type: SqlType): boolean;
}

export interface TableFacts {
  readonly id: number;
  readonly name: string;
  readonly temporary: boolean;
  readonly fields: readonly Field[];
  readonly primaryKey: readonly number[];
}
