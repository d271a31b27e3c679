/** What SQL scripts cannot show: other users, typed parameters, and a table too large to read whole. */
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { after, test } from 'node:test';
import { rowsOf, startServer } from '../support/server.ts';

const modules = fileURLToPath(new URL('../sql/access-methods/', import.meta.url));
const server = await startServer({ trust: true, modules: [modules] });
const client = await server.connect();
await client.query(fs.readFileSync(`${modules}register.sql`, 'utf8'));
after(() => server.stop());

test('only the owner or informix may change a method or a class', async () => {
  await client.query('GRANT RESOURCE TO guest');
  const guest = await server.connect({ user: 'guest' });
  await assert.rejects(guest.query('ALTER ACCESS_METHOD list ADD am_unique'), { detail: /-9868/ });
  await assert.rejects(guest.query('DROP ACCESS_METHOD list RESTRICT'), { detail: /-9868/ });
  await assert.rejects(guest.query('DROP OPCLASS list_ops RESTRICT'), { detail: /-9873/ });
  await guest.query('CREATE SECONDARY ACCESS_METHOD own (am_getnext = list_getnext)');
  await guest.query('ALTER ACCESS_METHOD own ADD am_unique');
  await client.query('DROP ACCESS_METHOD own RESTRICT');
});

test('a parameter of a wider type than the key uses the index', async () => {
  await client.query('CREATE TABLE t (n INTEGER UNIQUE); INSERT INTO t VALUES (1), (2), (3)');
  for (const type of ['BIGINT', 'DECIMAL(9,2)', 'FLOAT']) {
    const sql = `SELECT n FROM t WHERE n = $1::${type}`;
    assert.match(String(await rowsOf(client, `EXPLAIN ${sql}`, [2])), /Index scan of t/);
    assert.deepEqual(await rowsOf(client, sql, [2]), [[2]]);
  }
});

test('statistics from a sample come close to the truth', async () => {
  await client.query(`CREATE TABLE digits (d INTEGER);
    INSERT INTO digits VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
    CREATE TABLE large (every INTEGER, tenth INTEGER, few INTEGER);
    INSERT INTO large SELECT n, TRUNC(n / 10), MOD(n, 7)
      FROM (SELECT a.d + 10 * b.d + 100 * c.d + 1000 * d.d + 10000 * e.d AS n
        FROM digits a, digits b, digits c, digits d, digits e);
    UPDATE STATISTICS FOR TABLE large`);
  // Until it has statistics of its own, an index shows those of its column.
  for (const [column, truth] of Object.entries({ every: 100_000, tenth: 10_000, few: 7 })) {
    await client.query(`CREATE INDEX large_${column} ON large (${column}) DISABLED`);
    const sql = `SELECT nunique FROM sysindices WHERE idxname = 'large_${column}'`;
    const [[estimate]] = await rowsOf(client, sql);
    assert.ok(Math.abs(estimate / truth - 1) < 0.1, `${column}: ${estimate}`);
  }
});
