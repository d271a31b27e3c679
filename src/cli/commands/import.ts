import { resolve } from 'node:path';
import { Command } from 'commander';
import { Errors } from '../../types/conditions.ts';
import { WARNINGS_ONLY } from '../client/result.ts';
import type { SqlClient } from '../client/sql-client.ts';
import { connectTo, type TargetOptions } from '../client/target.ts';
import { findDbdate } from '../dumps/date-order.ts';
import { Importer } from '../dumps/importer.ts';
import { readDump, type DataSettings, type DumpContents } from '../dumps/read-dump.ts';
import { countRows } from '../output/messages.ts';
import { UserError } from '../user-error.ts';
import { encodingOption, modulesOption, urlOption } from './options.ts';

interface ImportOptions extends TargetOptions, DataSettings {
  readonly keepGoing?: true;
}

export function importCommand(): Command {
  return new Command('import')
    .description("make a database from a directory of Informix's dbexport or of scabbard export")
    .argument('<dir.exp>', 'the directory with the .sql file and the .unl files')
    .addOption(urlOption())
    .option('--data <dir>', 'a data directory; with neither this nor --url, the dump is only tried')
    .option(
      '--database <name>',
      "the database to make or, if it is empty, to fill; by default the dump's",
    )
    .addOption(modulesOption())
    .addOption(encodingOption())
    .option('--dbdate <format>', 'how the dump writes dates, such as DMY4/')
    .option('--dbmoney <format>', 'its decimal mark: . or ,')
    .option('--keep-going', 'report what fails, and import the rest')
    .action(runImport);
}

async function runImport(folder: string, options: ImportOptions): Promise<void> {
  const dump = readDump(folder, options);
  const database = options.database ?? dump.database;
  if (!/^[\p{L}_][\p{L}\w$]*$/u.test(database)) {
    throw new UserError(`${database} cannot name a database. Give another with --database.`);
  }
  const settings = dump.settings ?? settingsFor(dump, options);
  // The script is not the user's own, so it reaches no file of this machine outside its folder.
  const offer = {
    policy: { writable: [], readOnly: [resolve(dump.folder)] },
    unnamed: 'all',
  } as const;
  const target = await connectTo({ ...options, database: undefined, offer });
  try {
    const importer = new Importer(target.client, dump, settings, options.keepGoing ?? false);
    await allOrNothing(target.client, database, () => importer.run());
    const { tableCount, rowCount, failureCount, omissions } = importer;
    const tables = tableCount === 1 ? '1 table' : `${tableCount} tables`;
    console.log(`Imported ${countRows(rowCount)} in ${tables} into database ${database}.`);
    if (omissions.count > 0) {
      console.log(`Statements left out as unsupported, each with a warning: ${omissions.count}.`);
    }
    if (options.url === undefined && options.data === undefined) {
      console.log('It was a throw-away one. Give --data or --url to keep it.');
    }
    if (failureCount > 0) throw new UserError(`Failures that were left out: ${failureCount}.`);
  } finally {
    await target.close();
  }
}

function settingsFor(dump: DumpContents, options: ImportOptions): DataSettings {
  const { DBDATE, DBMONEY } = process.env;
  const warn = (message: string): void => console.error(`warning: ${message}`);
  return {
    encoding: options.encoding,
    dbdate: options.dbdate ?? (DBDATE || findDbdate(dump, warn)),
    dbmoney: options.dbmoney ?? (DBMONEY || undefined),
  };
}

async function allOrNothing(
  client: SqlClient,
  database: string,
  fill: () => Promise<void>,
): Promise<void> {
  const isNew = await openEmpty(client, database);
  try {
    await client.command('BEGIN WORK');
    await fill();
    await client.command('COMMIT WORK');
  } catch (error) {
    if (client.isLost) throw error;
    if (client.inTransaction) await client.command('ROLLBACK WORK');
    if (isNew) await client.command(`CLOSE DATABASE; DROP DATABASE ${database}`);
    throw error;
  }
}

/** Returns whether the database had to be created. */
async function openEmpty(client: SqlClient, database: string): Promise<boolean> {
  const opening = await client.run(`DATABASE ${database}`, WARNINGS_ONLY);
  if (opening.kind === 'failure') {
    if (opening.sqlcode !== Errors.databaseNotFound.sqlcode) throw new UserError(opening.message);
    await client.command(`CREATE DATABASE ${database}`);
    return true;
  }
  const tables = await client.command(
    'SELECT FIRST 1 tabname FROM systables WHERE tabid BETWEEN 100 AND 99999999',
  );
  if (tables.length === 0) return false;
  throw new UserError(
    `The database ${database} exists and has tables. Drop it, or name another with --database.`,
  );
}
