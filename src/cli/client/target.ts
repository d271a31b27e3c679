/** Finds or starts the server that --url and --data describe. */
import { setTimeout as delay } from 'node:timers/promises';
import type { FilePolicy } from '../../files/file-area.ts';
import { DEFAULT_DATABASE, DEFAULT_PORT, DEFAULT_USER } from '../../server/index.ts';
import { DataDirectory, DirectoryInUseError, ProcessorPool } from '../../server/index.ts';
import { makeTemporaryDirectory } from '../temporary-directory.ts';
import { UserError } from '../user-error.ts';
import { connectAsOwner, startEmbedded } from './embedded.ts';
import type { FileOffer } from './file-server.ts';
import { SqlClient } from './sql-client.ts';

export interface TargetOptions {
  readonly url?: string;
  readonly data?: string;
  readonly database?: string;
  readonly modules: readonly string[];
  /** Folders whose files a server may ask for, although no statement names them. */
  readonly files?: readonly string[];
  /** The files to offer, for a command whose statements are not its user's own. */
  readonly offer?: FileOffer;
}

export interface Target {
  readonly client: SqlClient;
  /** Completes "Connected to". */
  readonly description: string;
  close(): Promise<void>;
}

/** How long to bear with a server that holds the directory but is starting or stopping. */
const ATTEMPTS = 100;
const RETRY_MS = 100;

export async function connectTo(options: TargetOptions): Promise<Target> {
  if (options.url !== undefined) return connectToUrl(options.url, options);
  if (options.data !== undefined) return connectToDirectory(options.data, options);
  const target = await embed(makeTemporaryDirectory(), options);
  return { ...target, description: 'a throw-away database; give --data to keep your work' };
}

/** The person who runs the command reaches any file that they could without it. */
function ownFiles(): FilePolicy {
  return { writable: [process.cwd()], anywhere: true };
}

function namedFiles({ files = [], offer }: TargetOptions): FileOffer {
  return offer ?? { policy: ownFiles(), unnamed: files };
}

async function connectToUrl(text: string, options: TargetOptions): Promise<Target> {
  const { database } = options;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !['postgres:', 'postgresql:'].includes(url.protocol)) {
    throw new UserError('--url must have the form postgres://user:password@host:port/database.');
  }
  url.username ||= DEFAULT_USER;
  url.port ||= String(DEFAULT_PORT);
  if (database !== undefined) url.pathname = `/${encodeURI(database)}`;
  if (url.pathname.length <= 1) url.pathname = `/${DEFAULT_DATABASE}`;

  const client = await SqlClient.connect({ connectionString: url.href }, namedFiles(options));
  return { client, description: `${url.host}${url.pathname}`, close: () => client.close() };
}

async function connectToDirectory(path: string, options: TargetOptions): Promise<Target> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await embed(path, options);
    } catch (error) {
      if (!(error instanceof DirectoryInUseError) || attempt === ATTEMPTS) throw error;
    }
    const target = await joinRunningServer(new DataDirectory(path), options);
    if (target) return target;
    await delay(RETRY_MS);
  }
}

async function embed(path: string, { modules, database, offer }: TargetOptions): Promise<Target> {
  const pool = new ProcessorPool({ keepSpare: false });
  const server = await startEmbedded(path, modules, pool, ownFiles()).catch(
    async (error: unknown) => {
      await pool.stopIdle();
      throw error;
    },
  );
  const stop = (): Promise<void> => server.close().then(() => pool.stopIdle());
  try {
    const client = await connectAsOwner(
      server,
      offer ?? { policy: ownFiles(), unnamed: 'all' },
      database,
    );
    return { client, description: server.directory.path, close: () => client.close().then(stop) };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Returns nothing if the server is not listening yet, or not any more. */
async function joinRunningServer(
  directory: DataDirectory,
  options: TargetOptions,
): Promise<Target | undefined> {
  const { modules, database } = options;
  const address = directory.readAddress();
  if (!address) return undefined;
  try {
    const client = await connectAsOwner({ address, directory }, namedFiles(options), database);
    if (modules.length > 0) {
      console.error(
        `warning: A server is running on ${directory.path}, and loads modules only from the ` +
          'folders that it was started with. Restart it to give it other --modules.',
      );
    }
    return { client, description: `the server of ${directory.path}`, close: () => client.close() };
  } catch (error) {
    const cause = (error as Error).cause as NodeJS.ErrnoException | undefined;
    if (cause?.code === 'ECONNREFUSED') return undefined;
    throw error;
  }
}
