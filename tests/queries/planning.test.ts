import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { typeName } from '../../src/types/type-names.ts';
import { LocalSession } from '../support/session.ts';

const session = new LocalSession();
after(() => session.close());

const WIDTH = 64;
const numbers = (length: number) => Array.from({ length }, (_, at) => at);

// In each table, row k points at row k + 1 of the next.
session.run('BEGIN');
for (const n of numbers(WIDTH)) {
  session.run(`CREATE TABLE t${n} (k${n} INT PRIMARY KEY, next${n} INT)`);
  session.run(`INSERT INTO t${n} VALUES ${numbers(10).map((k) => `(${k}, ${(k + 1) % 10})`)}`);
}
session.run('COMMIT');

const SHAPES = {
  chain: { link: (n: number) => `k${n} = next${n - 1}`, last: (WIDTH - 1) % 10 },
  star: { link: (n: number) => `k${n} = next0`, last: 1 },
};

for (const [shape, { link, last }] of Object.entries(SHAPES)) {
  test(`a ${shape} of 64 tables, named out of order, is joined without a cross product`, (t) => {
    const tables = numbers(WIDTH).map((n) => `t${(n * 27) % WIDTH}`);
    const links = numbers(WIDTH).slice(1).map(link).join(' AND ');
    const sql = `SELECT k${WIDTH - 1} FROM ${tables} WHERE ${links} AND k0 = 0`;
    const start = performance.now();
    const plan = session.run(`EXPLAIN ${sql}`).rows.join('\n');
    t.diagnostic(`Planned in ${Math.round(performance.now() - start)} ms.`);
    assert.doesNotMatch(plan, /Block loop/);
    assert.deepEqual(session.run(sql).rows, [[last]]);
  });
}

test('a parameter takes its type from where it stands', () => {
  session.run('CREATE TABLE p (n INT, s VARCHAR(5), d DATE, tags SET(INT NOT NULL))');
  const cases = {
    'SELECT n FROM p WHERE n = ? AND ? < d AND s LIKE ?': ['integer', 'date', 'lvarchar'],
    'SELECT n FROM p WHERE n IN (?, ?) OR d BETWEEN ? AND TODAY': ['integer', 'integer', 'date'],
    'SELECT n FROM p WHERE ? BETWEEN 1 AND 2.5e0 OR ? IN (1, 3000000000)': ['float', 'bigint'],
    'SELECT n FROM p WHERE ? IN (SELECT d FROM p) OR ? IN tags': ['date', 'integer'],
    'SELECT n FROM p WHERE n IN ?': ['multiset(integer not null)'],
    'SELECT n FROM p WHERE ? OR ? IS NULL': ['boolean', 'lvarchar'],
    'SELECT SKIP ? FIRST ? ? FROM p': ['integer', 'integer', 'lvarchar'],
    'SELECT NVL(d, ?), CASE n WHEN ? THEN ? ELSE d END FROM p': ['date', 'integer', 'date'],
    'SELECT d + ?, ?::DATE, SUBSTR(s, ?) FROM p': ['integer', 'date', 'integer'],
    'SELECT LAG(d, ?, ?) OVER (ORDER BY n) FROM p': ['integer', 'date'],
    'SELECT MAX(n) OVER (ORDER BY n ROWS ? PRECEDING) FROM p': ['integer'],
    'SELECT n FROM p GROUP BY n HAVING COUNT(*) > ?': ['integer'],
    'SELECT d FROM p UNION SELECT ?': ['date'],
    'SELECT ? UNION ALL SELECT n FROM p': ['integer'],
    'UPDATE p SET d = ? WHERE n = ?': ['date', 'integer'],
  };
  const inferred = Object.keys(cases).map((sql) => [
    sql,
    session.engine.describe(sql).parameters.map((type) => typeName(type).toLowerCase()),
  ]);
  assert.deepEqual(Object.fromEntries(inferred), cases);
});

test('SET EXPLAIN appends plans to a file', () => {
  const written = (name: string) => fs.readFileSync(join(session.filesDirectory, name), 'utf8');
  session.run('SET EXPLAIN ON');
  const sql =
    'SELECT {+ORDERED USE_NL(b) FULL(z)} k1 FROM t0 a, t1 b WHERE next0 > 8 AND k1 = k0 ORDER BY 1';
  assert.deepEqual(session.run(sql).rows, [[8]]);
  session.run('SET EXPLAIN OFF');
  session.run(sql);
  assert.equal(
    written('sqexplain.out').replace(/^(Estimated .*:) \d+$/gm, '$1 N'),
    `
QUERY:
------
${sql}

DIRECTIVES FOLLOWED:
ORDERED
USE_NL(b)
DIRECTIVES NOT FOLLOWED:
FULL(z)

Estimated Cost: N
Estimated # of Rows Returned: N
Temporary Files Required For: Order By

  1) informix.a: SEQUENTIAL SCAN

        Filters: informix.a.next0 > 8

  2) informix.b: INDEX PATH

    (1) Index Name: informix.101_2
        Index Keys: k1   (Serial, fragments: ALL)
        Lower Index Filter: informix.b.k1 = informix.a.k0
NESTED LOOP JOIN
`,
  );

  session.run("SET EXPLAIN FILE TO 'mine.out'");
  session.run('SELECT * FROM t2 WHERE next2 IN (SELECT next3 FROM t3)');
  session.run('SET EXPLAIN OFF');
  assert.match(written('mine.out'), /informix.t2: SEQUENTIAL SCAN[^]*Subquery:[^]*informix.t3/);

  session.run("SET EXPLAIN FILE TO 'hashed.out'");
  session.run('SELECT {+ORDERED USE_HASH(t1)} k1 FROM t0, t1 WHERE next0 = next1');
  session.run('SET EXPLAIN OFF');
  assert.match(written('hashed.out'), /DYNAMIC HASH JOIN/);
});
