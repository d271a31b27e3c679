import type { FilePolicy } from '../../files/file-area.ts';
import { DEFAULT_DATABASE, DEFAULT_HOST, DEFAULT_USER, Server } from '../../server/index.ts';
import type { Address, Clock, DataDirectory, ProcessorPool } from '../../server/index.ts';
import type { FileOffer } from './file-server.ts';
import { SqlClient } from './sql-client.ts';

/** Starts a server inside this process. Others can reach its port, so it keeps its password. */
export function startEmbedded(
  dataDirectory: string,
  moduleDirectories: readonly string[],
  pool: ProcessorPool,
  files?: FilePolicy,
  clock?: Clock,
): Promise<Server> {
  return Server.start({
    dataDirectory,
    moduleDirectories,
    pool,
    files,
    host: DEFAULT_HOST,
    port: 0,
    clock,
    pace: 'stepped',
    trust: false,
    logLevel: 'error',
  });
}

/** Connects to the server of a data directory, with the password that is kept there. */
export function connectAsOwner(
  { address, directory }: { readonly address: Address; readonly directory: DataDirectory },
  offer: FileOffer,
  database = DEFAULT_DATABASE,
): Promise<SqlClient> {
  const password = directory.readPassword();
  // The server is on this machine, and proves by SCRAM that it knows the password.
  const ssl = address.needsTls ? { rejectUnauthorized: false } : false;
  return SqlClient.connect(
    { ...address, user: DEFAULT_USER, password, database, ssl },
    { ...offer, policy: { ...offer.policy, except: directory.path } },
  );
}
