/** Generated loops must give what the closures give. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { comparableRows, sessionWithVariedTable } from './varied-table.ts';

const session = sessionWithVariedTable();
after(() => session.close());

// Holes, records that have overflowed, and columns beyond the first byte of the NULL bitmap.
session.run('DELETE FROM t WHERE MOD(id, 97) = 0');
session.run('ALTER TABLE t ADD (essay LVARCHAR(9000), small SMALLINT, rough SMALLFLOAT, day DATE)');
session.run(`UPDATE t SET essay = RPAD(name, MOD(id, 40) * 100, 'x'), small = -few, rough = ratio,
  day = DATE(id) WHERE MOD(id, 11) = 0`);

session.run(
  'CREATE FUNCTION twice(n BIGINT) RETURNING BIGINT WITH (NOT VARIANT); RETURN 2 * n; END FUNCTION',
);

/** The rows of a query, and the source of every function that was generated for it. */
function run(t, fuseRows, sql) {
  session.run(`SET ENVIRONMENT FUSE_ROWS '${fuseRows}'`);
  const generate = t.mock.method(globalThis, 'Function');
  try {
    const rows = comparableRows(session, sql);
    return { rows, sources: generate.mock.calls.map((call) => call.arguments.at(-1)) };
  } finally {
    generate.mock.restore();
  }
}

const QUERIES = [
  'SELECT rowid, * FROM t',
  'SELECT day, small FROM t WHERE rough > 100 AND NOT flag',
  "SELECT id, LENGTH(essay) FROM t WHERE name LIKE '%1_' AND essay IS NOT NULL",
  'SELECT id FROM t WHERE few = 1 OR many IN (1, 2, 3, 4, 5, 6) OR NOT amount <> 7.75',
  'SELECT CASE WHEN few > 0 THEN 10 / few END, NVL(many, -id), pair.a + 1 FROM t WHERE id <= 40 + 2',
  'SELECT few = 1 OR small < -1, flag AND few = 0, NOT (many > 9 AND (flag OR few = 1)), small FROM t',
  'SELECT id, name FROM t WHERE few = 0 OR 100 / few > 1 AND LENGTH(name) > 8',
  'SELECT many::INT - 900, day, COUNT(*), SUM(ratio) FROM t GROUP BY 1, 2',
  'SELECT 100 / few FROM t WHERE few <> 0',
  'SELECT SUM(twice(few)), COUNT(twice(many)) FROM t WHERE twice(id) > 99',
  'SELECT COUNT(*), COUNT(few), SUM(many), MIN(at), MAX(name), AVG(ratio) FROM t',
  'SELECT COUNT(*), SUM(id) FROM t WHERE id < 0',
  'SELECT few, flag, COUNT(*), SUM(amount), COUNT(DISTINCT name) FROM t GROUP BY few, flag',
  'SELECT small, pair, MAX(id) FROM t GROUP BY 1, 2',
  'SELECT k::INT, COUNT(*) FROM (SELECT MOD(id, 9)::INT::backwards k FROM t) GROUP BY k',
  'SELECT b.few, COUNT(*), SUM(a.ratio) FROM t a JOIN t b ON a.many = b.many AND a.id < b.id GROUP BY 1',
  'SELECT c.name, COUNT(*) FROM t a, t b, t c WHERE a.id < 500 AND a.many = b.id AND b.name = c.name AND b.few = c.few GROUP BY 1',
  'SELECT COUNT(*) FROM t a, t b WHERE a.id < 5 AND b.id < a.id * 9',
  "SELECT FIRST 7 id, name FROM t WHERE name LIKE '%7%' ORDER BY many DESC, id",
  'SELECT SKIP 3 FIRST 7 id FROM t ORDER BY small, name DESC',
  'SELECT FIRST 7 id FROM t ORDER BY small DESC NULLS FIRST, id DESC',
  'SELECT FIRST 7 id, 100 / few FROM t WHERE few <> 0 ORDER BY 2, 1',
  'SELECT id, (SELECT SUM(b.id) FROM t b WHERE b.many < a.id) FROM t a WHERE id < 9',
];

for (const sql of QUERIES) {
  test(sql, (t) => {
    const [plain, fused] = [run(t, 'DEFAULT', sql), run(t, 0, sql)];
    assert.ok(plain.rows.length > 0);
    assert.deepEqual(fused.rows, plain.rows);
    assert.equal(plain.sources.length, 0);
    assert.ok(fused.sources.length > 0);
  });
}

test('fused groups and joins still go to disk when they must', (t) => {
  const sql = 'SELECT a.name, COUNT(*) FROM t a JOIN t b ON a.many = b.id GROUP BY a.name';
  const expected = run(t, 'DEFAULT', sql).rows;
  session.run("SET ENVIRONMENT WORK_MEMORY '64KB'");
  t.after(() => session.run("SET ENVIRONMENT WORK_MEMORY 'DEFAULT'"));
  assert.deepEqual(run(t, 0, sql).rows, expected);
});

test('an UPDATE changes each row of the page that it is reading once', (t) => {
  const outcome = (fuseRows) => {
    session.run('BEGIN WORK');
    run(t, fuseRows, "UPDATE t SET id = id + 1, name = name || ' and more' WHERE few = 1");
    const { rows } = run(t, fuseRows, 'SELECT id, name FROM t');
    session.run('ROLLBACK');
    return rows;
  };
  assert.deepEqual(outcome(0), outcome('DEFAULT'));
});

test('no name or value becomes source', (t) => {
  session.run("SET ENVIRONMENT DELIMIDENT 'ON'");
  t.after(() => session.run("SET ENVIRONMENT DELIMIDENT 'OFF'"));
  session.run('CREATE TABLE "marker`);" ("marker\'];" VARCHAR(20))');
  session.run('INSERT INTO "marker`);" VALUES (\'marker${1}\')');
  const sql = `SELECT "marker'];" || 'marker"', COUNT(*) + 987654 AS "marker*/" FROM "marker\`);"
    WHERE "marker'];" > 'marker' AND LENGTH("marker'];") < 987654 GROUP BY 1`;
  const { rows, sources } = run(t, 0, sql);
  assert.match(rows[0], /marker\$\{1\}marker".*987655/);
  assert.ok(sources.length > 0);
  assert.doesNotMatch(sources.join(), /marker|987654/);
});
