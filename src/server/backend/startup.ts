/** Turns an authenticated client into a session of the engine. */
import type { Session } from '../../engine/api.ts';
import { openSession, SETTING_NAMES } from '../../engine/index.ts';
import { PACKAGES } from '../../extensions/index.ts';
import { CLIENT_FILES_PARAMETER } from '../../files/file-protocol.ts';
import { encodingNamed } from '../../types/encodings.ts';
import type { Link } from '../processors/link.ts';
import type { SessionRequest } from '../processors/messages.ts';
import { warningReport } from '../wire/report.ts';
import { ClientFiles } from './client-files.ts';
import { parseCommandOptions } from './command-options.ts';

/** Drivers choose their behaviour by these. The version is that of the protocol's dialect. */
const SERVER_PARAMETERS = {
  server_version: '15.0 (Scabbard)',
  server_encoding: 'UTF8',
  DateStyle: 'ISO, MDY',
  TimeZone: Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
  integer_datetimes: 'on',
  standard_conforming_strings: 'on',
  default_transaction_read_only: 'off',
  in_hot_standby: 'off',
};

const CONNECTION_SETTINGS = ['client_encoding', 'application_name'];

/** Opens the session, and writes what a client expects before the first ReadyForQuery. */
export function startSession(link: Link, request: SessionRequest): Session {
  const { key, user, database, databaseDirectory, moduleDirectories } = request;
  const options = parseCommandOptions(request.parameters.get('options') ?? '');
  const given = new Map(options);
  for (const [name, value] of request.parameters) given.set(name.toLowerCase(), value);
  const clientEncoding = encodingNamed(given.get('client_encoding') ?? 'UTF8');

  const session = openSession({
    id: key.id,
    user,
    database,
    databaseDirectory,
    moduleDirectories,
    packages: PACKAGES,
    clientEncoding,
    settings: Object.fromEntries([...given].filter(([name]) => SETTING_NAMES.includes(name))),
    files: request.files,
    clientFiles: given.has(CLIENT_FILES_PARAMETER) ? new ClientFiles(link) : undefined,
    locks: { acquire: link.server.ask.locks.acquire, release: link.server.tell.locks.release },
    server: link.server,
    isCancelled: () => link.signals.isCancelled,
  });

  link.out.encoding = clientEncoding;
  const status = {
    ...SERVER_PARAMETERS,
    client_encoding: clientEncoding.name,
    application_name: given.get('application_name') ?? '',
    session_authorization: user,
  };
  for (const [name, value] of Object.entries(status)) link.out.parameterStatus(name, value);
  link.out.backendKey(key);
  // Drivers send parameters of their own unasked, but a person wrote the options.
  for (const name of options.keys()) warnIfUnknown(link, name);
  return session;
}

function warnIfUnknown(link: Link, name: string): void {
  if (SETTING_NAMES.includes(name) || CONNECTION_SETTINGS.includes(name)) return;
  const message = `There is no setting "${name}". The settings are ${SETTING_NAMES.join(', ')}.`;
  link.out.report(warningReport({ sqlstate: '01000', message }));
}
