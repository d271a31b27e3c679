import { existsSync } from 'node:fs';
import { Command, InvalidArgumentError, Option } from 'commander';
import { connectTo, type TargetOptions } from '../client/target.ts';
import { FORMATS, type Format } from '../output/formats.ts';
import { complain } from '../output/visible.ts';
import { findScreen, runPrompt } from '../prompt/prompt.ts';
import { readScript, type EncodingOption, type Script } from '../script/read-script.ts';
import { ScriptRunner, type RunOptions } from '../script/script-runner.ts';
import { streamScript } from '../script/stream-script.ts';
import { Workspace } from '../script/workspace.ts';
import { UserError } from '../user-error.ts';
import { encodingOption, filesOption, modulesOption, urlOption } from './options.ts';

interface SqlOptions extends TargetOptions, EncodingOption, RunOptions {
  readonly format: Format;
  readonly command?: string[];
}

const FORMAT_NAMES = Object.keys(FORMATS).join(', ');
const STANDARD_INPUT = '-';

type Source = Script | typeof STANDARD_INPUT;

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
    .option('-e, --echo', 'print each statement before it runs')
    .option('-a, --abort', 'stop at the first error')
    .option('--shell', 'let the lines of a script that start with ! run in the shell')
    .action(runSql);
}

function parseFormat(name: string): Format {
  if (Object.hasOwn(FORMATS, name)) return FORMATS[name as keyof typeof FORMATS];
  throw new InvalidArgumentError(`There is no format "${name}". Use one of ${FORMAT_NAMES}.`);
}

async function runSql(files: string[], options: SqlOptions): Promise<void> {
  // Reading comes first, so that a misspelt file name stops the run before it changes anything.
  const sources = gatherSources(files, options);
  const screen = sources.length === 1 && sources[0] === STANDARD_INPUT ? findScreen() : undefined;
  const target = await connectTo(options);
  try {
    const runner = new ScriptRunner(new Workspace(target.client, options.format), {
      echo: options.echo,
      abort: options.abort ?? (!screen && process.env.DBACCNOIGN === '1'),
      shell: options.shell ?? screen !== undefined,
      copyInput: options.command && !process.stdin.isTTY ? process.stdin : undefined,
    });
    if (screen) await runPrompt(runner, screen, target.description);
    else for (const source of sources) await runSource(runner, source, options);
    if (target.client.inTransaction) {
      complain('warning: A transaction was still open, so it has been rolled back.');
    }
    if (runner.hasFailed) process.exitCode = 1;
  } finally {
    process.stdin.destroy();
    await target.close();
  }
}

function gatherSources(files: string[], options: SqlOptions): Source[] {
  const commands = options.command;
  if (commands && files.length > 0) throw new UserError('Give either -c or files, not both.');
  if (commands) return commands.map((text) => ({ name: '<command>', text }));
  if (files.length === 0) return [STANDARD_INPUT];
  return files.map((file) => (file === STANDARD_INPUT ? file : readScript(pathOf(file), options)));
}

/** As with DB-Access, the `.sql` may be left out. */
function pathOf(file: string): string {
  return !existsSync(file) && existsSync(`${file}.sql`) ? `${file}.sql` : file;
}

async function runSource(runner: ScriptRunner, source: Source, options: SqlOptions): Promise<void> {
  if (runner.hasEnded) return;
  if (source !== STANDARD_INPUT) return runner.run(source);
  for await (const { script, statements } of streamScript('<stdin>', process.stdin, options)) {
    await runner.run(script, statements);
    if (runner.hasEnded) return;
  }
}
