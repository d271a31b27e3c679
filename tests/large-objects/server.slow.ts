/** Large objects over real connections. MEGABYTES=1024 gives the big object its full size. */
import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { needs } from '../support/environment.ts';
import { rowsOf, startServer } from '../support/server.ts';

const MEGABYTES = Number(process.env.MEGABYTES ?? 320);
const modules = ['examples/lo', 'tests/large-objects/modules'];

let server = await startServer({ modules });
let client = await server.connect();
after(() => server.stop());
await client.query(
  'CREATE EXTENSION lo; CREATE EXTENSION bulk; CREATE TABLE t (id INT, b BLOB, c CLOB)',
);

const only = async (connection, sql) => (await rowsOf(connection, sql))[0][0];
const open = (connection, id) =>
  only(connection, `SELECT lo_open(b, 'write ranges') FROM t WHERE id = ${id}`);
const stored = (file) => fs.statSync(join(server.data, 'databases', file)).size;

test('a big object is written in little memory, and a small write to it stores little', async (t) => {
  await client.query('INSERT INTO t (id, b) VALUES (1, lo_create())');
  const fd = await open(client, 1);
  await client.query(`SELECT fill(${fd}, ${MEGABYTES})`);
  if (process.platform === 'linux') {
    const peak =
      /VmHWM:\s*(\d+)/.exec(fs.readFileSync(`/proc/${server.pid}/status`, 'utf8'))[1] / 1024;
    t.diagnostic(`peak memory ${Math.round(peak)} MB`);
    assert.ok(peak < 300);
  }
  await assert.rejects(client.query('SELECT b FROM t'), /LOTOFILE/);

  const [file, log] = ['main.db', 'main.db-wal'];
  await client.query(`SELECT lo_write(${fd}, 0, 'a')`);
  assert.ok(stored(log) <= 64 * 2 ** 20, 'the next commit cuts the log back');

  // With no connection left, the log is folded into the database and starts empty.
  await client.query('CLOSE DATABASE; DATABASE main');
  const again = await open(client, 1);
  const border = 100 * 2 ** 20;
  const started = performance.now();
  await client.query(`SELECT lo_write(${again}, ${border - 1}, '--')`);
  t.diagnostic(`small write ${Math.round(performance.now() - started)} ms`);
  assert.ok(stored(log) < 256 * 1024);
  assert.equal(await only(client, `SELECT lo_read(${again}, ${border - 2}, 4)`), 'v--w');

  // The space of a deleted object is used again.
  const before = stored(file);
  await client.query(`SELECT lo_close(${again}); UPDATE t SET b = lo_create()`);
  await client.query(
    `SELECT fill(${await open(client, 1)}, 20); CLOSE DATABASE; DATABASE main; DELETE FROM t`,
  );
  assert.ok(stored(file) - before < 2 ** 20, `grew from ${before} to ${stored(file)}`);
});

test('a BLOB is bytea and a CLOB is text, as parameters and as results', async () => {
  const values = [randomBytes(100_000), 'Tromsø\n'.repeat(20_000)];
  const insert = { name: 'insert', text: 'INSERT INTO t VALUES (2, $1, $2)', values };
  await client.query(insert);
  await client.query(insert);
  assert.deepEqual(await rowsOf(client, 'SELECT b, c FROM t'), [values, values]);
  assert.equal(await only(client, 'SELECT COUNT(*)::INT FROM syslargeobjects'), 4);
  await client.query('DELETE FROM t');
});

for (const format of ['text', 'csv', 'binary']) {
  test(`COPY carries the contents as ${format}`, needs({ psql: true }), async () => {
    const values = [Buffer.from([0, 92, 255]), 'a\t"b"\n\\ø'];
    await client.query('INSERT INTO t VALUES (3, $1, $2)', values);
    const copy = (way) => [
      '-c',
      `\\copy t ${way} '${join(server.data, 'copied')}' WITH (FORMAT ${format})`,
    ];
    const { stderr } = await server.psql([...copy('TO'), ...copy('FROM')]);
    assert.equal(stderr, '');
    assert.deepEqual(await rowsOf(client, 'SELECT b, c FROM t'), [values, values]);
    await client.query('DELETE FROM t');
  });
}

test('connections that write and commit at once lose nothing', async () => {
  await client.query('INSERT INTO t (id, b) VALUES (4, lo_create())');
  const writing = [0, 1, 2].map(async (lane) => {
    const writer = await server.connect();
    const fd = await open(writer, 4);
    for (let at = lane; at < 90; at += 3)
      await writer.query(`SELECT lo_write(${fd}, ${at}, '${lane}')`);
    await writer.end();
  });
  await Promise.all(writing);
  assert.equal(await only(client, 'SELECT b::CLOB FROM t'), '012'.repeat(30));
});

test('a lost client or a dead thread gives up its locks and its changes', async () => {
  const fd = await open(client, 4);
  const endings = [
    (lost) => lost.connection.stream.destroy(),
    (lost) => assert.rejects(lost.query('SELECT die()')),
  ];
  for (const end of endings) {
    const lost = await server.connect();
    await lost.query(`BEGIN WORK; SELECT lo_write(${await open(lost, 4)}, 0, 'lost')`);
    const reading = only(client, `SELECT lo_read(${fd}, 0, 4)`);
    await end(lost);
    assert.equal(await reading, '0120');
  }
});

test('a crash keeps what was committed, and no object that nothing refers to', async () => {
  const fd = await open(client, 4);
  await client.query(`SELECT lo_write(${fd}, 0, 'kept'), lo_create()`);
  assert.equal(await only(client, 'SELECT COUNT(*)::INT FROM syslargeobjects WHERE refcnt = 0'), 1);
  await client.query(`BEGIN WORK; SELECT lo_write(${fd}, 2, 'lost')`);
  await server.kill();
  server = await startServer({ data: server.data, modules });
  client = await server.connect();
  assert.deepEqual(await rowsOf(client, 'SELECT size::INT, refcnt FROM syslargeobjects'), [
    [90, 1],
  ]);
  assert.match(await only(client, 'SELECT b::CLOB FROM t'), /^kept12/);
});
