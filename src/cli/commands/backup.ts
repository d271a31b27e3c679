import fs from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { backUp, DataDirectory, makeFolder, syncPath } from '../../server/index.ts';
import { makeTemporaryDirectory, removeTemporaryDirectory } from '../temporary-directory.ts';
import { reasonOf, UserError } from '../user-error.ts';

export function backupCommand(): Command {
  return new Command('backup')
    .description('copy a whole data directory, even while a server is writing to it')
    .argument('<dir>', 'a new folder for the copy, which is itself a data directory')
    .requiredOption('--data <dir>', 'the data directory; over a network, use scabbard export')
    .action(runBackup);
}

async function runBackup(given: string, { data }: { data: string }): Promise<void> {
  const source = new DataDirectory(data);
  source.requireExisting();
  const folder = resolve(given);
  let draft: string | undefined;
  try {
    requireFree(folder, source);
    makeFolder(dirname(folder));
    // The copy gets its name only once it is whole.
    draft = makeTemporaryDirectory(dirname(folder));
    const names = await backUp(source, draft);
    fs.renameSync(draft, folder);
    syncPath(dirname(folder));
    const count = names.length === 1 ? '1 database' : `${names.length} databases`;
    console.log(`Backed up ${count} to ${folder}. To restore, serve a copy of that with --data.`);
  } catch (error) {
    throw new UserError(`No backup was made. ${reasonOf(error)}`, { cause: error });
  } finally {
    if (draft) removeTemporaryDirectory(draft);
  }
}

function requireFree(folder: string, source: DataDirectory): void {
  const status = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (status && !(status.isDirectory() && fs.readdirSync(folder).length === 0)) {
    throw new UserError(`${folder} exists already. Remove it, or name another folder.`);
  }
  let existing = folder;
  while (!fs.existsSync(existing)) existing = dirname(existing);
  if ((fs.realpathSync(existing) + sep).startsWith(fs.realpathSync(source.path) + sep)) {
    throw new UserError(`${folder} is inside the data directory. Name a folder outside it.`);
  }
}
