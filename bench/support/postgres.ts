/** A throw-away cluster of Debian's PostgreSQL, on a free loopback port. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

const BIN = process.env.PG_BIN ?? '/usr/lib/postgresql/15/bin';
const HOST = '127.0.0.1';

/** `settings` are given to the server as `-c name=value`. End it with `stop()`. */
export async function startPostgres(settings: Record<string, string> = {}) {
  if (!fs.existsSync(join(BIN, 'initdb'))) {
    throw new Error(
      `PostgreSQL is not in ${BIN}. Install postgresql-15 and postgresql-15-postgis-3, or set PG_BIN.`,
    );
  }
  const owner = unprivilegedUser();
  const data = fs.mkdtempSync(join(tmpdir(), 'scabbard-postgres-'));
  if (owner) fs.chownSync(data, owner.uid, owner.gid);
  const asOwner = { ...owner, cwd: data };
  const init = ['-D', data, '-U', 'postgres', '-A', 'trust', '-E', 'UTF8', '--no-locale', '-N'];
  execFileSync(join(BIN, 'initdb'), init, asOwner);

  const port = await freePort();
  const all = { listen_addresses: HOST, unix_socket_directories: '', port, ...settings };
  const flags = Object.entries(all).flatMap(([name, value]) => ['-c', `${name}=${value}`]);
  const server = spawn(join(BIN, 'postgres'), ['-D', data, ...flags], asOwner);
  const ended = once(server, 'close');
  const abandon = () => server.kill('SIGQUIT');
  process.on('exit', abandon);
  await ready(server);

  async function connect() {
    const client = new pg.Client({ host: HOST, port, user: 'postgres', database: 'postgres' });
    client.on('error', () => {});
    await client.connect();
    return client;
  }

  async function stop() {
    process.off('exit', abandon);
    abandon();
    await ended;
    fs.rmSync(data, { recursive: true, force: true });
  }

  return { port, pid: server.pid, connect, stop };
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

async function freePort() {
  const probe = createServer().listen(0, HOST);
  await once(probe, 'listening');
  const { port } = probe.address() as { port: number };
  await once(probe.close(), 'close');
  return port;
}

function ready(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    server.stderr.setEncoding('utf8').on('data', (text) => {
      log = (log + text).slice(-4000);
      if (log.includes('ready to accept connections')) resolve(undefined);
    });
    server.once('close', () => reject(new Error(`PostgreSQL did not start:\n${log}`)));
  });
}
