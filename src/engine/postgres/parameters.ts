import type { StandardIsolation } from '../../parser/ast/postgres.ts';
import type { IsolationLevel } from '../../parser/ast/statements.ts';
import { condition, Errors } from '../../types/conditions.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { SessionParameters } from '../api.ts';
import type { Context } from '../session/context.ts';
import { SETTING_NAMES, type Environment } from '../session/settings.ts';
import {
  ANY_TEXT,
  ISOLATION_LEVELS,
  milliseconds,
  PARAMETERS,
  type ParameterDefinition,
} from './parameter-definitions.ts';

const UNKNOWN_PARAMETER = condition(Errors.badSetting.sqlcode, '42704');
const FIXED_PARAMETER = condition(Errors.badSetting.sqlcode, '55P02');

/** What SET ENVIRONMENT changes is a parameter too. */
function environmentParameter(name: string): ParameterDefinition {
  return {
    name,
    values: ANY_TEXT,
    initial: ({ options }) => options.settings[name] ?? 'default',
    current({ settings }) {
      const value = settings.environment[name as keyof Environment];
      if (typeof value !== 'boolean') return String(value);
      return value ? 'on' : 'off';
    },
    apply: ({ settings }, value) => settings.setEnvironment(name, value),
  };
}

const DEFINITIONS = new Map(
  [...PARAMETERS, ...SETTING_NAMES.map(environmentParameter)].map((definition) => [
    definition.name.toLowerCase(),
    definition,
  ]),
);

/** A session's values for SET, RESET and SHOW. Names are in lower case. */
export class Parameters implements SessionParameters {
  statementTimeoutMs = 0;
  idleTransactionTimeoutMs = 0;
  /** What the client last called the strictest isolation level. */
  strictestIsolation: StandardIsolation = 'serializable';

  private readonly values = new Map<string, string>();
  private readonly atStart = new Map<string, string>();
  /** What to go back to when the transaction ends. */
  private readonly beforeLocal = new Map<string, string>();
  private readonly lastReported = new Map<string, string>();
  private mayHaveChanged = true;

  constructor(private readonly context: Context) {}

  /** Whether there is, or can be, such a parameter. An application's own have a dot. */
  has(name: string): boolean {
    return DEFINITIONS.has(name) || name.includes('.');
  }

  /** As SHOW spells it. */
  spelling(name: string): string {
    return this.definition(name).name;
  }

  get(name: string): string {
    const value = this.find(name);
    if (value === undefined) throw unknownParameter(name);
    return value;
  }

  find(name: string): string | undefined {
    const definition = DEFINITIONS.get(name);
    const { context } = this;
    return definition?.current?.(context) ?? this.values.get(name) ?? definition?.initial(context);
  }

  all(): [name: string, value: string][] {
    return [...DEFINITIONS.keys()].sort().map((name) => [this.spelling(name), this.get(name)]);
  }

  start(name: string, text: string): void {
    this.set(name, text);
    this.atStart.set(name, text);
  }

  /** Without a value, goes back to that with which the session started. */
  set(name: string, text: string | undefined): void {
    this.assign(name, text);
    this.beforeLocal.delete(name);
  }

  setLocal(name: string, text: string | undefined): void {
    const before = this.beforeLocal.get(name) ?? this.find(name) ?? '';
    this.assign(name, text);
    this.beforeLocal.set(name, before);
  }

  resetAll(): void {
    const settable = [...DEFINITIONS].filter(([, { values }]) => values).map(([name]) => name);
    for (const name of new Set([...settable, ...this.values.keys()])) this.set(name, undefined);
  }

  endTransaction(): void {
    for (const [name, value] of this.beforeLocal) this.set(name, value);
  }

  levelOf(isolation: StandardIsolation): IsolationLevel {
    const level = ISOLATION_LEVELS[isolation];
    if (level === 'repeatable read') this.strictestIsolation = isolation;
    return level;
  }

  takeChanges(): [name: string, value: string][] {
    if (!this.mayHaveChanged) return [];
    this.mayHaveChanged = false;
    const changes = PARAMETERS.filter(({ reported }) => reported)
      .map(({ name }): [string, string] => [name, this.get(name.toLowerCase())])
      .filter(([name, value]) => this.lastReported.get(name) !== value);
    for (const [name, value] of changes) this.lastReported.set(name, value);
    return changes;
  }

  private assign(name: string, given: string | undefined): void {
    const definition = this.definition(name);
    const { values } = definition;
    if (!values) throw new SqlError(FIXED_PARAMETER, `The setting ${name} can only be read.`);
    const text = given ?? this.atStart.get(name) ?? definition.initial(this.context);
    const value = values.read(text);
    if (value === undefined) {
      const message = `${definition.name} cannot be '${text}'. Use ${values.expected}.`;
      throw new SqlError(Errors.badSetting, message);
    }
    definition.apply?.(this.context, value);
    this.values.set(name, value);
    this.mayHaveChanged = true;
    if (name === 'statement_timeout') this.statementTimeoutMs = milliseconds(value);
    if (name === 'idle_in_transaction_session_timeout') {
      this.idleTransactionTimeoutMs = milliseconds(value);
    }
  }

  private definition(name: string): ParameterDefinition {
    if (!this.has(name)) throw unknownParameter(name);
    return DEFINITIONS.get(name) ?? { name, initial: () => '', values: ANY_TEXT };
  }
}

function unknownParameter(name: string): SqlError {
  return new SqlError(UNKNOWN_PARAMETER, `There is no setting ${name}. SHOW ALL lists them.`);
}
