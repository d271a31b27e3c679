/** Random changes to a series of several chunks, mirrored in a plain table. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { rowsOf, startServer } from '../support/server.ts';

const SETUP = `
  CREATE ROW TYPE reading (tstamp DATETIME YEAR TO FRACTION(5), n INTEGER);
  CREATE TABLE meters (id INTEGER PRIMARY KEY, s TimeSeries(reading));
  EXECUTE PROCEDURE TSCreateVirtualTab('readings', 'meters', 'scan_discreet');
  CREATE TABLE plain (tstamp DATETIME YEAR TO FRACTION(5) PRIMARY KEY, n INTEGER);
  CREATE TABLE minutes (m INTEGER, tstamp DATETIME YEAR TO FRACTION(5));
  INSERT INTO minutes WITH counted (m) AS (SELECT 0 UNION ALL SELECT m + 1 FROM counted WHERE m < 1999)
    SELECT m, DATETIME(2025-01-01 00:00) YEAR TO MINUTE + m UNITS MINUTE FROM counted`;

const stamp = (minute: number): string =>
  `'${new Date(Date.UTC(2025, 0, 1, 0, minute)).toISOString().slice(0, 19).replace('T', ' ')}'`;

const step = fc.record({
  kind: fc.constantFrom('insert', 'putSet', 'delRange', 'delete', 'update', 'chain'),
  from: fc.nat(1500),
  length: fc.nat(1200),
  stride: fc.integer({ min: 1, max: 4 }),
});

/** The statement for the series, then those that do the same to the plain table. */
function statementsFor(
  { kind, from, length, stride }: typeof step extends fc.Arbitrary<infer T> ? T : never,
  round: number,
): string[] {
  const range = `${stamp(from)}, ${stamp(from + length)}`;
  const within = `tstamp BETWEEN ${range.replace(',', ' AND')}`;
  const picked = `FROM minutes WHERE ${within} AND MOD(m, ${stride}) = 0`;
  const rows = `MULTISET(SELECT ITEM ROW(tstamp, m + ${round})::reading ${picked})`;
  const insert = `INSERT INTO plain SELECT tstamp, m + ${round} ${picked}`;
  const put = [`DELETE FROM plain WHERE tstamp IN (SELECT tstamp ${picked})`, insert];
  const both = (sql: string): string[] =>
    ['readings', 'plain'].map((table) => sql.replace('%', table));
  switch (kind) {
    case 'insert':
      return [
        `INSERT INTO readings SELECT 1, tstamp, m + ${round} ${picked} ORDER BY MOD(m, 7)`,
        ...put,
      ];
    case 'putSet':
      return [`UPDATE meters SET s = PutSet(s, ${rows}, 64)`, ...put];
    case 'delRange':
      return [`UPDATE meters SET s = DelRange(s, ${range})`, `DELETE FROM plain WHERE ${within}`];
    case 'chain':
      return [
        `UPDATE meters SET s = InsSet(DelTrim(s, ${range}), ${rows})`,
        `DELETE FROM plain WHERE ${within}`,
        insert,
      ];
    case 'delete':
      return both(`DELETE FROM % WHERE ${within} AND MOD(n, ${stride}) = 0`);
    default:
      return both(`UPDATE % SET n = -n WHERE ${within} AND MOD(n, ${stride}) = 0`);
  }
}

test('a series agrees with a plain table', async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  const client = await server.connect();
  await client.query(SETUP);
  const agree = async (series: string, plain: string): Promise<void> =>
    assert.deepEqual(await rowsOf(client, series), await rowsOf(client, plain), series);

  // Rows that come in order are packed as they come, which what follows them may overturn.
  const numbered = (n: string, where: string, order = 'm'): string =>
    `SELECT tstamp, ${n} AS n, ${order} AS place FROM minutes WHERE ${where}`;
  const loads = [
    [numbered('m', 'm < 512')],
    [numbered('NULLIF(m, 600)', 'm BETWEEN 512 AND 1100')],
    [numbered('-m', 'm BETWEEN 1000 AND 1700')],
    [numbered('m + 1', 'm > 1200'), numbered('m + 2', 'm BETWEEN 5 AND 9', '5000 + m')],
  ];
  await client.query(
    "INSERT INTO meters VALUES (1, 'calendar(ts_1min), origin(2025-01-01), threshold(0), irregular')",
  );
  for (const parts of loads) {
    const rows = `(${parts.join(' UNION ALL ')})`;
    await client.query(`INSERT INTO readings SELECT 1, tstamp, n FROM ${rows} ORDER BY place;
      DELETE FROM plain WHERE tstamp IN (SELECT tstamp FROM ${rows});
      INSERT INTO plain SELECT tstamp, n FROM ${rows}`);
    await agree('SELECT tstamp, n FROM readings', 'SELECT * FROM plain ORDER BY 1');
    await agree('SELECT GetNelems(s) FROM meters', 'SELECT count(*)::INTEGER FROM plain');
  }

  for (const regularity of ['regular', 'irregular']) {
    await client.query(`DELETE FROM meters; DELETE FROM plain;
      INSERT INTO meters VALUES (1, 'calendar(ts_1min), origin(2025-01-01), ${regularity}')`);
    for (const [round, each] of fc
      .sample(step, { seed: regularity.length, numRuns: 14, unbiased: true })
      .entries()) {
      await client.query(statementsFor(each, round).join(';'));
      await agree('SELECT tstamp, n FROM readings', 'SELECT * FROM plain ORDER BY 1');
      // Reading a change that is not stored merges it with what is.
      const [from, to] = [stamp(each.length), stamp(each.length + 300)];
      await agree(
        `SELECT GetLastValid(DelRange(s, ${from}, ${to}), ${to}).n, ClipGetCount(DelRange(s, ${from}, ${to})) FROM meters`,
        `SELECT (SELECT n FROM plain WHERE tstamp = (SELECT max(tstamp) FROM plain WHERE tstamp < ${from})),
           count(*)::INTEGER FROM plain WHERE tstamp NOT BETWEEN ${from} AND ${to}`,
      );
    }
    await agree(
      `SELECT tstamp, total, least FROM meters, TABLE(Transpose(AggregateBy('sum($n), min($n)', 'ts_1hour', s))
         ::ROW(tstamp DATETIME YEAR TO HOUR, total INTEGER, least INTEGER))`,
      'SELECT tstamp::DATETIME YEAR TO HOUR, sum(n)::INTEGER, min(n) FROM plain GROUP BY 1 ORDER BY 1',
    );
    assert.deepEqual(await rowsOf(client, 'CHECK TABLE TSInstanceTable'), [
      ['tsinstancetable', 'ok'],
    ]);
  }
});
