import fs from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { temporaryFolder } from './environment.ts';
import { CLI, run, start } from './processes.ts';

const HOST = '127.0.0.1';

/** Starts the built server on a free port. End it with `stop()`, or `kill()` for a crash. */
export async function startServer({
  data = temporaryFolder(),
  modules = [],
  trust = false,
  env = {},
  options = [],
} = {}) {
  const flags = [...modules.flatMap((dir) => ['--modules', dir]), ...(trust ? ['--trust'] : [])];
  const args = [CLI, 'serve', '--data', data, '--port', '0', ...flags, ...options];
  const { child, output, ended, printed } = start(process.execPath, args, { env });
  const port = Number((await printed(/ready on .*:(\d+)\n/))[1]);
  const password = fs.readFileSync(join(data, 'password'), 'utf8').trim();
  const config = { host: HOST, port, user: 'informix', password, database: 'main', ssl: false };
  const url = `postgres://informix:${password}@${HOST}:${port}/main`;

  function stop(signal = 'SIGTERM') {
    child.kill(signal);
    return ended;
  }

  /** A connected pg client. If the server ends it, its queries fail but nothing else does. */
  async function connect(overrides = {}) {
    const client = new pg.Client({ ...config, ...overrides });
    client.on('error', () => {});
    await client.connect();
    return client;
  }

  /** Runs the real psql with unaligned output and no headings, stopping at the first error. */
  function psql(psqlArgs, options = {}) {
    return run('psql', ['-X', '-w', '-At', '-v', 'ON_ERROR_STOP=1', url, ...psqlArgs], options);
  }

  const kill = () => stop('SIGKILL');
  return { data, port, password, url, pid: child.pid, output, printed, connect, psql, stop, kill };
}

/** The rows of a query, each as an array. */
export async function rowsOf(client, text, values = undefined) {
  return (await client.query({ text, values, rowMode: 'array' })).rows;
}
