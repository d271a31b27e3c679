import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Command } from 'commander';
import { WARNINGS_ONLY } from '../client/result.ts';
import type { SqlClient } from '../client/sql-client.ts';
import { connectTo, type TargetOptions } from '../client/target.ts';
import { countRows, formatFailure } from '../output/messages.ts';
import { makeTemporaryDirectory, removeTemporaryDirectory } from '../temporary-directory.ts';
import { reasonOf, UserError } from '../user-error.ts';
import { modulesOption, urlOption } from './options.ts';

export function exportCommand(): Command {
  return new Command('export')
    .description('write a database as a directory that scabbard import reads')
    .argument('[dir]', 'DIR.exp to write, or a folder to put DATABASE.exp in', '.')
    .addOption(urlOption())
    .option('--data <dir>', 'a data directory')
    .option('--database <name>', 'the database to export')
    .addOption(modulesOption())
    .action(runExport);
}

async function runExport(given: string, options: TargetOptions): Promise<void> {
  if (options.url === undefined && options.data === undefined) {
    throw new UserError('Say where the database is, with --data or --url.');
  }
  if (options.data !== undefined && !fs.existsSync(options.data)) {
    throw new UserError(`There is no data directory ${options.data}.`);
  }
  const isNamed = /\.exp\/?$/i.test(given);
  // The dump gets its name only once it is whole.
  const draft = makeDraftIn(isNamed ? dirname(resolve(given)) : resolve(given));
  const offer = { policy: { writable: [draft] }, unnamed: 'all' } as const;
  const target = await connectTo({ ...options, offer });
  try {
    const [[database]] = (await target.client.command("SELECT DBINFO('dbname')")) as [[string]];
    const folder = isNamed ? given : join(given, `${database.trim()}.exp`);
    if (fs.existsSync(folder) && !isEmptyFolder(folder)) {
      throw new UserError(`${folder} exists already. Remove it, or name another folder.`);
    }
    const rowCount = await unload(target.client);
    fs.renameSync(draft, folder);
    console.log(`Exported ${countRows(rowCount)} of database ${database.trim()} to ${folder}.`);
  } finally {
    removeTemporaryDirectory(draft);
    await target.close();
  }
}

function makeDraftIn(parent: string): string {
  try {
    fs.mkdirSync(parent, { recursive: true });
    return makeTemporaryDirectory(parent);
  } catch (error) {
    throw new UserError(`Nothing can be written in ${parent}: ${reasonOf(error)}`);
  }
}

function isEmptyFolder(path: string): boolean {
  return fs.statSync(path).isDirectory() && fs.readdirSync(path).length === 0;
}

async function unload(client: SqlClient): Promise<number> {
  const outcome = await client.run("UNLOAD DATABASE TO '.'", WARNINGS_ONLY);
  if (outcome.kind === 'failure') throw new UserError(formatFailure(outcome));
  return outcome.rowCount ?? 0;
}
