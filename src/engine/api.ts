/** What the engine offers the server, and what it needs in return. Every call is synchronous. */
import type { FilePolicy } from '../files/file-area.ts';
import type { FileSystem } from '../files/file.ts';
import type { CopyOptions } from '../parser/ast/statements.ts';
import type { Locks } from '../storage/locks.ts';
import type { AsciiReader } from '../types/ascii-readers.ts';
import type { TextEncoding } from '../types/encodings.ts';
import type { Progress } from '../types/progress.ts';
import type { SqlType } from '../types/sql-type.ts';
import type { Row, Value } from '../types/value.ts';
import type { ServerCalls } from './services.ts';

export interface SessionOptions {
  readonly id: number;
  readonly user: string;
  readonly database: string;
  /** The folder that holds the database files. */
  readonly databaseDirectory: string;
  readonly moduleDirectories: readonly string[];
  /** The server's files that statements may use. By default, none. */
  readonly files?: FilePolicy;
  /** The client's own files, if it carries them over the connection. */
  readonly clientFiles?: FileSystem | undefined;
  readonly packages?: readonly BuiltinPackage[];
  /** First values of the settings that SET ENVIRONMENT changes, by lower-case name. */
  readonly settings: Readonly<Record<string, string>>;
  /** UTF-8 unless it is given. */
  readonly clientEncoding?: TextEncoding;
  readonly locks: Locks;
  readonly server: ServerCalls;
  /** Set if the client wants to hear how far a long statement has come. */
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Polled often while a statement runs. */
  isCancelled(): boolean;
}

/** A module that comes with the server, and is registered when a statement first names a part of it. */
export interface BuiltinPackage {
  readonly name: string;
  /** Decides the ids of its objects. */
  readonly number: number;
  load(): Readonly<Record<string, unknown>>;
}

/** One connection's state. Its methods fail with a `SqlError` and leave the session usable. */
export interface Session {
  readonly inTransaction: boolean;
  /** What the client's text is in. A statement may change it. */
  readonly clientEncoding: TextEncoding;
  readonly parameters: SessionParameters;
  /** Checks one statement without running it. Undeclared parameter types are inferred. */
  describe(sql: string, declared?: readonly (SqlType | undefined)[]): Description;
  /** Runs one statement to its end. Outside BEGIN WORK it has committed when this returns. */
  execute(sql: string, parameters: readonly Parameter[], client: Client): Completion;
  /** Lets go of the pages that it keeps for the next statement, which is not expected soon. */
  rest(): void;
  /** Rolls back what is open and releases every lock. */
  close(): void;
}

/** The settings that SET and SHOW reach, by lower-case name. */
export interface SessionParameters {
  /** 0 for no limit. Keeping to it is up to `isCancelled`. */
  readonly statementTimeoutMs: number;
  readonly idleTransactionTimeoutMs: number;
  has(name: string): boolean;
  get(name: string): string;
  /** Sets one, and makes that the value which RESET goes back to. */
  start(name: string, value: string): void;
  /** Those that clients follow and have not been told of yet. */
  takeChanges(): [name: string, value: string][];
}

export interface Description {
  readonly parameters: readonly SqlType[];
  /** `undefined` if the statement returns no rows. */
  readonly columns: readonly ResultColumn[] | undefined;
}

export interface ResultColumn {
  readonly name: string;
  readonly type: SqlType;
  /** Informix's text form. May run an output routine, so call it only inside `Client.rows`. */
  print(value: Value): string;
  /** Gives the type's own binary form, if it has one. The same rule holds. */
  binaryWriter?(): ((value: Value) => Uint8Array) | undefined;
}

/** Text is read as the declared type or, if there is none, as the inferred one. So are bytes. */
export type Parameter =
  | { readonly type: SqlType | undefined; readonly text: string | null }
  | { readonly type: undefined; readonly binary: Uint8Array }
  | { readonly type: SqlType; readonly value: Value };

/** The far end of a running statement. A method may block, and fails the statement by throwing. */
export interface Client {
  /** Called once, before any rows. `copy` is set for COPY ... TO STDOUT. */
  columns(columns: readonly ResultColumn[], copy?: CopyOptions): void;
  rows(rows: readonly Row[]): void;
  warning(warning: Warning): void;
  /** Asks for the data of COPY ... FROM STDIN, and lends `take` each record but the header. */
  copyIn(types: readonly SqlType[], options: CopyOptions, take: (record: CopyRecord) => void): void;
}

export interface CopyRecord {
  /** The line of the input on which the record starts, from 1. */
  readonly line: number;
  readonly fieldCount: number;
  /** About how many bytes it came in. */
  readonly size: number;
  /** What the reader makes of a field, or NULL. */
  read(at: number, reader: FieldReader): Value;
}

/** Makes a column's value of each form that a field can have. */
export interface FieldReader {
  readonly text: (text: string) => Value;
  /** A shorter way than `text`, to try first. */
  readonly ascii: AsciiReader | undefined;
  readonly binary: (bytes: Uint8Array) => Value;
}

export interface Warning {
  readonly sqlstate: string;
  readonly message: string;
}

export interface Completion {
  /** In upper case, such as `SELECT` or `CREATE TABLE`. */
  readonly command: string;
  /** Rows returned or changed, for the statements that count them. */
  readonly rowCount?: number;
}
