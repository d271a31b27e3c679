import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rowsOf, startServer } from '../support/server.ts';

test('100 connections work at once, and the next is refused until one leaves', async (t) => {
  const server = await startServer({ trust: true, options: ['--max-connections', '100'] });
  t.after(() => server.stop());
  const clients = await Promise.all(Array.from({ length: 100 }, () => server.connect()));
  await clients[0].query('CREATE TABLE t (n INT PRIMARY KEY)');
  await Promise.all(
    clients.map((client, n) => client.query(`SET LOCK MODE TO WAIT; INSERT INTO t VALUES (${n})`)),
  );
  const sums = await Promise.all(
    clients.map((client) => rowsOf(client, 'SELECT SUM(n)::INT FROM t')),
  );
  assert.deepEqual(sums.flat(2), Array(100).fill(4950));

  await assert.rejects(server.connect(), { code: '53300', message: /--max-connections/ });
  await clients[0].end();
  await server.printed(/"msg":"disconnected"/, 'stderr');
  await server.connect();
});

test("the server's time limits are what a session starts with", async (t) => {
  const options = ['--statement-timeout', '90000', '--idle-transaction-timeout', '120000'];
  const server = await startServer({ trust: true, options });
  t.after(() => server.stop());
  const SHOW = `SELECT current_setting('statement_timeout'), current_setting('idle_in_transaction_session_timeout')`;
  const client = await server.connect();
  await client.query('SET statement_timeout = 0; RESET statement_timeout');
  assert.deepEqual(await rowsOf(client, SHOW), [['90s', '2min']]);
  const own = await server.connect({ options: '-c statement_timeout=1h' });
  assert.deepEqual(await rowsOf(own, SHOW), [['1h', '2min']]);
});

test('a sort and a join of ten times WORK_MEMORY complete where they do not fit in memory', async (t) => {
  const ROWS = 100_000;
  const server = await startServer({ trust: true, options: ['--session-memory', '80'] });
  t.after(() => server.stop());
  const client = await server.connect();
  await client.query(`CREATE TABLE wide (n INT, note LVARCHAR);
    INSERT INTO wide SELECT n, LPAD(MOD(n * 7919, ${ROWS}), 1000, '0') FROM generate_series(1, ${ROWS}) AS g(n)`);

  // 7919 is prime, so the notes are the numbers below ROWS, each once, in 100 MB.
  const ANSWERS = {
    [`SELECT SKIP ${ROWS - 2} note::INT FROM wide ORDER BY note`]: [[ROWS - 2], [ROWS - 1]],
    'SELECT COUNT(*)::INT FROM wide a JOIN wide b ON a.note = b.note': [[ROWS]],
  };
  for (const [sql, rows] of Object.entries(ANSWERS)) {
    await client.query("SET ENVIRONMENT WORK_MEMORY '10MB'");
    assert.deepEqual(await rowsOf(client, sql), rows);
    await client.query("SET ENVIRONMENT WORK_MEMORY '1GB'");
    await assert.rejects(client.query(sql), { code: '53200' });
  }
});

test('a statement that needs too much is refused, and its transaction goes on', async (t) => {
  const server = await startServer({ trust: true, options: ['--session-memory', '64'] });
  t.after(() => server.stop());
  const client = await server.connect();
  await client.query(
    'BEGIN; CREATE TABLE t (n INT); INSERT INTO t SELECT * FROM generate_series(1, 1000)',
  );
  const REFUSALS = new Map([
    [`SELECT '${'x'.repeat(65 * 2 ** 20)}'`, /over the limit of 67108864/],
    [`SELECT n FROM t WHERE LPAD(n, 60, 'a') ~ '^(a+)+$'`, /takes too long/],
    [
      'WITH r(n) AS (SELECT 1 UNION ALL SELECT r.n FROM r, t) SELECT COUNT(*) FROM r',
      /64 MB of memory/,
    ],
  ]);
  for (const [sql, message] of REFUSALS) {
    await assert.rejects(client.query(sql), { severity: 'ERROR', message });
    assert.deepEqual(await rowsOf(client, 'SELECT COUNT(*)::INT FROM t'), [[1000]]);
  }
});
