/** The library's types. They are published, so they mention nothing of the rest of the server. */

export interface OpenOptions {
  /** The data directory, made if need be. Without it the data is thrown away on closing. */
  readonly data?: string;
  /** The folders in which `EXTERNAL NAME` and `CREATE EXTENSION` find modules. */
  readonly modules?: readonly string[];
  /** The folders whose files SQL may read and write. */
  readonly files?: readonly string[];
  /** The port on 127.0.0.1. By default any that is free. */
  readonly port?: number;
}

/**
 * A value of a result. BIGINT and INT8 are bigints and BYTE is bytes. DECIMAL, MONEY, dates and
 * times are strings, which lose nothing, and so is any type that JavaScript lacks.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array;

/** A `Date` stands for its local date and time. An array stands for a collection. */
export type Parameter = Value | Date | readonly (boolean | number | bigint | string)[];

export interface Result<Row> {
  /** Keyed by column name. A name that comes again gets `_2`, `_3` and so on. */
  readonly rows: Row[];
  /** How many rows were returned or changed. */
  readonly count: number;
  readonly warnings: string[];
}

/** What another client needs to connect, named as node-postgres and postgres.js name it. */
export interface ConnectionInfo {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly database: string;
}

/** A running server, and one session on it. Calls take turns; a failure is a `QueryError`. */
export interface Database extends AsyncDisposable {
  /** A `postgres://` URL with the password, for any PostgreSQL client. */
  readonly url: string;
  readonly connection: ConnectionInfo;

  /** Runs one statement. Its parameters are written `?` or `$1`. `Row` is taken on trust. */
  query<Row = Record<string, Value>>(
    sql: string,
    parameters?: readonly Parameter[],
  ): Promise<Result<Row>>;

  /** Runs a script of any number of statements, up to the first that fails. */
  run(script: string): Promise<void>;

  /**
   * Commits what `work` does, or rolls it back if `work` rejects. The calls that `work` makes are
   * part of the transaction, and all others wait for its end. An inner transaction is a savepoint.
   */
  transaction<T>(work: (db: Database) => Promise<T>): Promise<T>;

  /** Lets earlier calls finish, disconnects other clients and stops the server. */
  close(): Promise<void>;
}
