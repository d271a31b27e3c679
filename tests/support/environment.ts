/** What tests need from the machine they run on. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');

/** Where Debian puts these. */
export const SYSTEM_PYTHON = '/usr/bin/python3';
export const JDBC_DRIVER = '/usr/share/java/postgresql.jar';

const folders = [];
process.on('exit', () => {
  for (const folder of folders) fs.rmSync(folder, { recursive: true, force: true });
});

/** A file of the outside test data, which lies beside the repository. */
export function sharedPath(...parts) {
  return join(ROOT, '..', 'shared', ...parts);
}

/**
 * Options for `test()` that skip it, with the reason, where something it needs is absent:
 * `test('name', needs({ psql: true, shared: 'data/tracks' }), ...)`. CI must not skip, so there an
 * absence throws.
 */
export function needs({
  psql = false,
  psycopg2 = false,
  jdbc = false,
  prlimit = false,
  programs = [],
  shared = undefined,
}) {
  const absent = [];
  if (psql && spawnSync('psql', ['--version']).error) absent.push('psql is not installed');
  if (psycopg2 && spawnSync(SYSTEM_PYTHON, ['-c', 'import psycopg2']).status !== 0) {
    absent.push('psycopg2 is not installed');
  }
  if (jdbc && (spawnSync('javac', ['--version']).error || !fs.existsSync(JDBC_DRIVER))) {
    absent.push('a JDK or the JDBC driver is not installed');
  }
  if (prlimit && spawnSync('prlimit', ['--version']).error) absent.push('prlimit is not installed');
  for (const program of programs) {
    if (spawnSync(program, ['--version']).error) absent.push(`${program} is not installed`);
  }
  if (shared && !fs.existsSync(sharedPath(shared))) absent.push(`../shared/${shared} is absent`);
  if (absent.length === 0) return {};
  if (process.env.CI === 'true') throw new Error(`CI cannot skip a test: ${absent.join(', ')}.`);
  return { skip: absent.join(', ') };
}

/** A folder holding the given files, by relative path. It is removed when the process ends. */
export function temporaryFolder(files = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'scabbard-test-')));
  folders.push(folder);
  for (const [name, contents] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** The environment without what would steer a PostgreSQL client elsewhere. */
export function cleanEnvironment(additions = {}) {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith('PG'));
  return { ...Object.fromEntries(kept), ...additions };
}
