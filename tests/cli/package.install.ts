/** Run by `npm run test:package`. Each install may compile SQLite, which takes minutes. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT, temporaryFolder } from '../support/environment.ts';
import { run } from '../support/processes.ts';

const PROJECT = {
  'package.json': '{ "private": true, "type": "module" }',
  'm.ts': `
    import { mi_get_integer, ref } from 'scabbard-db/udr-api';
    export function answer(): number {
      const n = ref<number>();
      mi_get_integer(Uint8Array.of(0, 0, 0, 42), n);
      return n.value!;
    }`,
  'library.ts': `
    import { open } from 'scabbard-db';
    await using db = await open({ modules: ['.'] });
    const { rows } = await db.query<{ n: number }>('SELECT ?::INT AS n', [42]);
    console.log(rows[0]!.n.toFixed(1));`,
  'a.sql': `
    CREATE FUNCTION answer() RETURNING INT EXTERNAL NAME 'm(answer)' LANGUAGE JAVASCRIPT;
    SELECT answer() AS n;`,
};

async function succeed(cwd, command, ...args) {
  const { status, stdout, stderr } = await run(command, args, { cwd });
  assert.equal(status, 0, `${command} ${args.join(' ')}\n${stdout}${stderr}`);
  return stdout;
}

/** A repository of the work tree as it is now, whether committed or not. */
async function snapshotRepository() {
  const folder = temporaryFolder();
  const listing = await succeed(ROOT, 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  for (const file of listing.split('\0')) {
    if (file === '' || !fs.existsSync(join(ROOT, file))) continue;
    fs.mkdirSync(dirname(join(folder, file)), { recursive: true });
    fs.copyFileSync(join(ROOT, file), join(folder, file));
  }
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
  await succeed(folder, 'git', 'init');
  await succeed(folder, 'git', 'add', '.');
  await succeed(folder, 'git', ...author, 'commit', '--message', 'Snapshot');
  return folder;
}

async function assertInstallWorks(specifier) {
  const project = temporaryFolder(PROJECT);
  await succeed(project, 'npm', 'install', specifier);
  const scabbard = join(project, 'node_modules', '.bin', 'scabbard');
  const args = ['sql', '--modules', '.', '--format', 'csv', 'a.sql'];
  assert.equal(await succeed(project, scabbard, ...args), 'n\n42\n');

  // The declarations must be there too, and whole.
  const tsc = join(ROOT, 'node_modules', '.bin', 'tsc');
  const nodeTypes = ['--typeRoots', join(ROOT, 'node_modules', '@types'), '--types', 'node'];
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--outDir', 'out'];
  await succeed(project, tsc, ...options, ...nodeTypes, 'm.ts', 'library.ts');
  assert.equal(await succeed(project, process.execPath, join('out', 'library.js')), '42.0\n');
}

describe(
  'an installed package loads a TypeScript module, and is a library',
  { concurrency: true },
  () => {
    let repository;
    before(async () => (repository = await snapshotRepository()));

    test('from npm pack', async () => {
      const folder = temporaryFolder();
      await succeed(ROOT, 'npm', 'pack', '--pack-destination', folder);
      await assertInstallWorks(join(folder, fs.readdirSync(folder)[0]));
    });

    test('from a git URL', () => assertInstallWorks(`git+${pathToFileURL(repository)}`));
  },
);
