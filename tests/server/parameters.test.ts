import assert from 'node:assert/strict';
import { test } from 'node:test';
import { rowsOf, startServer } from '../support/server.ts';

test('a parameter gives the answer that the same literal gives', async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  const client = await server.connect();
  await client.query(`
    CREATE TABLE t (v VARCHAR(3), c CHAR(3), d DECIMAL(6,2), s SMALLINT, i INTEGER, b BIGINT);
    INSERT INTO t VALUES ('abc', 'abc', 1.25, 1, 1, 1), (NULL, NULL, NULL, NULL, NULL, NULL)`);

  const counted = [
    ['v = $1', 'abcd', 0],
    ['c = $1', 'abcd', 0],
    ['c = $1', 'abc', 1],
    ['v IN ($1, $1)', 'abcd', 0],
    ['$1 IN (SELECT v FROM t)', 'abcd', 0],
    ['d = $1', 1.251, 0],
    ['d < $1', 1e9, 1],
    ['s < $1', 100_000, 1],
    ['i = $1', 1.5, 0],
    ['i < $1', 1.5, 1],
    ['b BETWEEN $1 AND 2', 1.5, 0],
    ['NVL(i, $1) = 0.5', 0.5, 1],
    ['GREATEST(i, $1) = 1.5', 1.5, 1],
  ];
  for (const indexes of [[], ['v', 'c', 'd', 's', 'i', 'b']]) {
    for (const name of indexes) await client.query(`CREATE INDEX t_${name} ON t (${name})`);
    for (const [condition, value, count] of counted) {
      const rows = await rowsOf(client, `SELECT COUNT(*) FROM t WHERE ${condition}`, [value]);
      assert.deepEqual(rows, [[count]], condition);
    }
  }

  const passedThrough = [
    ['SELECT NVL(v, $1) FROM t WHERE v IS NULL', 'unknown'],
    ["SELECT GREATEST(v, $1) FROM t WHERE v = 'abc'", 'unknown'],
    ['SELECT CASE WHEN 1 = 0 THEN 1.5 ELSE $1 END', '12.25'],
    ['SELECT v FROM t WHERE 1 = 0 UNION ALL SELECT $1', 'unknown'],
  ];
  for (const [query, value] of passedThrough) {
    assert.deepEqual(await rowsOf(client, query, [value]), [[value]], query);
  }

  // The column was described as an integer before the value was known.
  await assert.rejects(client.query('SELECT NVL(i, $1) FROM t', [0.5]), /cast a parameter/);
  await assert.rejects(client.query(`SELECT 1${' + 1'.repeat(2000)}`), /operations deep/);
  await assert.rejects(client.query(`SELECT 1${', 1'.repeat(40_000)}`), /32767 columns/);
});
