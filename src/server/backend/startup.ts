/** Turns an authenticated client into a session of the engine. */
import type { Session } from '../../engine/api.ts';
import { openSession, SETTING_NAMES } from '../../engine/index.ts';
import { PACKAGES } from '../../extensions/index.ts';
import { CLIENT_FILES_PARAMETER } from '../../files/file-protocol.ts';
import { encodingNamed } from '../../types/encodings.ts';
import { PROGRESS_PARAMETER } from '../../types/progress.ts';
import { SqlError } from '../../types/sql-error.ts';
import type { Link } from '../processors/link.ts';
import type { SessionRequest } from '../processors/messages.ts';
import { ParkingLocks } from '../services/parking.ts';
import { warningReport } from '../wire/report.ts';
import { ClientFiles } from './client-files.ts';
import { parseCommandOptions } from './command-options.ts';
import { progressSender } from './progress-sender.ts';

/** Opens the session, with the settings that the client's start-up message asks for. */
export function startSession(
  link: Link,
  request: SessionRequest,
  isCancelled: () => boolean,
): Session {
  const { key, user, database, databaseDirectory, moduleDirectories } = request;
  const options = parseCommandOptions(request.parameters.get('options') ?? '');
  const given = new Map([...(request.defaults ?? []), ...options]);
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
    locks: new ParkingLocks(link.server),
    server: link.server,
    onProgress: given.get(PROGRESS_PARAMETER) === 'on' ? progressSender(link) : undefined,
    isCancelled,
  });

  for (const [name, value] of given) {
    if (name === PROGRESS_PARAMETER) continue;
    // Drivers send parameters of their own unasked, but a person wrote the options.
    if (options.has(name) || session.parameters.has(name)) startWith(link, session, name, value);
  }
  return session;
}

/** A setting that the environment holds for other servers should not keep a client out. */
function startWith(link: Link, session: Session, name: string, value: string): void {
  try {
    session.parameters.start(name, value);
  } catch (error) {
    if (!(error instanceof SqlError)) throw error;
    link.out.report(warningReport({ sqlstate: '01000', message: error.message }));
  }
}
