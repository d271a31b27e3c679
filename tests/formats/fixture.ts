/**
 * A fixture is a folder `format-N`: the files of a data directory under `data/`, each compressed with
 * gzip, and `answers.json`. It has no password, so each copy gets a new one.
 */
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { ROOT, temporaryFolder } from '../support/environment.ts';
import { rowsOf } from '../support/server.ts';

export const FIXTURES = import.meta.dirname;
export const MODULES = [
  FIXTURES,
  ...['tests/files', 'examples/trigram', 'examples/lo'].map((path) => join(ROOT, path)),
];

export function fixtureNameFor(data) {
  return `format-${/\d+/.exec(fs.readFileSync(join(data, 'format'), 'utf8'))[0]}`;
}

export function pack(data, fixture) {
  fs.rmSync(fixture, { recursive: true, force: true });
  for (const name of filesIn(data)) {
    if (['password', 'server.lock'].includes(name)) continue;
    write(
      join(fixture, 'data', `${name}.gz`),
      gzipSync(fs.readFileSync(join(data, name)), { level: 9 }),
    );
  }
}

/** Gives a new data directory. */
export function unpack(fixture) {
  const data = temporaryFolder();
  for (const name of filesIn(join(fixture, 'data'))) {
    write(
      join(data, name.replace(/\.gz$/, '')),
      gunzipSync(fs.readFileSync(join(fixture, 'data', name))),
    );
  }
  return data;
}

/** Each answer is the rows, as the server's text, or the codes of the error. */
export async function ask(server, questions) {
  const client = await server.connect({ types: { getTypeParser: () => String } });
  const answers = [];
  for (const sql of questions) {
    answers.push({
      sql,
      answer: await rowsOf(client, sql).catch((error) => error.detail ?? error.message),
    });
  }
  await client.end();
  return answers;
}

function filesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(join(folder, name)).isFile());
}

function write(file, bytes) {
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.writeFileSync(file, bytes, { mode: 0o600 });
}
