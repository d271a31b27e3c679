import fs from 'node:fs';
import { join } from 'node:path';
import { copyDatabases } from '../storage/database-copy.ts';
import { DatabaseDirectory } from '../storage/database-directory.ts';
import { makeFolder, syncPath } from '../storage/sync.ts';
import type { DataDirectory } from './data-directory.ts';

/** What describes a running server, and what is being put together. */
const PASSING = /^server\.(lock|json)$|\.new$/;
const FORMAT_FILE = 'format';

/**
 * Copies a data directory into an empty folder, whether or not a server holds it, and returns the
 * names of its databases. The format file comes last, and no server takes a folder without one.
 */
export async function backUp(source: DataDirectory, folder: string): Promise<string[]> {
  const databases = join(folder, 'databases');
  makeFolder(databases);
  const names = await copyDatabases(
    new DatabaseDirectory(source.databases),
    new DatabaseDirectory(databases),
  );

  // The server replaces each of these whole, so a copy is never half of one.
  const copy = (name: string): void => {
    fs.copyFileSync(join(source.path, name), join(folder, name));
    syncPath(join(folder, name));
    syncPath(folder);
  };
  for (const name of fs.readdirSync(source.path)) {
    if (name === FORMAT_FILE || PASSING.test(name)) continue;
    if (fs.statSync(join(source.path, name)).isFile()) copy(name);
  }
  copy(FORMAT_FILE);
  return names;
}
