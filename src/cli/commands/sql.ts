import { buffer } from 'node:stream/consumers';
import { Command, InvalidArgumentError, Option } from 'commander';
import { connectTo, type TargetOptions } from '../client/target.ts';
import { FORMATS, type Format } from '../output/formats.ts';
import { runPrompt } from '../prompt.ts';
import {
  decodeScript,
  readScript,
  type EncodingOption,
  type Script,
} from '../script/read-script.ts';
import { ScriptRunner } from '../script/script-runner.ts';
import { UserError } from '../user-error.ts';
import { encodingOption, filesOption, modulesOption, urlOption } from './options.ts';

interface SqlOptions extends TargetOptions, EncodingOption {
  readonly format: Format;
  readonly command?: string[];
}

const FORMAT_NAMES = Object.keys(FORMATS).join(', ');

export function sqlCommand(): Command {
  return new Command('sql')
    .description('run SQL from files, from -c, from standard input, or at a prompt')
    .argument('[file...]', 'scripts to run in order on one connection; - is standard input')
    .addOption(urlOption())
    .option('--data <dir>', 'a data directory; with neither this nor --url, a throw-away one')
    .option('--database <name>', 'the database to connect to')
    .addOption(modulesOption())
    .addOption(filesOption())
    .addOption(encodingOption())
    .addOption(
      new Option('--format <name>', `one of ${FORMAT_NAMES}`)
        .argParser(parseFormat)
        .default(FORMATS.table, 'table'),
    )
    .option('-c, --command <sql>', 'SQL to run; may be repeated', (sql, earlier?: string[]) => [
      ...(earlier ?? []),
      sql,
    ])
    .action(runSql);
}

function parseFormat(name: string): Format {
  if (Object.hasOwn(FORMATS, name)) return FORMATS[name as keyof typeof FORMATS];
  const problem =
    name === 'geojson'
      ? 'The geojson format is not supported, as there are no spatial types.'
      : `There is no format "${name}".`;
  throw new InvalidArgumentError(`${problem} Use one of ${FORMAT_NAMES}.`);
}

async function runSql(files: string[], options: SqlOptions): Promise<void> {
  // Reading comes first, so that a misspelt file name stops the run before it changes anything.
  const scripts = await gatherScripts(files, options);
  const target = await connectTo(options);
  try {
    const copyInput = options.command && !process.stdin.isTTY ? process.stdin : undefined;
    const runner = new ScriptRunner(target.client, options.format, copyInput);
    if (scripts) for (const script of scripts) await runner.run(script);
    else await runPrompt(runner, target.description);
    if (target.client.inTransaction) {
      console.error('warning: A transaction was still open, so it has been rolled back.');
    }
    if (runner.hasFailed) process.exitCode = 1;
  } finally {
    process.stdin.destroy();
    await target.close();
  }
}

/** Returns nothing if the SQL is to come from a person at a terminal. */
async function gatherScripts(files: string[], options: SqlOptions): Promise<Script[] | undefined> {
  const commands = options.command;
  if (commands && files.length > 0) throw new UserError('Give either -c or files, not both.');
  if (commands) return commands.map((text) => ({ name: '<command>', text }));
  if (files.length === 0)
    return process.stdin.isTTY ? undefined : [await readStandardInput(options)];

  const scripts: Script[] = [];
  for (const file of files)
    scripts.push(file === '-' ? await readStandardInput(options) : readScript(file, options));
  return scripts;
}

async function readStandardInput(option: EncodingOption): Promise<Script> {
  return decodeScript('<stdin>', await buffer(process.stdin), option);
}
