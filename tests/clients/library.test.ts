import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import pg from 'pg';
import { open, QueryError } from '../../dist/index.js';
import { temporaryFolder } from '../support/environment.ts';

const data = temporaryFolder();
let db;
before(async () => {
  db = await open({ data });
  await db.run('CREATE TABLE t (n INT PRIMARY KEY); CREATE TABLE kept (s CHAR(1))');
});
after(() => db.close());

const numbers = async () => (await db.query('SELECT n FROM t ORDER BY n')).rows.map(({ n }) => n);

test('values keep their types', async () => {
  const sql = "SELECT ?::BIGINT AS big, ?::DATE AS day, ?::bytea AS raw, 1.50 AS d, ? = 'a' AS b";
  const { rows } = await db.query(sql, [2n ** 62n, new Date(2020, 5, 30), Uint8Array.of(1), null]);
  assert.deepEqual(rows, [
    { big: 2n ** 62n, day: '2020-06-30', raw: Buffer.of(1), d: '1.50', b: null },
  ]);
});

test('a failure carries its codes, and a result its warnings', async () => {
  await assert.rejects(db.query('SELECT * FROM gone'), QueryError);
  await assert.rejects(db.run('SELECT 1 / 0'), { sqlcode: -1202, sqlstate: '22012' });
  await assert.rejects(db.query('SELECT ?', [undefined]), /Parameter 1 is undefined/);
  const { count, warnings } = await db.query("INSERT INTO kept VALUES ('ab')");
  assert.deepEqual([count, warnings], [1, ['A string was cut to 1 byte.']]);
});

test('columns of one name do not hide each other', async () => {
  const { rows } = await db.query('SELECT 1 AS n, 2 AS n, 3 AS n_2');
  assert.deepEqual(rows, [{ n: 1, n_3: 2, n_2: 3 }]);
});

test('COPY is refused, and the session goes on', async () => {
  for (const sql of ['COPY t FROM STDIN', 'COPY t TO STDOUT']) {
    await assert.rejects(db.query(sql), /no data for COPY/);
    await assert.rejects(db.run(sql), /no data for COPY/);
  }
  assert.deepEqual(await numbers(), []);
});

test('a call from outside a transaction is not rolled back with it', async () => {
  const insert = (n) => db.query('INSERT INTO t VALUES (?)', [n]);
  const failing = db.transaction(async () => {
    await insert(1);
    await insert(1);
  });
  await Promise.all([assert.rejects(failing, { sqlcode: -268, isam: -100 }), insert(2)]);
  await db.transaction(async () => {
    await insert(3);
    await assert.rejects(db.transaction(() => insert(4).then(() => insert(4))));
  });
  assert.deepEqual(await numbers(), [2, 3]);
});

test('other clients connect by the URL, and the data outlasts closing', async () => {
  const client = new pg.Client(db.url);
  await client.connect();
  await client.query('INSERT INTO t VALUES (9)');
  await client.end();
  await assert.rejects(open({ data }), /in use|holds|another/i);

  await db[Symbol.asyncDispose]();
  await assert.rejects(db.query('SELECT 1'), /closed/);
  db = await open({ data });
  assert.equal((await numbers()).at(-1), 9);
});
