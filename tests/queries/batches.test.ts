/** A load goes in batches. It must end as the same rows would if they were inserted one by one. */
import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { test } from 'node:test';
import { from as copyFrom } from 'pg-copy-streams';
import { Random } from '../../src/cli/verifier/random.ts';
import { rowsOf, startServer } from '../support/server.ts';

const ROWS = 700;
const SETUP = `
  CREATE TABLE t (a INT PRIMARY KEY, b INT UNIQUE, c INT NOT NULL, d INT CHECK (d >= 0));
  CREATE INDEX by_c ON t (c DESC);
  CREATE TABLE staged (line INT, a VARCHAR(9), b INT, c INT, d INT)`;

/** Each spoils a row, and says how that shows. */
const FAULTS = [
  { spoil: { a: 0 }, message: /already has a row with a = 0/ },
  { spoil: { b: 0 }, message: /already has a row with b = 0/ },
  { spoil: { c: '\\N' }, message: /t\.c cannot be NULL/ },
  { spoil: { d: -1 }, message: /breaks the check constraint/ },
  { spoil: { a: 'x' }, message: /is not a number/, column: 'column a\n' },
];

function copy(client, table, rows) {
  const text = rows.map((row) => `${Object.values(row).join('\t')}\n`).join('');
  return pipeline(Readable.from([text]), client.query(copyFrom(`COPY ${table} FROM STDIN`)));
}

async function assertSound(client) {
  const verdicts = (await client.query('CHECK DATABASE')).rows.map(({ verdict }) => verdict);
  assert.deepEqual([...new Set(verdicts)], ['ok']);
}

const goodRows = () =>
  Array.from({ length: ROWS }, (_, n) => ({ a: n, b: (n * 37) % ROWS, c: n % 5, d: n }));

