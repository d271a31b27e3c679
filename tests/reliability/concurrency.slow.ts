/** Scripted interleavings over real connections. docs/transactions.md makes the promises. */
import assert from 'node:assert/strict';
import { after, beforeEach, test } from 'node:test';
import { Random } from '../../src/cli/verifier/random.ts';
import { rowsOf, startServer } from '../support/server.ts';
import { MODULES, requireSound } from './crash/workload.ts';

const ACCOUNTS = 400;
const TOTAL = 100 * ACCOUNTS;
const STALE = { code: '40001', detail: /SQLCODE=-244/ };

const server = await startServer({ trust: true, modules: [MODULES] });
after(() => server.stop());
const [a, b, c] = [await server.connect(), await server.connect(), await server.connect()];

const valueOf = async (client, sql) => (await rowsOf(client, sql))[0][0];
const balance = (client, id = 1) => valueOf(client, `SELECT balance FROM account WHERE id = ${id}`);
const add = (amount, id = 1) => `UPDATE account SET balance = balance + ${amount} WHERE id = ${id}`;

/** The table has several pages, and its index several leaves. */
beforeEach(async () => {
  for (const client of [a, b, c]) {
    await client.query('ROLLBACK WORK').catch(() => {});
    await client.query('SET ISOLATION TO COMMITTED READ');
  }
  await a.query(`
    DROP TABLE IF EXISTS account;
    CREATE TABLE account (id INT PRIMARY KEY, balance INT, holder CHAR(60));
    CREATE INDEX by_balance ON account (balance, holder);
    INSERT INTO account VALUES ${Array.from({ length: ACCOUNTS }, (_, id) => `(${id}, 100, RPAD('${id}', 60, '.'))`)}`);
});

/** Sends a statement, and returns once it waits for a lock. `outcome` is its result or its error. */
async function blocked(client, sql) {
  let hasEnded = false;
  const outcome = client
    .query(sql)
    .catch((error) => error)
    .finally(() => (hasEnded = true));
  const waiting = `SELECT 1 FROM syslocks WHERE owner = ${client.processID} AND NOT granted`;
  while ((await rowsOf(c, waiting)).length === 0) assert.ok(!hasEnded, `It did not wait: ${sql}`);
  return { outcome };
}

test('transfers keep their total, for every reader and by every path', async () => {
  const expected = Array(ACCOUNTS).fill(100);
  const transfers = async (client, random) => {
    for (let count = 0; count < 40; count++) {
      const [from, to, amount] = [random.below(ACCOUNTS), random.below(ACCOUNTS), random.below(50)];
      for (const sql of ['BEGIN WORK', add(-amount, from), add(amount, to)])
        await client.query(sql);
      const commits = random.percent(75);
      await client.query(commits ? 'COMMIT WORK' : 'ROLLBACK WORK');
      if (!commits) continue;
      expected[from] -= amount;
      expected[to] += amount;
    }
  };
  let isDone = false;
  const audits = async () => {
    do {
      for (const hint of ['FULL(account)', 'INDEX(account by_balance)']) {
        const sum = `SELECT {+${hint}} SUM(balance)::INT FROM account WHERE balance > -10000`;
        assert.equal(await valueOf(c, sum), TOTAL);
      }
    } while (!isDone);
  };
  const writers = Promise.all([transfers(a, new Random(1)), transfers(b, new Random(2))]);
  await Promise.all([writers.finally(() => (isDone = true)), audits()]);
  assert.deepEqual((await rowsOf(c, 'SELECT balance FROM account ORDER BY id')).flat(), expected);
  await requireSound(c);
});

const LATEST = [
  'DIRTY READ',
  'COMMITTED READ',
  'COMMITTED READ LAST COMMITTED',
  'CURSOR STABILITY',
];
const BEGINNINGS = [
  ...[...LATEST, 'REPEATABLE READ'].map((level) => `SET ISOLATION TO ${level}; BEGIN WORK`),
  'SET ISOLATION TO COMMITTED READ RETAIN UPDATE LOCKS; BEGIN WORK',
  ...['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'].map(
    (level) => `BEGIN WORK; SET TRANSACTION ISOLATION LEVEL ${level}`,
  ),
];

for (const begin of BEGINNINGS) {
  const keepsSnapshot = /REPEATABLE|SERIALIZABLE/.test(begin);
  test(`${begin}: no dirty read, and ${keepsSnapshot ? 'one snapshot' : 'the latest commits'}`, async () => {
    const seen = async () => [
      await balance(b),
      await valueOf(b, 'SELECT COUNT(*)::INT FROM account WHERE balance < 200'),
    ];
    await a.query(`BEGIN WORK; ${add(5)}; INSERT INTO account (id, balance) VALUES (-1, 0)`);
    await b.query(begin);
    assert.deepEqual(await seen(), [100, ACCOUNTS]);
    await a.query('COMMIT WORK');
    assert.deepEqual(await seen(), keepsSnapshot ? [100, ACCOUNTS] : [105, ACCOUNTS + 1]);
    if (keepsSnapshot) await assert.rejects(b.query(add(1, 2)), STALE);
    else await b.query(add(1, 2));
  });
}

