/** What the API needs from the engine to run SQL and to look things up in the catalog. */
import type { SqlType } from '../../types/sql-type.ts';
import type { Row, Value } from '../../types/value.ts';
import type { RowDescriptor } from './descriptors.ts';
import type { SchemaHost } from './schema-host.ts';

export interface SqlHost {
  readonly schema: SchemaHost;
  /** Parses a statement, unless the session has done so lately. */
  prepare(text: string, options: StatementOptions): HostStatement;
  /** The statements of a text that may hold several. */
  split(text: string): string[];
  /** `undefined` if there is no such type, or the text is not a type at all. */
  typeNamed(text: string): SqlType | undefined;
  /** `undefined` for a type that no CREATE statement made. */
  userType(type: SqlType): UserTypeFacts | undefined;
  /** Offers `isHandled` each warning that `action` causes, before the client gets it. */
  filteringWarnings<Result>(isHandled: WarningFilter, action: () => Result): Result;
  /** Has every statement planned anew once the client's has ended. */
  replan(): void;
  /** What an explicit cast does to a value that is not NULL; `undefined` if it changes nothing. */
  cast(from: SqlType, to: SqlType): ((value: Value) => Value) | undefined;
}

export type WarningFilter = (sqlstate: string, message: string) => boolean;

export interface StatementOptions {
  /** Whether double quotes enclose a name whatever DELIMIDENT says. */
  readonly alwaysDelimited: boolean;
  /** By parameter; `undefined` where the statement is to tell the type. */
  readonly declared: readonly (SqlType | undefined)[];
}

export interface UserTypeFacts {
  readonly owner: string;
  readonly alignment: number;
  readonly byValue: boolean;
}

export interface HostStatement {
  describe(): StatementDescription;
  /** A query only opens its cursor; any other statement has run when this returns. */
  start(parameters: (types: readonly SqlType[]) => Value[], hold?: boolean): Outcome;
}

export interface StatementDescription {
  /** In upper case, such as `INSERT`. */
  readonly command: string;
  readonly parameters: readonly SqlType[];
  readonly columns: RowDescriptor | undefined;
}

export interface Outcome {
  readonly command: string;
  /** Present if the statement changes rows. */
  readonly rowCount?: number | undefined;
  /** Present if it returns rows. */
  readonly rows?: HostCursor;
}

/** Closes by itself after its last row, after a failure, and when the client's statement ends. */
export interface HostCursor {
  readonly columns: RowDescriptor;
  /** `undefined` after the last row. */
  next(): Row | undefined;
  close(): void;
}
