/** PostgreSQL's functions of the session, of strings and of arrays. */
import manifest from '../../../../package.json' with { type: 'json' };
import { excerpt } from '../../../types/families/quoting.ts';
import { TIME, TIMESTAMP } from '../../../types/postgres-types.ts';
import { messageOf } from '../../../types/sql-error.ts';
import { BIGINT, BOOLEAN, INTEGER, isCollection, STRING } from '../../../types/sql-type.ts';
import type { CollectionType, SqlType } from '../../../types/sql-type.ts';
import type { Value } from '../../../types/value.ts';
import type { Argument, Signature } from '../../builtins/builtin.ts';
import { badArgument, rememberLast, signature } from '../../builtins/signatures.ts';
import { boundedMatch, requireShortPattern, worstCaseSteps } from '../../builtins/text/bounds.ts';
import { currentFunction, DATE_FUNCTIONS } from '../../builtins/time/dates.ts';
import type { Context } from '../../session/context.ts';
import { arrayOf, VECTOR } from '../forms.ts';
import { SERVER_VERSION } from '../parameter-definitions.ts';
import { reading, type FunctionTable, type PostgresFunction } from './function.ts';

type Elements = readonly Value[];

/** An array is held in memory whole. */
const MAX_SERIES = 10_000_000;

const POSIX_CLASSES: Readonly<Record<string, string>> = {
  alpha: 'A-Za-z',
  digit: '0-9',
  alnum: 'A-Za-z0-9',
  upper: 'A-Z',
  lower: 'a-z',
  space: '\\s',
};

function regularExpression(pattern: string, flags: string): RegExp {
  requireShortPattern(pattern);
  const source = pattern.replace(/\[:(\w+):\]/g, (_, name: string) => {
    if (Object.hasOwn(POSIX_CLASSES, name)) return POSIX_CLASSES[name]!;
    throw badArgument(`A regular expression cannot use the class [:${name}:].`);
  });
  try {
    return new RegExp(source, flags);
  } catch (error) {
    throw badArgument(`${excerpt(pattern)} is not a regular expression: ${messageOf(error)}`);
  }
}

function matcher(pattern: string, flags: string): (text: string) => boolean {
  const expression = regularExpression(pattern, flags);
  const match = (text: string): boolean => expression.test(text);
  const steps = worstCaseSteps(expression.source);
  return (text) => boundedMatch(match, text, steps(text.length));
}

function matching(flags: string): PostgresFunction {
  return () => {
    const compiled = rememberLast(matcher);
    return signature([STRING, STRING], BOOLEAN, (text: string, pattern: string) =>
      compiled(pattern, flags)(text),
    );
  };
}

/** A function whose first argument is any collection. */
function ofArray(
  make: (type: CollectionType, args: readonly Argument[], context: Context) => Signature,
): PostgresFunction {
  return (args, context) => {
    const type = args[0]?.type;
    return type && isCollection(type) ? make(type, args, context) : undefined;
  };
}

function firstIndex(type: SqlType): number {
  return type === VECTOR ? 0 : 1;
}

/** A measure of the one dimension that an array has, unless it is empty. */
function dimension(measure: (length: number, first: number) => number): PostgresFunction {
  return ofArray((type) =>
    signature([type, INTEGER], INTEGER, ({ length }: Elements, which: number) =>
      which === 1 && length > 0 ? measure(length, firstIndex(type)) : null,
    ),
  );
}

/** The elements as rows, which FROM spreads into columns; with a second name, numbered from 1. */
function asRows(...names: string[]): PostgresFunction {
  return ofArray((type) => {
    const fields = names.map((name, at) => ({ name, type: at === 0 ? type.element : INTEGER }));
    return signature([type], arrayOf({ kind: 'row', fields }), (elements: Elements) =>
      elements.map((element, at) => [element, at + 1].slice(0, names.length)),
    );
  });
}