test('an update that has waited builds on what was committed meanwhile', async () => {
  await a.query(`BEGIN WORK; ${add(5)}`);
  const { outcome } = await blocked(b, add(7));
  await a.query('COMMIT WORK');
  assert.equal((await outcome).rowCount, 1);
  assert.equal(await balance(c), 112);
});

test('FOR UPDATE makes reading and then writing safe, and cannot go stale', async () => {
  const read = 'SELECT balance FROM account WHERE id = 1 FOR UPDATE';
  await a.query(`BEGIN WORK; ${read}`);
  await b.query('SET ISOLATION TO REPEATABLE READ; BEGIN WORK');
  const { outcome } = await blocked(b, read);
  await a.query('UPDATE account SET balance = 105 WHERE id = 1; COMMIT WORK');
  assert.deepEqual((await outcome).rows, [{ balance: 105 }]);
  await b.query('UPDATE account SET balance = 112 WHERE id = 1; COMMIT WORK');
  assert.equal(await balance(c), 112);
});

test('REPEATABLE READ allows no write skew, even to a writer that has waited', async () => {
  for (const client of [a, b]) {
    await client.query(
      'SET ISOLATION TO REPEATABLE READ; BEGIN WORK; SELECT SUM(balance) FROM account',
    );
  }
  await a.query(add(-200, 1));
  const { outcome } = await blocked(b, add(-200, 2));
  await a.query('COMMIT WORK');
  assert.equal((await outcome).code, STALE.code);
  assert.equal(await balance(c, 2), 100);
});

test('REPEATABLE READ keeps its snapshot although its first read failed', async () => {
  await b.query('SET ISOLATION TO REPEATABLE READ; BEGIN WORK');
  await assert.rejects(b.query('SELECT 1 / (balance - 100) FROM account WHERE id = 1'), {
    code: '22012',
  });
  await a.query(add(5));
  assert.equal(await balance(b), 100);
});

test('REPEATABLE READ has no snapshot yet after a write that was refused its turn', async (t) => {
  t.after(() => b.query('SET LOCK MODE TO WAIT'));
  await a.query(`BEGIN WORK; ${add(5)}`);
  await b.query('SET LOCK MODE TO NOT WAIT; SET ISOLATION TO REPEATABLE READ; BEGIN WORK');
  await assert.rejects(b.query(add(7)), { detail: /ISAM=-113/ });
  await a.query('COMMIT WORK');
  await b.query(`${add(7)}; COMMIT WORK`);
  assert.equal(await balance(c), 112);
});

test('pages that a writer has spilled and read back are not seen by others, nor kept after a rollback', async () => {
  const sum = 'SELECT {+FULL(account)} SUM(balance)::INT FROM account';
  // A savepoint writes the pages out, as there are many, and the scan puts them in the shared cache.
  await a.query(
    'ALTER TABLE account ADD ballast CHAR(1000); UPDATE account SET ballast = RPAD(id, 1000, "x")',
  );
  await b.query(`SET ISOLATION TO REPEATABLE READ; BEGIN WORK; ${sum}`);
  for (const [ending, total] of [
    ['ROLLBACK WORK', TOTAL],
    ['COMMIT WORK', TOTAL + ACCOUNTS],
  ]) {
    await a.query(
      'BEGIN WORK; UPDATE account SET balance = 101; SAVEPOINT s; UPDATE account SET balance = 0; SAVEPOINT t',
    );
    assert.deepEqual([await valueOf(a, sum), await valueOf(c, sum)], [0, TOTAL]);
    await a.query('ROLLBACK WORK TO SAVEPOINT s');
    assert.deepEqual([await valueOf(a, sum), await valueOf(c, sum)], [TOTAL + ACCOUNTS, TOTAL]);
    await a.query(ending);
    for (const client of [a, c]) assert.equal(await valueOf(client, sum), total);
    assert.equal(await valueOf(b, sum), TOTAL);
  }
});

test('a cached plan follows the definitions of others', async () => {
  const find = () =>
    b.query({ name: 'find', text: 'SELECT id FROM account WHERE balance = $1', values: [105] });
  await a.query(add(5));
  const changes = [
    'DROP INDEX by_balance',
    'ALTER TABLE account ADD opened DATE BEFORE id',
    'BEGIN WORK; CREATE INDEX by_balance ON account (balance DESC)',
    'ROLLBACK WORK',
    'CREATE CLUSTER INDEX by_balance ON account (balance DESC)',
    'DROP TABLE account; CREATE TABLE account (balance INT, id INT); INSERT INTO account VALUES (105, 1)',
  ];
  for (const sql of ['SELECT 1', ...changes]) {
    await a.query(sql);
    assert.deepEqual((await find()).rows, [{ id: 1 }], sql);
  }
  await a.query('DROP TABLE account');
  await assert.rejects(find(), { code: '42P01' });
});

