/** Random transactions on a self-referencing table, against a model that checks all rows each time. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { rowsOf, startServer } from '../support/server.ts';

/** Each row is [id, parent]. */
type Rows = [number, number | null][];

const key = fc.integer({ min: 1, max: 5 });
const step = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.array(fc.tuple(key, fc.option(key)), { minLength: 1, maxLength: 2 }).map(insert),
  },
  key.map(remove),
  fc.tuple(key, key).map(renumber),
  fc.constantFrom('deferred', 'immediate', 'savepoint', 'rollback').map((control) => ({ control })),
);

function insert(added: Rows) {
  const values = added.map(([id, parent]) => `(${id}, ${parent})`).join(', ');
  return { sql: `INSERT INTO node VALUES ${values}`, apply: (rows: Rows) => [...rows, ...added] };
}

function remove(id: number) {
  const without = (rows: Rows, gone: Rows): Rows => {
    const left = rows.filter((row) => !gone.includes(row));
    const vanished = gone.map(([id]) => id).filter((id) => !left.some((row) => row[0] === id));
    const children = left.filter(([, parent]) => vanished.some((id) => id === parent));
    return children.length > 0 ? without(left, children) : left;
  };
  return {
    sql: `DELETE FROM node WHERE id = ${id}`,
    apply: (rows: Rows) =>
      without(
        rows,
        rows.filter((row) => row[0] === id),
      ),
  };
}

function renumber([from, to]: [number, number]) {
  return {
    sql: `UPDATE node SET id = ${to} WHERE id = ${from}`,
    apply: (rows: Rows): Rows => rows.map(([id, parent]) => [id === from ? to : id, parent]),
  };
}

function isSound(rows: Rows) {
  const ids = new Set(rows.map(([id]) => id));
  return ids.size === rows.length && rows.every(([, parent]) => parent === null || ids.has(parent));
}

test('a statement or COMMIT fails exactly when the rows break a constraint', async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  const client = await server.connect();
  await client.query(
    'CREATE TABLE node (id INT PRIMARY KEY, parent BIGINT REFERENCES node ON DELETE CASCADE)',
  );
  const expect = async (sql: string, succeeds: boolean) => {
    if (succeeds) await client.query(sql);
    else await assert.rejects(client.query(sql), { code: /^23/ }, sql);
    return succeeds;
  };

  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(step, { minLength: 8 }),
    async (deferred, steps) => {
      await client.query('TRUNCATE node; BEGIN WORK');
      await client.query(`SET CONSTRAINTS ALL ${deferred ? 'DEFERRED' : 'IMMEDIATE'}; SAVEPOINT s`);
      let state = { rows: [] as Rows, deferred };
      let saved = state;
      for (const each of steps) {
        if ('sql' in each) {
          const rows = each.apply(state.rows);
          if (await expect(each.sql, state.deferred || isSound(rows))) state = { ...state, rows };
        } else if (each.control === 'savepoint') {
          await client.query('SAVEPOINT s');
          saved = state;
        } else if (each.control === 'rollback') {
          await client.query('ROLLBACK TO SAVEPOINT s');
          state = saved;
        } else {
          const deferred = each.control === 'deferred';
          const sql = `SET CONSTRAINTS ALL ${each.control}`;
          if (await expect(sql, deferred || isSound(state.rows))) state = { ...state, deferred };
        }
      }
      const kept = (await expect('COMMIT WORK', isSound(state.rows))) ? state.rows : [];
      const found = await rowsOf(client, 'SELECT id, parent::INT FROM node ORDER BY id');
      assert.deepEqual(
        found,
        kept.toSorted(([a], [b]) => a - b),
      );
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 80, endOnFailure: true });
});