function series(_: Context, first: number, last: number, step = 1): number[] {
  if (step === 0) throw badArgument('The step of generate_series cannot be 0.');
  const length = Math.max(Math.floor((last - first) / step) + 1, 0);
  if (length <= MAX_SERIES) return Array.from({ length }, (_, at) => first + at * step);
  throw badArgument(`generate_series gives at most ${MAX_SERIES} rows, not ${length}.`);
}

function setConfig({ parameters }: Context, name: string, value: string, local: boolean): string {
  const key = name.toLowerCase();
  if (local) parameters.setLocal(key, value);
  else parameters.set(key, value);
  return parameters.get(key);
}

const now: PostgresFunction = (args, context) => currentFunction(TIMESTAMP)(args, context);
const timeOfDay: PostgresFunction = (args, context) => currentFunction(TIME)(args, context);

/** Those whose result depends on the session or the clock. */
export const SESSION_READERS: FunctionTable = {
  version: reading(
    [],
    STRING,
    () => `PostgreSQL ${SERVER_VERSION.replace(')', ` ${manifest.version})`)}`,
  ),
  current_database: reading([], STRING, (context) => context.databaseName),
  current_catalog: reading([], STRING, (context) => context.databaseName),
  current_schema: reading([], STRING, () => 'public'),
  current_schemas: reading([BOOLEAN], arrayOf(STRING), (_, withImplicit: boolean) =>
    withImplicit ? ['pg_catalog', 'public'] : ['public'],
  ),
  session_user: reading([], STRING, (context) => context.user),
  pg_backend_pid: reading([], INTEGER, (context) => context.sessionId),
  pg_is_in_recovery: reading([], BOOLEAN, () => false),
  pg_client_encoding: reading([], STRING, ({ settings }) => settings.clientEncoding.name),
  now,
  current_timestamp: now,
  localtimestamp: now,
  current_time: timeOfDay,
  localtime: timeOfDay,
  current_date: (args, context) => DATE_FUNCTIONS.today!(args, context),
  current_setting: reading(
    [STRING, BOOLEAN],
    STRING,
    ({ parameters }, name: string, mayLack = false) =>
      mayLack ? parameters.find(name.toLowerCase()) : parameters.get(name.toLowerCase()),
    1,
  ),
  set_config: reading([STRING, STRING, BOOLEAN], STRING, setConfig),
};

export const GENERAL_FUNCTIONS: FunctionTable = {
  ...SESSION_READERS,

  textregexeq: matching('s'),
  texticregexeq: matching('si'),

  generate_series: reading([INTEGER, INTEGER, INTEGER], arrayOf(INTEGER), series, 1),
  unnest: ofArray((type) => signature([type], type, (elements: Elements) => elements)),
  _pg_expandarray: asRows('x', 'n'),
  plain_rows: asRows('value'),
  numbered_rows: asRows('value', 'ordinality'),
  array_of: ofArray((type) => signature([type], arrayOf(type.element), (all: Elements) => all)),
  array_element: ofArray((type) =>
    signature(
      [type, INTEGER],
      type.element,
      (elements: Elements, index: number) => elements[index - firstIndex(type)] ?? null,
    ),
  ),
  array_cat: ofArray((type) => ({
    ...signature([type, type], type, (left: Elements | null, right: Elements | null) =>
      left && right ? [...left, ...right] : (left ?? right),
    ),
    handlesNulls: true,
  })),
  array_length: dimension((length) => length),
  array_lower: dimension((_, first) => first),
  array_upper: dimension((length, first) => first + length - 1),
  array_to_string: ofArray((type, _, context) => {
    const { print } = context.definition(type.element);
    return signature([type, STRING], STRING, (elements: Elements, separator: string) =>
      elements.map((element) => print(element)).join(separator),
    );
  }),
  pg_size_pretty: reading([BIGINT], STRING, (_, bytes: bigint) => prettySize(Number(bytes))),
};

function prettySize(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  const fitting = units.findIndex((_, power) => Math.abs(bytes) < 10 * 1024 ** (power + 1));
  const power = fitting < 0 ? units.length - 1 : fitting;
  return `${Math.round(bytes / 1024 ** power)} ${units[power]}`;
}
