import { AsyncLocalStorage } from 'node:async_hooks';
import pg from 'pg';
import { asBuffer } from '../../types/bytes.ts';
import { Oid } from '../../types/postgres-types.ts';
import type { ConnectionInfo, Database, Parameter, Result, Value } from './api.ts';
import { QueryError } from './query-error.ts';

/** Not pg's own, which a program may have changed and which turn dates into instants. */
const READERS = new Map<number, (text: string) => Value>([
  [Oid.bool, (text) => text === 't'],
  [Oid.int2, Number],
  [Oid.int4, Number],
  [Oid.int8, BigInt],
  [Oid.float4, Number],
  [Oid.float8, Number],
  [Oid.bytea, (text) => Buffer.from(text.slice(2), 'hex')],
]);

/** The calls that are made outside any transaction, or in one, each after the one before. */
class Turns {
  isOver = false;
  private last: Promise<unknown> = Promise.resolve();

  constructor(readonly outer?: Turns) {}

  get depth(): number {
    return this.outer ? this.outer.depth + 1 : 0;
  }

  take<T>(action: () => Promise<T>): Promise<T> {
    const result = this.last.then(action);
    this.last = result.catch(() => undefined);
    return result;
  }

  /** Waits for the calls that have been made, and takes no more. */
  async end(): Promise<void> {
    this.isOver = true;
    await this.last;
  }
}

export class EmbeddedDatabase implements Database {
  private readonly outermost = new Turns();
  private readonly enclosing = new AsyncLocalStorage<Turns>();
  private warnings: string[] = [];
  private hasMetCopy = false;
  private isExtended = false;
  private closing: Promise<void> | undefined;

  static async connect(connection: ConnectionInfo, stop: () => Promise<void>): Promise<Database> {
    const getTypeParser = (oid: number): unknown => READERS.get(oid) ?? String;
    const types = { getTypeParser } as pg.CustomTypesConfig;
    // All is spelled out, so that PGSSLMODE and PGOPTIONS, meant for other servers, have no say.
    const client = new pg.Client({ ...connection, types, ssl: false, options: ' ' });
    const database = new EmbeddedDatabase(connection, client, stop);
    await client.connect();
    database.watchForCopy();
    return database;
  }

  private constructor(
    readonly connection: ConnectionInfo,
    private readonly client: pg.Client,
    private readonly stop: () => Promise<void>,
  ) {
    client.on('notice', ({ message }) => this.warnings.push(message ?? ''));
    // A lost connection fails the calls that need it, and must not end the program.
    client.on('error', () => undefined);
  }

  get url(): string {
    const { user, password, host, port, database } = this.connection;
    return `postgres://${user}:${encodeURIComponent(password)}@${host}:${port}/${database}`;
  }

  async query<Row>(text: string, parameters: readonly Parameter[] = []): Promise<Result<Row>> {
    // The extended protocol refuses a second statement, whose result would be lost.
    const query = {
      text,
      values: parameters.map(forDriver),
      queryMode: 'extended',
      rowMode: 'array',
    };
    return this.turns().take(async () => {
      const { rows: arrays, fields, rowCount } = await this.send(query);
      const keys = distinctKeys(fields.map(({ name }) => name));
      const rows = (arrays as Value[][]).map(
        (values) => Object.fromEntries(keys.map((key, at) => [key, values[at]])) as Row,
      );
      return { rows, count: rowCount ?? rows.length, warnings: this.warnings };
    });
  }

  async run(script: string): Promise<void> {
    await this.turns().take(() => this.send(script));
  }

  async transaction<T>(work: (db: Database) => Promise<T>): Promise<T> {
    const outer = this.turns();
    const savepoint = `SAVEPOINT scabbard_level_${outer.depth}`;
    const [begin, commit, rollback] = outer.outer
      ? [savepoint, `RELEASE ${savepoint}`, `ROLLBACK TO ${savepoint}; RELEASE ${savepoint}`]
      : ['BEGIN', 'COMMIT', 'ROLLBACK'];
    return outer.take(async () => {
      const inner = new Turns(outer);
      await this.send(begin);
      try {
        const result = await this.enclosing.run(inner, work, this);
        await inner.end();
        await this.send(commit);
        return result;
      } catch (error) {
        await inner.end();
        // It fails only if the transaction has ended already, and the first error says why.
        await this.send(rollback).catch(() => undefined);
        throw error;
      }
    });
  }

  async close(): Promise<void> {
    if (this.enclosing.getStore()?.isOver === false) {
      throw new Error('The database cannot be closed inside a transaction. Close it afterwards.');
    }
    await (this.closing ??= this.shutDown());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  private async shutDown(): Promise<void> {
    await this.outermost.end();
    await this.client.end();
    await this.stop();
  }

  private turns(): Turns {
    const turns = this.enclosing.getStore() ?? this.outermost;
    if (!turns.isOver) return turns;
    // Running it by itself would commit a part of work that may have been rolled back.
    if (turns.outer) throw new Error('The transaction has ended. Await each of its calls in it.');
    throw new Error('The database is closed.');
  }

  /** pg drops the data of a COPY TO. It gives up a COPY FROM, but without the Sync that must follow. */
  private watchForCopy(): void {
    const { connection } = this.client;
    connection.on('copyOutResponse', () => (this.hasMetCopy = true));
    connection.on('copyInResponse', () => {
      this.hasMetCopy = true;
      if (this.isExtended) connection.sync();
    });
  }

  private async send(query: string | pg.QueryConfig): Promise<pg.QueryResult> {
    this.warnings = [];
    this.hasMetCopy = false;
    this.isExtended = typeof query !== 'string';
    try {
      const result = await this.client.query(query);
      if (!this.hasMetCopy) return result;
    } catch (error) {
      if (!this.hasMetCopy) throw error instanceof pg.DatabaseError ? toQueryError(error) : error;
    }
    throw new Error(
      'The library carries no data for COPY. Use LOAD or UNLOAD, with the option files.',
    );
  }
}

/** All expressions without an alias have the same name, and would hide each other. */
function distinctKeys(names: readonly string[]): string[] {
  const keys: string[] = [];
  for (const name of names) {
    let key = name;
    for (let number = 2; keys.includes(key) || (key !== name && names.includes(key)); number++) {
      key = `${name}_${number}`;
    }
    keys.push(key);
  }
  return keys;
}

function forDriver(parameter: Parameter, index: number): unknown {
  if (parameter === undefined) {
    throw new TypeError(`Parameter ${index + 1} is undefined. Pass null for NULL.`);
  }
  return parameter instanceof Uint8Array ? asBuffer(parameter) : parameter;
}

function toQueryError({ message, code = '', detail = '' }: pg.DatabaseError): QueryError {
  const [, sqlcode, isam] = /^SQLCODE=(-?\d+)(?: ISAM=(-?\d+))?/.exec(detail) ?? [];
  return new QueryError(message, {
    sqlcode: Number(sqlcode),
    isam: isam === undefined ? undefined : Number(isam),
    sqlstate: code,
  });
}
