import { Errors } from '../../types/conditions.ts';
import { textReader } from '../../types/conversion.ts';
import { UTF8, type TextEncoding } from '../../types/encodings.ts';
import { messageOf, SqlError } from '../../types/sql-error.ts';
import type { SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { setHost } from '../../udr-api/internal/host.ts';
import type {
  Client,
  Completion,
  Description,
  Parameter,
  Session,
  SessionOptions,
  SessionParameters,
} from '../api.ts';
import { requireCast } from '../bind/casts.ts';
import { UNLOADED, unloadingTo } from '../files/unload.ts';
import { openDatabase } from '../privileges/databases.ts';
import { binaryReader } from '../routines/transfer-forms.ts';
import { Context } from './context.ts';
import { needsDatabase } from './dispatch.ts';
import type { PreparedStatement } from './prepared-statement.ts';
import { StatementCache } from './statement-cache.ts';

type TextReader = (text: string) => Value;

export function openSession(options: SessionOptions): Session {
  const context = new Context(options);
  for (const [name, value] of Object.entries(options.settings)) {
    context.settings.setEnvironment(name, value);
  }
  context.settings.clientEncoding = options.clientEncoding ?? UTF8;
  openDatabase(context, options.database);
  return new EngineSession(context);
}

class EngineSession implements Session {
  private readonly cache = new StatementCache();

  constructor(private readonly context: Context) {}

  get inTransaction(): boolean {
    return this.context.inTransaction;
  }

  get clientEncoding(): TextEncoding {
    return this.context.settings.clientEncoding;
  }

  get parameters(): SessionParameters {
    return this.context.parameters;
  }

  describe(sql: string, declared: readonly (SqlType | undefined)[] = []): Description {
    return this.serve(undefined, () => {
      const { runner } = this.context;
      const { compiled, parameterTypes } = runner.compile(this.prepare(sql, declared));
      const columns = compiled.copy ? undefined : compiled.columns;
      return { parameters: parameterTypes, columns: columns && this.unloads ? UNLOADED : columns };
    });
  }

  execute(sql: string, parameters: readonly Parameter[], client: Client): Completion {
    return this.serve(client, () => {
      const prepared = this.prepare(
        sql,
        parameters.map(({ type }) => type),
      );
      const receiver = this.unloads ? unloadingTo(client, this.context) : client;
      const { runner, packages } = this.context;
      const completion = runner.run(prepared, (types) => this.values(parameters, types), receiver);
      if (needsDatabase(prepared.statement)) packages.shareIfFree();
      return completion;
    });
  }

  rest(): void {
    if (this.context.databaseName !== undefined) this.context.transaction.forgetCaches();
  }

  close(): void {
    this.context.isEnding = true;
    this.serve(undefined, () => {
      try {
        this.context.events.sessionEnding();
      } finally {
        this.context.closeDatabase();
      }
    });
  }

  private get unloads(): boolean {
    return this.context.settings.environment.unload_results;
  }

  private serve<Result>(client: Client | undefined, action: () => Result): Result {
    this.context.startRequest(client);
    setHost(this.context);
    try {
      return action();
    } catch (error) {
      throw asSqlError(error);
    } finally {
      this.context.files.releaseAll();
      if (!this.inTransaction) this.context.parameters.endTransaction();
      setHost(undefined);
    }
  }

  private prepare(sql: string, declared: readonly (SqlType | undefined)[]): PreparedStatement {
    return this.cache.prepare(sql, declared, this.context.settings.environment.delimident);
  }

  /** Kept, as that of a user's type has to look up its input function. */
  private readerOf(type: SqlType): TextReader {
    const { context } = this;
    const readers = context.derived('parameter readers', () => new WeakMap<SqlType, TextReader>());
    if (!readers.has(type)) readers.set(type, textReader(type, context));
    return readers.get(type)!;
  }

  private values(parameters: readonly Parameter[], types: readonly SqlType[]): Value[] {
    if (parameters.length !== types.length) {
      const message = `The statement has ${types.length} parameters, but ${parameters.length} values were given.`;
      throw new SqlError(Errors.badParameters, message);
    }
    return parameters.map((parameter, at) => {
      const type = types[at]!;
      if ('binary' in parameter) return binaryReader(this.context, type, 'wire')(parameter.binary);
      if ('text' in parameter) {
        return parameter.text === null ? null : this.readerOf(type)(parameter.text);
      }
      const { apply } = requireCast(this.context, parameter.type, type, 'implicit');
      return parameter.value === null || !apply ? parameter.value : apply(parameter.value);
    });
  }
}

function asSqlError(error: unknown): SqlError {
  if (error instanceof SqlError) return error;
  if (error instanceof RangeError && error.message.includes('call stack')) {
    return new SqlError(Errors.limitExceeded, 'The statement nests or recurses too deeply.');
  }
  return new SqlError(Errors.internal, `Internal error: ${messageOf(error)}`, { cause: error });
}
