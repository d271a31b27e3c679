import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { LocalSession } from '../support/session.ts';
import {
  AGGREGATES,
  conditionOn,
  equal,
  joined,
  joinOf,
  presentValues,
  rowsFor,
  type Cell,
  type Tables,
  type Tuple,
} from './model.ts';

const RUNS = { seed: 20_240_309, numRuns: 400, endOnFailure: true };

const session = new LocalSession();
after(() => session.close());
for (const name of ['a', 'b', 'c', 'd']) session.run(`CREATE TABLE ${name} (id INT, x INT, y INT)`);
session.run('CREATE INDEX b_x ON b (x)');
session.run('CREATE INDEX c_yx ON c (y, x)');

const contents = fc.record({
  a: rowsFor('a', 12),
  b: rowsFor('b', 8),
  c: rowsFor('c', 8),
  d: rowsFor('d', 6),
});
const hint = fc.constantFrom(
  '',
  '{+USE_NL(a, b, c)}',
  '{+ORDERED USE_NL(b, c)}',
  '{+USE_HASH(b, c)}',
);

/** Compares the rows in any order. */
function check(tables: Tables, sql: string, expected: (Cell | undefined)[][]): void {
  session.run('BEGIN');
  try {
    for (const [name, rows] of Object.entries(tables)) {
      const tuples = rows.map((row) => `(${Object.values(row).map(String).join(', ')})`);
      if (tuples.length > 0) session.run(`INSERT INTO ${name} VALUES ${tuples.join(', ')}`);
    }
    const lines = (rows) => rows.map((row) => row.map((v) => String(v ?? null)).join(' ')).sort();
    for (const fuseRows of ['DEFAULT', '0']) {
      session.run(`SET ENVIRONMENT FUSE_ROWS '${fuseRows}'`);
      assert.deepEqual(lines(session.run(sql).rows), lines(expected), sql);
    }
  } finally {
    session.run('ROLLBACK');
  }
}

const filteredJoin = joinOf(['a', 'b', 'c']).chain((source) =>
  fc.tuple(fc.constant(source), conditionOn(source.columns)),
);

test('joins of every type, under every method', () => {
  const property = fc.property(contents, filteredJoin, hint, (tables, [source, where], hint) => {
    const rows = source.rows(tables).filter((row) => where.holds(row, tables));
    const expected = rows.map((row) => source.columns.map((column) => row[column]));
    check(
      tables,
      `SELECT ${hint} ${source.columns} FROM ${source.sql} WHERE ${where.sql}`,
      expected,
    );
  });
  fc.assert(property, RUNS);
});

test('OUTER, side by side, nested and grouped', () => {
  const columns = ['a.x', 'a.y', 'b.x', 'b.y', 'c.x', 'c.y'];
  const link = (p: string, q: string) =>
    fc.tuple(fc.constantFrom(`${p}.x`, `${p}.y`), fc.constantFrom(`${q}.x`, `${q}.y`));
  const links = fc.tuple(link('a', 'b'), fc.oneof(link('a', 'c'), link('b', 'c')));
  const from = fc.constantFrom('OUTER b, OUTER c', 'OUTER (b, OUTER c)', 'OUTER (b, c)');

  const property = fc.property(contents, from, links, (tables, from, [[p, q], [r, s]]) => {
    const { a, b, c } = tables;
    const onB = (row: Tuple) => equal(row[p], row[q]) && row['b.id'] !== 1;
    const onC = (row: Tuple) => equal(row[r], row[s]);
    const partnersOf = (row: Tuple) =>
      joined(from === 'OUTER (b, c)' ? 'INNER' : 'LEFT', joined('INNER', [row], b, onB), c, onC);
    const rows =
      from === 'OUTER b, OUTER c'
        ? joined('LEFT', joined('LEFT', a, b, onB), c, onC)
        : a.flatMap((row) => (partnersOf(row).length > 0 ? partnersOf(row) : [row]));
    check(
      tables,
      `SELECT ${columns} FROM a, ${from} WHERE ${p} = ${q} AND ${r} = ${s} AND b.id <> 1`,
      rows.map((row) => columns.map((column) => row[column])),
    );
  });
  fc.assert(property, { ...RUNS, numRuns: 150 });
});

const aggregate = fc.constantFrom(...Object.keys(AGGREGATES));

