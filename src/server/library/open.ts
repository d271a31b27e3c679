import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { DEFAULT_DATABASE, DEFAULT_HOST, DEFAULT_USER } from '../defaults.ts';
import { Server } from '../server.ts';
import type { Database, OpenOptions } from './api.ts';
import { EmbeddedDatabase } from './embedded-database.ts';

/** Starts a server in this process and connects to it. The process stays alive until it is closed. */
export async function open(options: OpenOptions = {}): Promise<Database> {
  const dataDirectory = options.data ?? (await mkdtemp(join(tmpdir(), 'scabbard-')));
  let server: Server | undefined;
  async function stop(): Promise<void> {
    await server?.close();
    if (options.data === undefined) await rm(dataDirectory, { recursive: true, force: true });
  }

  try {
    server = await Server.start({
      dataDirectory,
      moduleDirectories: options.modules ?? [],
      files: { writable: (options.files ?? []).map((folder) => resolve(folder)) },
      host: DEFAULT_HOST,
      port: options.port ?? 0,
      trust: false,
      logLevel: 'error',
    });
    const password = server.directory.readPassword();
    const login = { user: DEFAULT_USER, password, database: DEFAULT_DATABASE };
    return await EmbeddedDatabase.connect({ ...server.address, ...login }, stop);
  } catch (error) {
    await stop();
    throw error;
  }
}
