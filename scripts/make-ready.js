// Installs what is missing and builds, so that `npm start` and `npm test` work on a fresh clone.
// It has to run before anything is installed, so it imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');

function readJson(...path) {
  const file = join(root, ...path);
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
}

/** npm writes its record of what is installed last, so an interrupted install does not count. */
function isInstalled() {
  const installed = readJson('node_modules', '.package-lock.json')?.packages ?? {};
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, wanted]) =>
      path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

if (!isInstalled()) {
  console.error('Installing dependencies. Compiling SQLite can take a few minutes.');
  // Its output goes to standard error, so that standard output is the command's alone.
  const options = { cwd: root, shell: true, stdio: ['ignore', 2, 2] };
  const { status } = spawnSync('npm install --no-save --include=dev', options);
  if (status !== 0) process.exit(status ?? 1);
}

// A build takes about as long as finding out whether one is needed.
await import('./build.js');
