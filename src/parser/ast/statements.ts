import type { Call, Expression } from './expressions.ts';
import type { ExtensionStatement } from './extension.ts';
import type { FileStatement } from './files.ts';
import type { ObjectName } from './names.ts';
import type { PostgresStatement } from './postgres.ts';
import type { PrivilegeStatement } from './privileges.ts';
import type { CommonTable, Directive, Query, TableReference } from './queries.ts';
import type { SchemaStatement } from './schema.ts';

export type Statement =
  | DataStatement
  | SessionStatement
  | SchemaStatement
  | ExtensionStatement
  | PostgresStatement
  | PrivilegeStatement
  | FileStatement;

export type DataStatement =
  | SelectStatement
  | Insert
  | Update
  | Delete
  | Merge
  | CopyFrom
  | CopyTo
  | ExecuteRoutine
  | { readonly kind: 'explain'; readonly statement: Statement };

export interface SelectStatement {
  readonly kind: 'select';
  readonly query: Query;
  /** The variables of SPL's `SELECT ... INTO a, b`, each a dotted name. */
  readonly into?: readonly (readonly string[])[];
  /** `INTO TEMP t`, or `INTO [STANDARD | RAW] t` after the query. */
  readonly intoTable?: { readonly name: ObjectName; readonly temporary: boolean };
  readonly forUpdate?: boolean;
  /** The columns of `FOR UPDATE OF a, b`. */
  readonly forUpdateOf?: readonly string[];
}

export interface Insert {
  readonly kind: 'insert';
  readonly table: ObjectName;
  readonly columns?: readonly string[];
  readonly source:
    | { readonly kind: 'values'; readonly rows: readonly (readonly Expression[])[] }
    | { readonly kind: 'query'; readonly query: Query }
    | { readonly kind: 'execute'; readonly call: Call };
}

/** `a = 1`, or `(a, b) = (1, 2)`, where one subquery may supply several columns. */
export interface Assignment {
  readonly columns: readonly string[] | '*';
  readonly values: readonly Expression[];
  /** Of `a[first, last] = text`, which has one column. */
  readonly substring?: { readonly first: number; readonly last: number };
}

interface TableChange {
  readonly with: readonly CommonTable[];
  readonly directives: readonly Directive[];
  readonly table: ObjectName;
  readonly alias?: string;
  readonly where?: Expression;
  /** The cursor of `WHERE CURRENT OF`. */
  readonly currentOf?: string;
}

export interface Update extends TableChange {
  readonly kind: 'update';
  readonly assignments: readonly Assignment[];
}

export interface Delete extends TableChange {
  readonly kind: 'delete';
}

export interface Merge {
  readonly kind: 'merge';
  readonly directives: readonly Directive[];
  readonly table: ObjectName;
  readonly alias?: string;
  readonly source: TableReference;
  readonly on: Expression;
  readonly matched?:
    | { readonly kind: 'update'; readonly assignments: readonly Assignment[] }
    | { readonly kind: 'delete' };
  readonly notMatched?: {
    readonly columns?: readonly string[];
    readonly values: readonly Expression[];
  };
}

/** With every default filled in, as PostgreSQL defines them for the format. */
export interface CopyOptions {
  readonly format: 'text' | 'csv' | 'binary';
  readonly header: boolean;
  readonly delimiter: string;
  readonly null: string;
  readonly quote: string;
  readonly escape: string;
}

export interface CopyFrom {
  readonly kind: 'copyFrom';
  readonly table: ObjectName;
  readonly columns?: readonly string[];
  readonly options: CopyOptions;
}

/** `COPY table TO STDOUT` is read as a query over the table. */
export interface CopyTo {
  readonly kind: 'copyTo';
  readonly query: Query;
  readonly options: CopyOptions;
}

/** EXECUTE FUNCTION, EXECUTE PROCEDURE, and SPL's CALL (whose RETURNING is `into`). */
export interface ExecuteRoutine {
  readonly kind: 'execute';
  readonly routineKind?: 'function' | 'procedure';
  readonly call: Call;
  readonly into?: readonly (readonly string[])[];
  readonly withTriggerReferences?: boolean;
}

export type IsolationLevel =
  'dirty read' | 'committed read' | 'cursor stability' | 'repeatable read';

/** What SET TRANSACTION says. */
export interface TransactionMode {
  readonly isolation?: IsolationLevel;
  readonly readOnly?: boolean;
}

export type SessionStatement =
  | { readonly kind: 'begin' | 'commit' | 'rollback' }
  | { readonly kind: 'savepoint'; readonly name: string; readonly unique: boolean }
  | { readonly kind: 'releaseSavepoint'; readonly name: string }
  | { readonly kind: 'rollbackToSavepoint'; readonly name?: string }
  /** NOT WAIT is 0 seconds; WAIT without a number is Infinity. */
  | { readonly kind: 'setLockMode'; readonly seconds: number }
  /** SET PDQPRIORITY and SET OPTIMIZATION, which ration what Scabbard does not have. */
  | { readonly kind: 'setResourceHint' }
  | { readonly kind: 'setIsolation'; readonly level: IsolationLevel }
  | { readonly kind: 'setTransaction'; readonly mode: TransactionMode }
  /** `SET ENVIRONMENT name value`; ON, OFF and DEFAULT arrive as lower-case text. */
  | { readonly kind: 'setEnvironment'; readonly name: string; readonly value: string }
  | { readonly kind: 'setExplain'; readonly mode: 'on' | 'off' | 'avoidExecute' }
  | { readonly kind: 'setExplainFile'; readonly path: string }
  | { readonly kind: 'lockTable'; readonly table: ObjectName; readonly exclusive: boolean }
  | { readonly kind: 'unlockTable'; readonly table: ObjectName }
  | { readonly kind: 'createDatabase'; readonly name: string; readonly ifNotExists: boolean }
  | { readonly kind: 'dropDatabase'; readonly name: string; readonly ifExists: boolean }
  | { readonly kind: 'database'; readonly name: string }
  | { readonly kind: 'closeDatabase' };
