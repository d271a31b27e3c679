/** The disk is made full by a limit on the size of the server's files, which can be lifted again. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { needs, temporaryFolder } from '../support/environment.ts';
import { CLI, run } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { requireSound } from './crash/workload.ts';

const LIMITED = needs({ prlimit: true });
const FULL = { code: '53100', detail: /SQLCODE=-271 ISAM=-131/ };
const MEGABYTE = 2 ** 20;

const server = await startServer({ trust: true });
after(() => server.stop());
const [client, other] = [await server.connect(), await server.connect()];
await client.query(`
  CREATE TABLE numbers (n INT);
  INSERT INTO numbers VALUES ${Array.from({ length: 200 }, (_, n) => `(${n})`).join()};
  CREATE TABLE cargo (id SERIAL PRIMARY KEY, pad LVARCHAR(1000), papers CLOB);
  CREATE VIEW pads (pad) AS SELECT RPAD(a.n || ' ' || b.n, 900, 'x') FROM numbers a, numbers b;
  INSERT INTO cargo (pad) VALUES ('first')`);

async function withRoom(bytes, action) {
  const limit = (size) => execFileSync('prlimit', [`--pid=${server.pid}`, `--fsize=${size}:`]);
  limit(bytes);
  try {
    await action();
  } finally {
    limit('unlimited');
  }
}

async function requireUnharmed() {
  for (const each of [client, other])
    assert.deepEqual(await rowsOf(each, 'SELECT pad FROM cargo'), [['first']]);
  await requireSound(other);
}

const load = (count) => `INSERT INTO cargo (pad) SELECT FIRST ${count} pad FROM pads`;

test(
  'a statement that does not fit fails, at its commit or before, and gives back its room',
  LIMITED,
  () =>
    withRoom(MEGABYTE, async () => {
      for (const count of [3000, 40_000]) {
        await assert.rejects(client.query(load(count)), FULL);
        await requireUnharmed();
        assert.ok(fs.statSync(join(server.data, 'databases', 'main.db-wal')).size < MEGABYTE / 10);
      }
      await assert.rejects(
        client.query('UPDATE cargo SET papers = $1', ['x'.repeat(3 * MEGABYTE)]),
        FULL,
      );
      await other.query("UPDATE cargo SET papers = 'small'");
      await requireUnharmed();
    }),
);

test('a transaction that cannot go on is rolled back whole, and says so', LIMITED, () =>
  withRoom(MEGABYTE, async () => {
    for (const last of [load(40_000), `${load(3000)}; COMMIT WORK`]) {
      await client.query("BEGIN WORK; UPDATE cargo SET pad = 'changed'");
      await assert.rejects(client.query(last), {
        ...FULL,
        where: /whole transaction has been rolled back/,
      });
      await requireUnharmed();
    }
  }),
);

test('with no room at all, reading and rolling back still work', LIMITED, () =>
  withRoom(1, async () => {
    await client.query("BEGIN WORK; INSERT INTO cargo (pad) VALUES ('second'); ROLLBACK WORK");
    for (const sql of [
      'DELETE FROM cargo',
      'CREATE INDEX by_pad ON cargo (pad)',
      'CREATE DATABASE more',
    ]) {
      await assert.rejects(client.query(sql), FULL, sql);
    }
    await requireUnharmed();
    assert.deepEqual(
      fs.readdirSync(join(server.data, 'databases')).filter((name) => name.startsWith('more')),
      [],
    );
  }),
);

test('a sort or a temporary table that does not fit fails alone', LIMITED, () =>
  withRoom(MEGABYTE, async () => {
    await client.query("SET ENVIRONMENT WORK_MEMORY '1MB'");
    await assert.rejects(client.query('SELECT pad FROM pads ORDER BY 1'), FULL);
    await assert.rejects(client.query('SELECT pad FROM pads INTO TEMP kept'), FULL);
    await requireUnharmed();
  }),
);

test('once there is room, the same work succeeds', LIMITED, async () => {
  await client.query(load(3000));
  assert.deepEqual(await rowsOf(other, 'SELECT COUNT(*)::INT FROM cargo'), [[3001]]);
  await requireSound(other);
});

test('a backup that does not fit leaves nothing', LIMITED, async () => {
  const parent = temporaryFolder();
  const backup = [process.execPath, CLI, 'backup', join(parent, 'copy'), '--data', server.data];
  const { status, stderr } = await run('prlimit', [`--fsize=${MEGABYTE}`, ...backup]);
  assert.match(stderr, /No backup was made.*disk has room/);
  assert.equal(status, 1);
  assert.deepEqual(fs.readdirSync(parent), []);
});
