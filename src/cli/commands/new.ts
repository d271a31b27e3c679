import fs from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { Command } from 'commander';
import { makeTemporaryDirectory } from '../temporary-directory.ts';
import { checkScript } from '../tester/check-script.ts';
import { Crew } from '../tester/crew.ts';
import { reasonOf, UserError } from '../user-error.ts';

const PACKAGE_ROOT = dirname(createRequire(import.meta.url).resolve('scabbard-db/package.json'));

/** A working, tested module. A new one is a copy of it under another name. */
const TEMPLATE = 'starter';
const TEMPLATE_FOLDER = join(PACKAGE_ROOT, 'examples', TEMPLATE);

/** The name becomes that of a file, an extension and an access method, and starts others. */
const NAME = /^[a-z][a-z0-9_]{0,63}$/;

const TIMEOUT_SECONDS = 120;

export function newCommand(): Command {
  return new Command('new')
    .description('make a folder with a module to start from: a type, an index method and a test')
    .argument('<name>', 'the name of the module and its folder, with a path before it if need be')
    .action(scaffold);
}

async function scaffold(folder: string): Promise<void> {
  const name = basename(resolve(folder));
  if (!NAME.test(name)) {
    throw new UserError(
      `${name} cannot be a name in SQL. Start with a letter, and use up to 64 lower-case letters, ` +
        'digits and _.',
    );
  }

  // It is tried out elsewhere first, so that a name that does not work leaves nothing behind.
  const draft = makeTemporaryDirectory();
  for (const suffix of ['.ts', '.sql']) {
    const text = fs.readFileSync(join(TEMPLATE_FOLDER, TEMPLATE + suffix), 'utf8');
    fs.writeFileSync(join(draft, name + suffix), text.replaceAll(TEMPLATE, name));
  }
  await record(join(draft, `${name}.sql`), name);
  publish(draft, folder);

  console.log(`Made ${join(folder, name)}.ts and its test. In ${folder}, try:

  scabbard test .
  scabbard verify-am ${name}
  scabbard sql --modules .`);
}

async function record(script: string, name: string): Promise<void> {
  const crew = new Crew();
  const options = { update: true, modules: [], timeout: TIMEOUT_SECONDS } as const;
  const { status, explanation = '' } = await checkScript(script, options, crew).finally(() =>
    crew.stop(),
  );
  if (status !== 'FAILED') return;
  const [first = ''] = explanation.split('\n');
  throw new UserError(`A module cannot be called ${name}. ${first.replace(/^.*?error: /, '')}`);
}

function publish(draft: string, folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
    if (fs.readdirSync(folder).some((entry) => !entry.startsWith('.'))) {
      throw new UserError(`${folder} is not empty. Choose another name, or empty it.`);
    }
    const settings = JSON.stringify(editorSettings(folder), null, 2);
    fs.writeFileSync(join(draft, 'tsconfig.json'), `${settings}\n`);
    for (const file of fs.readdirSync(draft))
      fs.copyFileSync(join(draft, file), join(folder, file));
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError(`${folder} could not be made: ${reasonOf(error)}`);
  }
}

/** Only an editor or `tsc` reads these. They point at this installation, so nothing need be installed. */
function editorSettings(folder: string): object {
  const declarations = join(PACKAGE_ROOT, 'dist', 'types', 'udr-api', 'index.d.ts');
  const fromFolder = relative(fs.realpathSync(folder), declarations).replaceAll(sep, '/');
  return {
    compilerOptions: {
      target: 'ES2023',
      module: 'Preserve',
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      allowImportingTsExtensions: true,
      paths: { 'scabbard-db/udr-api': [fromFolder] },
    },
  };
}
