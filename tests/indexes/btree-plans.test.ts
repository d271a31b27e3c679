/** Whatever path the planner is made to take through btree indexes, the answer is a full scan's. */
import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import fc from 'fast-check';
import { rowsOf, startServer } from '../support/server.ts';
import { TYPES } from './boundary-values.ts';

const ROWS = 60;
const QUERIES = 30;

const INDEXES = { i1: 'a', i2: 'b DESC, n', i3: 'n DESC, a, b DESC' };
const HINTS = [...Object.keys(INDEXES).map((name) => `INDEX(t ${name})`), 'AVOID_FULL(t)'];
const ORDERS = ['', 'a', 'a DESC', 'b', 'b DESC, n', 'b, n DESC', 'n, a DESC', 'a, b DESC', 'b, n'];

function conditions(constants, patterns = []) {
  const column = fc.constantFrom('a', 'b');
  const constant = fc.constantFrom(...constants, 'NULL');
  const operator = fc.constantFrom('=', '=', '<', '<=', '>', '>=', '<>');
  const words = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((all) => all.join(' '));
  const leaf = fc.oneof(
    words(column, operator, constant),
    words(constant, operator, column),
    words(column, 'BETWEEN', constant, 'AND', constant),
    words(column, 'IN (', constant, ',', constant, ',', constant, ')'),
    words(column, fc.constantFrom('IS NULL', 'IS NOT NULL', ...patterns)),
    words(fc.constantFrom('n = 1', 'n > 0', 'n IS NULL', 'n IN (0, 2)', 'rowid = 260')),
  );
  const pair = (term) => words('(', term, fc.constantFrom('AND', 'OR'), term, ')');
  return fc.oneof(leaf, pair(leaf), pair(fc.oneof(leaf, pair(leaf))), words('NOT', pair(leaf)));
}

const server = await startServer();
const client = await server.connect();
after(() => server.stop());

/** Ties may come in any order, so the rows are compared as a set and the sort keys as a list. */
async function answer(hint, condition, order) {
  const keys = order.replaceAll(' DESC', '').split(', ').filter(Boolean);
  const columns = ['rowid', ...keys].join(', ');
  const sql = `SELECT {+${hint}} ${columns} FROM t WHERE ${condition} ${order && `ORDER BY ${order}`}`;
  const rows = await rowsOf(client, sql);
  const plain = (value) =>
    typeof value === 'string' ? value.replace(/ +$/, '') : value === 0 ? 0 : value;
  return {
    rowids: rows.map(([rowid]) => rowid).sort(),
    keys: rows.map((row) => row.slice(1).map(plain)),
  };
}

for (const [seed, [type, [values, constants, patterns]]] of Object.entries(TYPES).entries()) {
  test(`btree answers as a full scan does for ${type}`, async () => {
    const value = fc.constantFrom(...values, 'NULL');
    const rows = fc.sample(fc.tuple(value, value, fc.constantFrom(0, 1, 2, 'NULL')), {
      seed,
      numRuns: ROWS,
    });
    await client.query(`DROP TABLE IF EXISTS t; CREATE TABLE t (a ${type}, b ${type}, n INTEGER)`);
    await client.query(
      `INSERT INTO t VALUES ${rows.map((row) => `(${row.join(', ')})`).join(', ')}`,
    );
    for (const [name, keys] of Object.entries(INDEXES))
      await client.query(`CREATE INDEX ${name} ON t (${keys})`);
    await client.query(
      'UPDATE t SET a = b, b = a WHERE n = 2; DELETE FROM t WHERE a = b AND n = 1',
    );

    const query = fc.tuple(conditions(constants, patterns), fc.constantFrom(...ORDERS));
    const agrees = fc.asyncProperty(query, async ([condition, order]) => {
      const expected = await answer('FULL(t)', condition, order);
      for (const hint of HINTS)
        assert.deepEqual(await answer(hint, condition, order), expected, hint);
    });
    await fc.assert(agrees, { seed, numRuns: QUERIES, includeErrorInReport: true });
  });
}
