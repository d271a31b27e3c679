import { Command } from 'commander';
import { DataDirectory } from '../../server/index.ts';
import { WARNINGS_ONLY } from '../client/result.ts';
import type { SqlClient } from '../client/sql-client.ts';
import { connectTo, type Target, type TargetOptions } from '../client/target.ts';
import { formatFailure } from '../output/messages.ts';
import { visibleLines } from '../output/visible.ts';
import { UserError } from '../user-error.ts';
import { modulesOption, urlOption } from './options.ts';

interface CheckOptions extends TargetOptions {
  readonly verbose?: boolean;
}

/** A row of CHECK DATABASE. */
type Finding = readonly [object: string, verdict: string, message: string | null];

const DAMAGED_SQLCODE = -105;

export function checkCommand(): Command {
  return new Command('check')
    .description('read every database through, and report any damage')
    .addOption(urlOption())
    .option('--data <dir>', 'a data directory')
    .option('--database <name>', 'check only this database')
    .addOption(modulesOption())
    .option('--verbose', 'list the sound objects too')
    .action(runCheck);
}

async function runCheck(options: CheckOptions): Promise<void> {
  const checker = new Checker(options);
  const verdicts = new Set<string>();
  try {
    for (const database of await checker.databases()) {
      const findings = await checker.check(database);
      print(database, findings, options);
      for (const [, verdict] of findings) verdicts.add(verdict);
    }
  } finally {
    await checker.close();
  }
  if (verdicts.has('damaged')) {
    throw new UserError(
      'Damage was found. Drop a damaged index and create it again; for anything else, restore a backup.',
    );
  }
  if (verdicts.has('unchecked'))
    throw new UserError('No damage was found, but not everything could be checked.');
  console.log('No damage was found.');
}

function print(database: string, findings: readonly Finding[], { verbose }: CheckOptions): void {
  const objectsWith = (wanted: string): number =>
    new Set(findings.filter(([, verdict]) => verdict === wanted).map(([object]) => object)).size;
  const counts = ['ok', 'damaged', 'unchecked']
    .filter((verdict) => objectsWith(verdict) > 0)
    .map((verdict) => `${objectsWith(verdict)} ${verdict}`);
  console.log(visibleLines(`${database}: ${counts.join(', ')}`));
  for (const [object, verdict, message] of findings) {
    if (verdict === 'ok' && !verbose && !message?.startsWith('not checked')) continue;
    console.log(visibleLines(`  ${object}: ${verdict}${message === null ? '' : `: ${message}`}`));
  }
}

/** Uses one connection, made to the first database that can be opened. */
class Checker {
  private target: Target | undefined;

  constructor(private readonly options: CheckOptions) {}

  async databases(): Promise<string[]> {
    const { url, data, database } = this.options;
    if (url === undefined && data === undefined) {
      throw new UserError('Say what to check, with --data or --url.');
    }
    const directory = data === undefined ? undefined : new DataDirectory(data);
    directory?.requireExisting();
    if (database !== undefined) return [database];
    if (directory) return directory.databaseNames();
    this.target = await connectTo(this.options);
    const rows = await this.target.client.command('SELECT datname FROM pg_database ORDER BY 1');
    return rows.map(([name]) => name!);
  }

  async check(database: string): Promise<Finding[]> {
    try {
      this.target ??= await connectTo({ ...this.options, database });
      await use(this.target.client, database);
      return (await this.target.client.command('CHECK DATABASE')) as unknown as Finding[];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const isDamage = error.message.includes(`SQLCODE=${DAMAGED_SQLCODE}`);
      return [['database', isDamage ? 'damaged' : 'unchecked', error.message]];
    }
  }

  async close(): Promise<void> {
    await this.target?.close();
  }
}

async function use(client: SqlClient, database: string): Promise<void> {
  await client.command('SET ENVIRONMENT DELIMIDENT ON');
  const outcome = await client.run(`DATABASE "${database.replaceAll('"', '""')}"`, WARNINGS_ONLY);
  await client.command('SET ENVIRONMENT DELIMIDENT OFF');
  if (outcome.kind === 'failure') throw new UserError(formatFailure(outcome));
}