test('groups, with HAVING on keys and on aggregates', () => {
  const property = fc.property(
    contents,
    filteredJoin,
    aggregate,
    fc.boolean(),
    (tables, [source, where], name, distinct) => {
      const rows = source.rows(tables).filter((row) => where.holds(row, tables));
      const expected = [...new Set(rows.map((row) => row['a.x'] ?? null))]
        .map((key) => ({ key, group: rows.filter((row) => (row['a.x'] ?? null) === key) }))
        .filter(({ key, group }) => key !== 2 && group.length > 1)
        .map(({ key, group }) => {
          const values = presentValues(group, 'c.y');
          return [key, AGGREGATES[name](distinct ? [...new Set(values)] : values)];
        });
      const sql = `SELECT a.x, ${name}(${distinct ? 'DISTINCT' : ''} c.y) FROM ${source.sql}
        WHERE ${where.sql} GROUP BY a.x HAVING NVL(a.x, 0) <> 2 AND COUNT(*) > 1`;
      check(tables, sql, expected);
    },
  );
  fc.assert(property, { ...RUNS, numRuns: 150 });
});

function boundText(offset: number): string {
  if (offset === 0) return 'CURRENT ROW';
  const distance = Number.isFinite(offset) ? Math.abs(offset) : 'UNBOUNDED';
  return `${distance} ${offset < 0 ? 'PRECEDING' : 'FOLLOWING'}`;
}

test('window functions, over every kind of frame', () => {
  const offset = fc.integer({ min: -2, max: 2 });
  const frame = fc
    .tuple(fc.oneof(offset, fc.constant(-Infinity)), fc.oneof(offset, fc.constant(Infinity)))
    .filter(([start, end]) => Math.sign(start) <= Math.sign(end));
  const unit = fc.constantFrom('ROWS', 'RANGE');

  const property = fc.property(
    rowsFor('a', 25),
    aggregate,
    unit,
    frame,
    fc.boolean(),
    (a, name, unit, [start, end], descending) => {
      // NULL is lowest, and no distance reaches from it to a number.
      const key = (row: Tuple) => (row['a.y'] ?? -100) * (descending ? -1 : 1);
      const expected = a.map((row) => {
        const partition = a
          .filter((other) => other['a.x'] === row['a.x'])
          .sort((p, q) => key(p) - key(q));
        const at = partition.indexOf(row);
        const inFrame = partition.filter((other, position) => {
          const distance = unit === 'ROWS' ? position - at : key(other) - key(row);
          if (unit === 'ROWS' || row['a.y'] !== null) return distance >= start && distance <= end;
          // Any distance from a NULL ends at the other NULLs.
          return (distance >= 0 || start === -Infinity) && (distance <= 0 || end === Infinity);
        });
        const before = partition.filter((other) => key(other) < key(row));
        const tiles = partition.map((_, position) => (position % 3) + 1).sort();
        return [
          row['a.id'],
          AGGREGATES[name](presentValues(inFrame, 'a.y')),
          inFrame.length,
          inFrame.at(0)?.['a.y'],
          presentValues(inFrame, 'a.y').at(-1),
          before.length + 1,
          new Set(before.map(key)).size + 1,
          at + 1,
          tiles[at],
          at >= 2 ? partition[at - 2]['a.y'] : -1,
          presentValues(partition.slice(at + 1), 'a.y').at(0),
        ];
      });
      const withTies = `PARTITION BY x ORDER BY y ${descending ? 'DESC' : 'ASC'}`;
      const exact = `${withTies}, id`;
      const extent = `${unit} BETWEEN ${boundText(start)} AND ${boundText(end)}`;
      const framed = `${unit === 'ROWS' ? exact : withTies} ${extent}`;
      const sql = `SELECT id, ${name}(y) OVER (${framed}), COUNT(*) OVER (${framed}),
        FIRST_VALUE(y) OVER (${framed}), LAST_VALUE(y) IGNORE NULLS OVER (${framed}),
        RANK() OVER (${withTies}), DENSE_RANK() OVER (${withTies}),
        ROW_NUMBER() OVER (${exact}), NTILE(3) OVER (${exact}),
        LAG(y, 2, -1) OVER (${exact}), LEAD(y) IGNORE NULLS OVER (${exact}) FROM a`;
      check({ a }, sql, expected);
    },
  );
  fc.assert(property, RUNS);
});
