/** The run-time parameters of PostgreSQL that drivers, pools and tools set or read. */
import type { StandardIsolation } from '../../parser/ast/postgres.ts';
import type { IsolationLevel } from '../../parser/ast/statements.ts';
import { encodingNamed } from '../../types/encodings.ts';
import type { Context } from '../session/context.ts';

export interface ParameterDefinition {
  /** As SHOW spells it. */
  readonly name: string;
  /** Whether the client is told of its value at start-up, and of each change. */
  readonly reported?: boolean;
  /** The value until one is set. */
  initial(context: Context): string;
  /** For a value that other statements change too. */
  current?(context: Context): string;
  /** Absent if it cannot be set. */
  readonly values?: Values;
  apply?(context: Context, value: string): void;
}

interface Values {
  readonly expected: string;
  /** Gives the value in its usual spelling, or `undefined` if it is none of these. */
  read(text: string): string | undefined;
}

/** Drivers choose their behaviour by it. It is the version of the protocol's dialect. */
export const SERVER_VERSION = '15.0 (Scabbard)';

export const ISOLATION_LEVELS: Readonly<Record<StandardIsolation, IsolationLevel>> = {
  'read uncommitted': 'dirty read',
  'read committed': 'committed read',
  'repeatable read': 'repeatable read',
  serializable: 'repeatable read',
};

/** The longest that a timer can be set for. */
const MAX_DURATION_MS = 2 ** 31 - 1;
const UNIT_MS = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };

export function milliseconds(duration: string): number {
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?)\s*(ms|s|min|h|d)?$/.exec(duration) ?? [];
  return Math.round(Number(amount) * UNIT_MS[unit as keyof typeof UNIT_MS]);
}

function durationText(ms: number): string {
  if (ms === 0) return '0';
  const [unit, size] = Object.entries(UNIT_MS).findLast(([, size]) => ms % size === 0)!;
  return `${ms / size}${unit}`;
}

export const ANY_TEXT: Values = { expected: 'any text', read: (text) => text };

const SWITCH: Values = {
  expected: 'on or off',
  read(text) {
    if (/^(on|true|yes|1)$/i.test(text)) return 'on';
    return /^(off|false|no|0)$/i.test(text) ? 'off' : undefined;
  },
};

const DURATION: Values = {
  expected: "a time such as 500 (milliseconds), '30s' or '5min', up to 24 days, or 0 for no limit",
  read: (text) =>
    milliseconds(text) <= MAX_DURATION_MS ? durationText(milliseconds(text)) : undefined,
};

const ISOLATION = words(...Object.keys(ISOLATION_LEVELS));

function words(...allowed: string[]): Values {
  return {
    expected: allowed.join(' or '),
    read: (text) => allowed.find((word) => word === text.toLowerCase()),
  };
}

function matching(pattern: RegExp, expected: string): Values {
  return { expected, read: (text) => (pattern.test(text) ? text : undefined) };
}

function plain(name: string, initial: string, values?: Values): ParameterDefinition {
  return { name, initial: () => initial, values };
}

function reported(definition: ParameterDefinition): ParameterDefinition {
  return { ...definition, reported: true };
}

function onOrOff(isOn: boolean | undefined): string {
  return isOn ? 'on' : 'off';
}

/** Two of the standard's levels are one here. A client gets back the name that it used. */
function standardName({ parameters }: Context, level: IsolationLevel): StandardIsolation {
  if (level === 'repeatable read') return parameters.strictestIsolation;
  return level === 'dirty read' ? 'read uncommitted' : 'read committed';
}

export const PARAMETERS: readonly ParameterDefinition[] = [
  reported(plain('application_name', '', ANY_TEXT)),
  plain('bytea_output', 'hex', words('hex')),
  reported({
    ...plain('client_encoding', 'UTF8', { ...ANY_TEXT, read: (text) => encodingNamed(text).name }),
    apply: ({ settings }, name) => (settings.clientEncoding = encodingNamed(name)),
  }),
  plain('client_min_messages', 'notice', words('debug', 'log', 'notice', 'warning', 'error')),
  reported(
    plain('DateStyle', 'ISO, MDY', {
      expected: 'ISO, which is how dates travel; DBDATE steers their conversion to strings',
      read: (text) => (/^iso(\s*,\s*(mdy|dmy|ymd))?$/i.test(text) ? 'ISO, MDY' : undefined),
    }),
  ),
  {
    ...plain('default_transaction_isolation', 'read committed', ISOLATION),
    current: (context) => standardName(context, context.settings.sessionIsolation),
    apply(context, level) {
      context.settings.sessionIsolation = context.parameters.levelOf(level as StandardIsolation);
    },
  },
  plain('default_transaction_deferrable', 'off', SWITCH),
  reported({
    ...plain('default_transaction_read_only', 'off', SWITCH),
    apply: ({ settings }, value) => (settings.readOnlyByDefault = value === 'on'),
  }),
  plain(
    'extra_float_digits',
    '1',
    matching(/^[0-3]$/, '0 to 3; a float always has all its digits'),
  ),
  plain('idle_in_transaction_session_timeout', '0', DURATION),
  reported(plain('in_hot_standby', 'off')),
  reported(plain('integer_datetimes', 'on')),
  reported(plain('IntervalStyle', 'postgres', words('postgres', 'iso_8601', 'sql_standard'))),
  reported(plain('is_superuser', 'on')),
  {
    ...plain('lock_timeout', '30s', DURATION),
    // SET LOCK MODE TO NOT WAIT has no spelling here, as 0 means no limit.
    current: ({ settings: { lockWaitMs } }) =>
      durationText(lockWaitMs === Infinity ? 0 : Math.max(lockWaitMs, 1)),
    apply: ({ settings }, value) => (settings.lockWaitMs = milliseconds(value) || Infinity),
  },
  plain('max_identifier_length', '128'),
  plain('max_index_keys', '16'),
  plain('search_path', 'public', ANY_TEXT),
  reported(plain('server_encoding', 'UTF8')),
  reported(plain('server_version', SERVER_VERSION)),
  plain('server_version_num', '150000'),
  reported({ name: 'session_authorization', initial: ({ user }) => user }),
  reported(
    plain('standard_conforming_strings', 'on', {
      expected: 'on',
      read: (text) => (SWITCH.read(text) === 'on' ? 'on' : undefined),
    }),
  ),
  plain('statement_timeout', '0', DURATION),
  reported({ name: 'TimeZone', initial: localZone, values: matching(/\S/, 'the name of a zone') }),
  {
    ...plain('transaction_isolation', 'read committed'),
    current: (context) => standardName(context, context.settings.isolation),
  },
  {
    ...plain('transaction_read_only', 'off'),
    current: ({ settings }) => onOrOff(settings.isReadOnly),
  },
];

let zone: string | undefined;

function localZone(): string {
  return (zone ??= Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC');
}
