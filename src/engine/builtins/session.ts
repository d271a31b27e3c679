/** Functions that tell about the session and the server. */
import { hostname } from 'node:os';
import manifest from '../../../package.json' with { type: 'json' };
import { localMoment } from '../../types/calendar.ts';
import { excerpt } from '../../types/families/quoting.ts';
import { datetimeFromMoment } from '../../types/families/time/datetimes.ts';
import { YEAR_TO_SECOND } from '../../types/families/time/qualifiers.ts';
import { notSupported } from '../../types/sql-error.ts';
import { BIGINT, FLOAT, INT8, INTEGER, STRING, type SqlType } from '../../types/sql-type.ts';
import type { Value } from '../../types/value.ts';
import type { Builtin, BuiltinEnvironment } from './builtin.ts';
import { badArgument, fixed, type BuiltinTable } from './signatures.ts';

const SERVER_NAME = 'scabbard';

const [MAJOR_VERSION = '', MINOR_VERSION = ''] = manifest.version.split('.');

const VERSION_PARTS = new Map([
  ['full', `Scabbard Version ${manifest.version}`],
  ['server-type', 'Scabbard'],
  ['major', MAJOR_VERSION],
  ['minor', MINOR_VERSION],
]);

/** A function that reads something of the session, and takes only the given parameters. */
function fact(
  result: SqlType,
  read: (env: BuiltinEnvironment) => Value,
  parameters: SqlType[] = [],
): Builtin {
  return (_args, env) => ({ parameters, result, variant: true, apply: () => read(env) });
}

function option(result: SqlType, read: (env: BuiltinEnvironment) => Value): Builtin {
  return fact(result, read, [STRING]);
}

function version(_option: string, part: string): string {
  const text = VERSION_PARTS.get(part.toLowerCase());
  if (text !== undefined) return text;
  const parts = [...VERSION_PARTS.keys()].join(', ');
  throw badArgument(`The version has no part ${excerpt(part)}. Ask for one of ${parts}.`);
}

function utcToDatetime(_option: string, seconds: number): bigint {
  return datetimeFromMoment(localMoment(new Date(seconds * 1000)), YEAR_TO_SECOND);
}

const DBINFO_OPTIONS = new Map<string, Builtin>([
  ['sqlca.sqlerrd1', option(INTEGER, (env) => env.diagnostics.serial)],
  ['sqlca.sqlerrd2', option(INTEGER, (env) => env.diagnostics.rowCount)],
  ['serial8', option(INT8, (env) => env.diagnostics.serial8)],
  ['bigserial', option(BIGINT, (env) => env.diagnostics.bigserial)],
  ['sessionid', option(INTEGER, (env) => env.sessionId)],
  ['dbname', option(STRING, (env) => env.databaseName ?? null)],
  ['dbhostname', option(STRING, () => hostname())],
  ['get_tz', option(STRING, () => Intl.DateTimeFormat().resolvedOptions().timeZone)],
  ['utc_current', option(BIGINT, (env) => BigInt(env.now().getTime()) / 1000n)],
  ['utc_to_datetime', fixed([STRING, FLOAT], YEAR_TO_SECOND, utcToDatetime)],
  ['version', fixed([STRING, STRING], STRING, version)],
]);

/** The option decides the type of the result, so it must be known when binding. */
const dbinfo: Builtin = (args, env) => {
  const name = args[0]?.constant;
  if (typeof name !== 'string') {
    throw badArgument("DBINFO needs its option as a quoted string, as in DBINFO('sessionid').");
  }
  const builtin = DBINFO_OPTIONS.get(name.trim().toLowerCase());
  if (builtin === undefined) throw notSupported(`The DBINFO option ${excerpt(name)}`);
  return builtin(args, env);
};

export const SESSION_FUNCTIONS: BuiltinTable = {
  user: fact(STRING, (env) => env.user),
  current_user: fact(STRING, (env) => env.user),
  dbservername: fact(STRING, () => SERVER_NAME),
  sitename: fact(STRING, () => SERVER_NAME),
  dbinfo,
};
