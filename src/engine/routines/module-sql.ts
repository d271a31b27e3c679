/** The engine's side of the SQL that modules run. */
import { parseSignature, parseStatement } from '../../parser/index.ts';
import { splitScript } from '../../parser/script.ts';
import { Errors, isCatchable } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import { userTypeId, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import { describeValue } from '../../udr-api/internal/descriptors.ts';
import type {
  HostStatement,
  SqlHost,
  StatementOptions,
  UserTypeFacts,
  WarningFilter,
} from '../../udr-api/internal/sql-host.ts';
import { requireCast } from '../bind/casts.ts';
import { resolveType } from '../bind/lookup.ts';
import type { Context } from '../session/context.ts';
import { ModuleSchema } from './module-schema.ts';
import { moduleStatement } from './module-statement.ts';

const MAX_CACHED_STATEMENTS = 500;
const MAX_CACHED_LENGTH = 20_000;

/** These keep their text, and read it again as DELIMIDENT says. */
const KEEPS_TEXT = /^(create|alter)/;

const typeKeys = new WeakMap<SqlType, string>();

export class ModuleSql implements SqlHost {
  readonly schema: ModuleSchema;
  /** By text, oldest first, and then by the options. */
  private readonly statements = new Map<string, Map<string, HostStatement>>();
  /** A failure after which the statement must not go on, even if a module has caught it. */
  private fatal: { readonly request: unknown; readonly error: SqlError } | undefined;
  /** Outermost first. */
  private readonly filters: WarningFilter[] = [];
  private replanningFor: unknown;

  constructor(private readonly context: Context) {
    this.schema = new ModuleSchema(context);
  }

  prepare(text: string, { alwaysDelimited, declared }: StatementOptions): HostStatement {
    if (typeof text !== 'string') {
      throw new TypeError(`Expected the text of a statement, but got ${describeValue(text)}`);
    }
    const isDelimited = alwaysDelimited || this.context.settings.environment.delimident;
    let key = isDelimited ? '"' : "'";
    for (const type of declared) key += type ? keyOf(type) : '?';

    const variants = this.variantsOf(text);
    let statement = variants.get(key);
    if (!statement) variants.set(key, (statement = this.parse(text, isDelimited, declared)));
    return statement;
  }

  split(text: string): string[] {
    const maySplit = typeof text === 'string' && text.includes(';');
    return maySplit ? splitScript(text).map((statement) => statement.text) : [text];
  }

  typeNamed(text: string): SqlType | undefined {
    if (typeof text !== 'string') {
      throw new TypeError(`Expected the name of a type, but got ${describeValue(text)}`);
    }
    return this.context.derived(`type named ${text}`, () => {
      const types = this.typesNamed(`(${text})`);
      return types?.length === 1 ? types[0] : undefined;
    });
  }

  /** Takes a list in parentheses. */
  typesNamed(list: string): SqlType[] | undefined {
    try {
      const written = parseSignature(list, { delimitedIdentifiers: true });
      return written.map((type) => resolveType(this.context, type));
    } catch (error) {
      if (error instanceof SqlError && isCatchable(error)) return undefined;
      throw error;
    }
  }

  userType(type: SqlType): UserTypeFacts | undefined {
    const id = userTypeId(type);
    return id === undefined ? undefined : this.context.catalog.types.find(id);
  }

  cast(from: SqlType, to: SqlType): ((value: Value) => Value) | undefined {
    return requireCast(this.context, from, to, 'explicit').apply;
  }

  filteringWarnings<Result>(isHandled: WarningFilter, action: () => Result): Result {
    this.filters.push(isHandled);
    try {
      return action();
    } finally {
      this.filters.pop();
    }
  }

  handlesWarning(sqlstate: string, message: string): boolean {
    return this.filters.toReversed().some((isHandled) => isHandled(sqlstate, message));
  }

  replan(): void {
    const { events, settings, request } = this.context;
    if (this.replanningFor === request) return;
    this.replanningFor = request;
    // Plans last as long as the settings that they were made under.
    events.once('statementEnd', () => (settings.environment = { ...settings.environment }));
  }

  /** Runs something whose failure the module may catch. */
  attempt<Result>(action: () => Result): Result {
    this.rethrowFatal();
    try {
      return this.context.runner.catchable(action);
    } catch (error) {
      throw this.noted(error);
    }
  }

  /** Must be given each error on its way from the engine into a module. */
  noted(error: unknown): unknown {
    if (!(error instanceof SqlError)) return error;
    // It counts within the module's statement, which the client has never seen.
    error.offset = undefined;
    if (!isCatchable(error)) this.fatal = { request: this.context.request, error };
    return error;
  }

  rethrowFatal(): void {
    if (this.fatal?.request === this.context.request) throw this.fatal.error;
  }

  private variantsOf(text: string): Map<string, HostStatement> {
    const { statements } = this;
    const variants = statements.get(text) ?? new Map<string, HostStatement>();
    if (variants.size > 0 || text.length > MAX_CACHED_LENGTH) return variants;
    statements.set(text, variants);
    if (statements.size > MAX_CACHED_STATEMENTS) statements.delete(statements.keys().next().value!);
    return variants;
  }

  private parse(
    text: string,
    delimitedIdentifiers: boolean,
    declared: StatementOptions['declared'],
  ): HostStatement {
    const { statement, parameterCount } = this.attempt(() =>
      parseStatement(text, { delimitedIdentifiers }),
    );
    if (declared.length > parameterCount) {
      const message = `The statement has ${parameterCount} parameters, but the module gave ${declared.length} values.`;
      throw new SqlError(Errors.badParameters, message);
    }
    const parameters = Array.from({ length: parameterCount }, (_, at) => declared[at]);
    const parsed = moduleStatement(this.context, statement, text, { parameters });
    const needsSetting =
      delimitedIdentifiers && text.includes('"') && KEEPS_TEXT.test(statement.kind);
    return {
      describe: () => this.attempt(() => parsed.describe()),
      start: needsSetting
        ? (values) => this.withDelimident(() => parsed.start(values))
        : (values, hold) => parsed.start(values, hold),
    };
  }

  private withDelimident<Result>(action: () => Result): Result {
    const { settings } = this.context;
    const { environment } = settings;
    settings.environment = { ...environment, delimident: true };
    try {
      return action();
    } finally {
      settings.environment = environment;
    }
  }
}

function keyOf(type: SqlType): string {
  let key = typeKeys.get(type);
  if (key === undefined) typeKeys.set(type, (key = JSON.stringify(type)));
  return key;
}