test('a running query goes on in its snapshot while its table is emptied and dropped', async () => {
  // The result is far more than the connection can hold, so the query stands still while unread.
  const socket = b.connection.stream;
  const started = new Promise((resolve) => socket.once('data', () => resolve(socket.pause())));
  const result = rowsOf(
    b,
    `SELECT {+INDEX(x by_balance)} x.balance, RPAD(y.holder, 400) FROM account x, account y WHERE x.balance > 0 AND y.id < 100`,
  );
  await started;
  await a.query(
    'UPDATE account SET balance = 0; DROP INDEX by_balance; TRUNCATE account; DROP TABLE account',
  );
  socket.resume();
  assert.equal(
    (await result).reduce((sum, [each]) => sum + each, 0),
    100 * TOTAL,
  );
});

test('a write that waited for a definition keeps the new index and constraint', async () => {
  await a.query('BEGIN WORK; CREATE UNIQUE INDEX by_holder ON account (holder)');
  const { outcome } = await blocked(b, "UPDATE account SET holder = 'twin' WHERE id < 2");
  await a.query('COMMIT WORK');
  assert.equal((await outcome).code, '23505');
  await requireSound(c);
});

test('a deadlock fails one side at once, and the other goes on after its rollback', async () => {
  await a.query("CREATE TABLE paper (body CLOB); INSERT INTO paper VALUES ('....')");
  await a.query('CREATE EXTENSION lo');
  const open = "SELECT lo_write(lo_open(body::BLOB, 'write'), 0, 'ok') FROM paper";
  await a.query(`BEGIN WORK; ${add(5)}`);
  await b.query(`BEGIN WORK; ${open}`);
  const { outcome } = await blocked(b, add(7));
  await assert.rejects(a.query(open), { code: '40P01' });
  await a.query('ROLLBACK WORK');
  assert.equal((await outcome).rowCount, 1);
  await b.query('COMMIT WORK');
  assert.deepEqual([await balance(c), await valueOf(c, 'SELECT body FROM paper')], [107, 'ok..']);
});

test('a client that vanishes, writing or waiting, leaves nothing and holds up nobody', async () => {
  const [writer, waiter] = [await server.connect(), await server.connect()];
  await writer.query(
    'BEGIN WORK; UPDATE account SET balance = 0; CREATE TABLE litter (n INT); SAVEPOINT s',
  );
  await blocked(waiter, `BEGIN WORK; ${add(1000)}`);
  const { outcome } = await blocked(b, add(7));
  waiter.connection.stream.resetAndDestroy();
  writer.connection.stream.destroy();
  assert.equal((await outcome).rowCount, 1);
  assert.equal(await valueOf(c, 'SELECT SUM(balance)::INT FROM account'), TOTAL + 7);
  await assert.rejects(c.query('SELECT * FROM litter'), { code: '42P01' });
  await requireSound(c);
});

test('sessions that each first use a package, privately, come to share one copy of it', async () => {
  const point = (x) => `ST_Point(${x}, 0, 0)`;
  const systems = 'SELECT COUNT(*)::INT FROM spatial_references';
  const count = await valueOf(a, systems);
  await b.query(`SELECT ${point(1)} AS g INTO TEMP mine`);
  await c.query(
    `SET ISOLATION TO REPEATABLE READ; BEGIN WORK; SELECT ST_X(${point(1)}) FROM account`,
  );

  // The first to share it rolls back, while the second waits to do the same.
  await a.query('BEGIN WORK; CREATE TABLE lost (g ST_Point)');
  const { outcome } = await blocked(
    b,
    'CREATE TABLE spot (g ST_Point); INSERT INTO spot SELECT g FROM mine',
  );
  await a.query('ROLLBACK WORK');
  assert.ok(!((await outcome) instanceof Error));
  await a.query(
    `INSERT INTO spatial_references (srid, description) VALUES (999, 'ours'); INSERT INTO spot VALUES (${point(2)})`,
  );

  assert.equal(await valueOf(c, systems), count);
  await c.query('COMMIT WORK');
  for (const client of [a, b, c]) {
    assert.equal(await valueOf(client, systems), count + 1);
    assert.deepEqual(await rowsOf(client, 'SELECT ST_X(g) FROM spot ORDER BY 1'), [[1], [2]]);
  }
  await c.query(add(1));
  assert.equal(await valueOf(a, systems), count + 1);
  await requireSound(c);
});