test('rows in batches', async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  const client = await server.connect();
  await client.query(SETUP);

  await t.test('of several faults, that of the first line is reported', async () => {
    const random = new Random(1);
    for (let round = 0; round < 25; round++) {
      const rows = goodRows();
      const first = random.pick([1, 254, 255, 256, 400, ROWS - 4]);
      const faults = [0, 1, 2].map(() => random.pick(FAULTS));
      faults.forEach(({ spoil }, at) => Object.assign(rows[first + at], spoil));
      const { message, column = '' } = faults[0];
      const where = `${column}COPY t, line ${first + 1}`;
      await assert.rejects(copy(client, 't', rows), { message, where });

      // A query converts its whole batch before any of it is inserted.
      if (faults.some((fault) => fault.column)) continue;
      await client.query('TRUNCATE staged');
      const numbered = rows.map((row, line) => ({ line, ...row }));
      await copy(client, 'staged', numbered);
      const insert = 'INSERT INTO t SELECT a, b, c, d FROM staged ORDER BY line';
      await assert.rejects(client.query(insert), { message });
    }
    assert.deepEqual(await rowsOf(client, 'SELECT a FROM t'), []);
  });

  await t.test('every row is stored, and is in every index', async () => {
    const rows = goodRows();
    await copy(client, 't', rows);
    assert.deepEqual((await client.query('SELECT * FROM t ORDER BY a')).rows, rows);
    await assertSound(client);
    const byB = await client.query('SELECT * FROM t WHERE b = 37');
    assert.deepEqual(byB.rows, [rows[1]]);
  });

  // So many scattered keys that their entries are put off and sorted.
  const scattered = (count = 6000) =>
    Array.from({ length: count }, (_, n) => {
      return { a: (n * 7919) % 10_007, b: (n * 5003) % 10_007, c: n % 1000, d: n };
    });

  await t.test('a fault among scattered keys is that of the first line too', async () => {
    await client.query('TRUNCATE t');
    for (const [first, second] of [
      [0, 1],
      [1, 0],
      [1, 2],
      [2, 0],
      [0, 4],
      [4, 1],
    ]) {
      const rows = scattered();
      Object.assign(rows[5000], FAULTS[first].spoil);
      Object.assign(rows[5001], FAULTS[second].spoil);
      const { message, column = '' } = FAULTS[first];
      await assert.rejects(copy(client, 't', rows), {
        message,
        where: `${column}COPY t, line 5001`,
      });
    }
    // The twins both wait, and the later one is alone in its batch.
    const rows = scattered(20 * 256 + 1);
    rows.at(-1).b = rows[5000].b;
    await assert.rejects(copy(client, 't', rows), { where: `COPY t, line ${rows.length}` });
  });

  await t.test('keys that wait and keys that do not are judged in the order of lines', async () => {
    for (const waits of ['a', 'b']) {
      for (const first of ['a', 'b']) {
        const second = first === 'a' ? 'b' : 'a';
        const rows = scattered().map((row, n) => ({ ...row, a: n, b: n, [waits]: row[waits] }));
        rows[5000][first] = rows[5001][second] = 0;
        const message = new RegExp(`already has a row with ${first} = 0`);
        await assert.rejects(copy(client, 't', rows), { message, where: 'COPY t, line 5001' });
      }
    }
  });

  await t.test(
    'scattered keys are all in their indexes, and may be twins for a while',
    async () => {
      const rows = scattered();
      rows[5500].b = rows[5400].b;
      await client.query('BEGIN WORK; SET CONSTRAINTS ALL DEFERRED');
      await copy(client, 't', rows);
      await assert.rejects(client.query('COMMIT WORK'), /already has a row with b/);

      await copy(client, 't', scattered());
      assert.deepEqual((await client.query('SELECT * FROM t ORDER BY d')).rows, scattered());
      await assertSound(client);
    },
  );

  await t.test('a trigger sees no row after its own', async () => {
    await client.query(`CREATE TABLE fired (n INT PRIMARY KEY); CREATE TABLE seen (highest INT);
      CREATE TRIGGER note INSERT ON fired FOR EACH ROW (INSERT INTO seen SELECT MAX(n) FROM fired)`);
    await copy(client, 'fired', [[1], [2], [3]]);
    assert.deepEqual(await rowsOf(client, 'SELECT * FROM seen ORDER BY 1'), [[1], [2], [3]]);
  });

  await t.test('a default and an input function find the rows of earlier lines', async () => {
    await client.query(`CREATE TABLE counted (n INT PRIMARY KEY);
      CREATE FUNCTION so_far() RETURNING INT;
        RETURN (SELECT COUNT(*) FROM counted WHERE n > 0);
      END FUNCTION;
      CREATE DISTINCT TYPE tally AS INT;
      CREATE FUNCTION import_tally(field IMPEXP) RETURNING tally WITH (NOT VARIANT);
        RETURN so_far()::tally;
      END FUNCTION;
      CREATE CAST (IMPEXP AS tally WITH import_tally);
      ALTER TABLE counted ADD (by_default INT DEFAULT so_far())`);
    await copy(client, 'counted (n)', [[1], [2], [3]]);
    assert.deepEqual(await rowsOf(client, 'SELECT by_default FROM counted'), [[0], [1], [2]]);

    await client.query('DROP TABLE counted; CREATE TABLE counted (n INT PRIMARY KEY, seen tally)');
    const rows = [1, 2, 3].map((n) => ({ n, seen: 'x' }));
    await copy(client, 'counted', rows);
    assert.deepEqual(await rowsOf(client, 'SELECT seen::INT FROM counted'), [[0], [1], [2]]);
  });

  await t.test('a check finds the earlier rows in an index', async () => {
    await client.query(`CREATE TABLE chain (n INT PRIMARY KEY);
      CREATE FUNCTION follows(next INT) RETURNING BOOLEAN WITH (NOT VARIANT);
        RETURN next = 1 OR EXISTS (SELECT {+INDEX(chain)} n FROM chain WHERE n = next - 1);
      END FUNCTION;
      ALTER TABLE chain ADD CONSTRAINT CHECK (follows(n))`);
    await copy(client, 'chain', [[1], [2], [3]]);
    await client.query('INSERT INTO chain VALUES (4), (5), (6)');
    await assert.rejects(copy(client, 'chain', [[7], [9], [8]]), { where: 'COPY chain, line 2' });
    assert.deepEqual(await rowsOf(client, 'SELECT MAX(n) FROM chain'), [[6]]);
  });

  await t.test('a failed load draws no serial for the rows after its fault', async () => {
    await client.query('CREATE TABLE drawn (id SERIAL, n INT UNIQUE)');
    await assert.rejects(copy(client, 'drawn (n)', [[1], [1], [2], [3]]));
    await copy(client, 'drawn (n)', [[1]]);
    assert.deepEqual((await client.query('SELECT id FROM drawn')).rows, [{ id: 3 }]);
  });
});
