/** With too little memory, every operator must give what it gives with enough. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { comparableRows, sessionWithVariedTable } from './varied-table.ts';

const session = sessionWithVariedTable();
after(() => session.close());

function rowsWith(memory, sql) {
  session.run(`SET ENVIRONMENT WORK_MEMORY '${memory}'`);
  return comparableRows(session, sql);
}

/** Shows that a statement goes to disk, by taking the disk away. */
function assertSpills(sql) {
  const { TMPDIR } = process.env;
  process.env.TMPDIR = join(session.dataDirectory, 'absent');
  try {
    assert.throws(() => rowsWith('64KB', sql), /cannot be kept in .*absent.*another TMPDIR/);
  } finally {
    if (TMPDIR === undefined) delete process.env.TMPDIR;
    else process.env.TMPDIR = TMPDIR;
  }
}

const QUERIES = {
  'a sort of every type': 'SELECT * FROM t ORDER BY name DESC, amount',
  'a sort keeps equal rows in order': 'SELECT id, few FROM t ORDER BY few',
  'a sort of more runs than are merged at once':
    'SELECT a.id, b.id, a.name FROM t a, t b WHERE b.id <= 9 ORDER BY a.many, b.id',
  'the first rows of a sort': 'SELECT SKIP 5 FIRST 900 id, name FROM t ORDER BY many DESC',
  'a window': 'SELECT id, RANK() OVER (PARTITION BY many ORDER BY name) FROM t',
  grouping: 'SELECT many, COUNT(*), SUM(amount), MAX(name), COUNT(few) FROM t GROUP BY many',
  'grouping by several keys': 'SELECT at, flag, pair, AVG(ratio) FROM t GROUP BY 1, 2, 3',
  'grouping by a type that has no hash':
    'SELECT k::INT, COUNT(*) FROM (SELECT MOD(id, 400)::INT::backwards k FROM t) GROUP BY k',
  'distinct aggregates':
    'SELECT few, COUNT(DISTINCT name), SUM(DISTINCT amount) FROM t GROUP BY few',
  'distinct aggregates of many groups': 'SELECT at, COUNT(DISTINCT few) FROM t GROUP BY at',
  DISTINCT: 'SELECT DISTINCT name, few FROM t',
  UNION: 'SELECT many FROM t UNION SELECT id FROM t',
  INTERSECT: 'SELECT many FROM t INTERSECT SELECT many + 700 FROM t',
  EXCEPT: 'SELECT many FROM t EXCEPT SELECT id + 300 FROM t',
  'an inner join': 'SELECT a.id, b.id, b.doc FROM t a JOIN t b ON a.many = b.many',
  'a left join with more to its condition':
    'SELECT a.id, b.id FROM t a LEFT JOIN t b ON a.name = b.name AND a.id < b.id',
  'a full join': 'SELECT a.id, b.id FROM t a FULL JOIN t b ON a.many = b.id AND a.flag',
  'a full join in which one key has more rows than fit':
    'SELECT a.id, b.id FROM (SELECT * FROM t WHERE id < 9) a FULL JOIN t b ON a.few = b.few AND b.id < a.id * 300 - 400',
  'a join without keys':
    'SELECT a.id, b.id FROM (SELECT * FROM t WHERE id < 6) a LEFT JOIN t b ON b.id > a.id * 700',
  'a join in a correlated subquery':
    'SELECT id, (SELECT COUNT(*) FROM t a LEFT JOIN t b ON a.many = b.id WHERE a.id > o.id * 500) FROM t o WHERE id < 4',
  'a quantified subquery':
    'SELECT id FROM t WHERE id < 20 AND ratio * 900 > ALL (SELECT many FROM t WHERE many > 0)',
};

for (const [name, sql] of Object.entries(QUERIES)) {
  test(name, () => {
    const expected = rowsWith('1GB', sql);
    assert.ok(expected.length > 0);
    assert.deepEqual(rowsWith('64KB', sql), expected);
    assertSpills(sql);
  });
}

const CHANGES = [
  'INSERT INTO t SELECT * FROM t',
  'UPDATE t SET few = id WHERE id > (SELECT MIN(id) FROM t)',
  'MERGE INTO t USING (SELECT id + 1000 AS id FROM t) s ON t.id = s.id ' +
    'WHEN MATCHED THEN UPDATE SET many = s.id WHEN NOT MATCHED THEN INSERT (id) VALUES (s.id)',
];

for (const sql of CHANGES) {
  test(`${sql.split(' ')[0]} that reads its rows first`, () => {
    const outcome = (memory) => {
      session.run('BEGIN WORK');
      rowsWith(memory, sql);
      const rows = rowsWith('1GB', 'SELECT id, few, many FROM t');
      session.run('ROLLBACK');
      return rows;
    };
    assert.deepEqual(outcome('64KB'), outcome('1GB'));
    assertSpills(sql);
  });
}

test('a size out of range is refused with the range', () => {
  for (const size of ['63KB', '2GB', '64', 'lots']) {
    assert.throws(() => rowsWith(size, 'SELECT 1'), /from '64KB' to '1GB'/);
  }
});
