import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import pg from 'pg';
import Cursor from 'pg-cursor';
import postgres from 'postgres';
import { needs } from '../support/environment.ts';
import { rowsOf } from '../support/server.ts';
import { startWithSchema } from './support.ts';

const ENDLESS = `SELECT count(*) FROM ${[...'abcde'].map((alias) => `syscolumns ${alias}`)}`;
const MANY = "SELECT n, rpad('x', 100) AS filler FROM generate_series(1, 20000) n";

let server;
before(async () => (server = await startWithSchema()));
after(() => server.stop());

describe('node-postgres', () => {
  let pool;
  before(() => (pool = new pg.Pool({ connectionString: server.url, max: 1 })));
  after(() => pool.end());

  test('a prepared statement takes arrays and NULLs', async () => {
    const query = { name: 'among', text: 'SELECT $1::VARCHAR(9) = ANY ($2) AS found' };
    const found = async (...values) => (await pool.query({ ...query, values })).rows[0].found;
    assert.equal(await found('a "b", c', ["it's", 'a "b", c']), true);
    assert.equal(await found('a', []), false);
    assert.equal(await found(null, ['a']), null);
  });

  test("a cast to a bare VARCHAR keeps $1 whole, and cuts all else as Informix's does", async () => {
    const whole = `SELECT $1::varchar, CAST($1 AS CHARACTER VARYING), ($1 || '!')::varchar,
      $2::int::varchar, $1::varchar(1), 'abc' = ANY ($3::varchar[]), 'abc'::varchar`;
    const long = 'x'.repeat(300);
    assert.deepEqual(await rowsOf(pool, whole, [long, 123, ['abc']]), [
      [long, long, `${long}!`, '123', 'x', true, 'a'],
    ]);
    assert.deepEqual(await rowsOf(pool, 'SELECT ?::varchar', ['abc']), [['a']]);
  });

  test('a cursor reads a large result in pieces', async (t) => {
    const client = await pool.connect();
    t.after(() => client.release());
    const cursor = client.query(new Cursor(MANY));
    assert.equal((await cursor.read(19_999)).length, 19_999);
    assert.deepEqual(
      (await cursor.read(5)).map(({ n }) => n),
      [20_000],
    );
  });

  test('DISCARD ALL leaves nothing of a session', async () => {
    await pool.query("SET dbdate = 'DMY4.'; CREATE TEMP TABLE mine (n INT)");
    await pool.query('DISCARD ALL');
    assert.deepEqual(await rowsOf(pool, 'SHOW dbdate'), [['MDY4/']]);
    await assert.rejects(pool.query('SELECT * FROM mine'), { code: '42P01' });
    await assert.rejects(pool.query('DEALLOCATE among'), { code: '26000' });
  });

  test('statement_timeout stops a statement', async () => {
    const client = await server.connect({ statement_timeout: 50 });
    await assert.rejects(client.query(ENDLESS), { code: '57014', message: /timeout of 50 ms/ });
    await client.end();
  });
});

describe('postgres.js', () => {
  let sql;
  before(() => (sql = postgres(server.url, { max: 1 })));
  after(() => sql.end());

  test('values come back, and a failed transaction leaves none', async () => {
    await sql`CREATE TABLE kinds (n INT PRIMARY KEY, ok BOOLEAN, s LVARCHAR, raw BYTE, no DATE)`;
    const row = { n: 1, ok: true, s: "é'", raw: Buffer.of(0, 255), no: null };
    const insert = (to) =>
      to`INSERT INTO kinds VALUES (${row.n}, ${row.ok}, ${row.s}, ${row.raw}, ${row.no}) RETURNING *`;
    const twice = sql.begin('isolation level serializable', (tx) => [insert(tx), insert(tx)]);
    await assert.rejects(twice, { code: '23505' });
    await sql.begin(async (tx) => {
      assert.deepEqual([...(await insert(tx))], [row]);
      await assert.rejects(tx.savepoint(insert), { code: '23505' });
    });
    assert.deepEqual([...(await sql`SELECT * FROM kinds`)], [row]);
  });

  test('a cursor reads a large result', async () => {
    let count = 0;
    for await (const rows of sql.unsafe(MANY).cursor(3000)) count += rows.length;
    assert.equal(count, 20_000);
  });

  test('the query with which version 3.4 starts finds the array types', async () => {
    const types = await sql`
      select b.oid, b.typarray from pg_catalog.pg_type a
      left join pg_catalog.pg_type b on b.oid = a.typelem
      where a.typcategory = 'A' group by b.oid, b.typarray order by b.oid`;
    assert.deepEqual(types[0], { oid: 16, typarray: 1000 });
  });
});

describe('psql', needs({ psql: true }), () => {
  async function printed(commands, options = {}) {
    const args = commands.flatMap((command) => ['-c', command]);
    const { stdout, stderr } = await server.psql(args, options);
    assert.equal(stderr, '');
    return stdout;
  }

  test('lists each kind of object', async () => {
    const expected = {
      '\\l': 'main|informix|UTF8|C|C||libc|',
      '\\dt s*ps': 'public|ships|table|informix',
      '\\di by*': 'public|by_port|index|informix|calls',
      '\\dv': 'public|cheap|view|informix',
      '\\ds': 'public|tickets|sequence|informix',
      '\\dn': 'public|informix',
      '\\du': 'informix|Superuser, Create DB|{}',
      '\\df': 'public|twice|integer|n integer|func',
      '\\dT': 'public|knots|',
    };
    const lines = (await printed(Object.keys(expected))).trimEnd().split('\n');
    assert.deepEqual(lines, Object.values(expected));
  });

  test('describes a table with its indexes, constraints and triggers', async () => {
    const text = await printed([
      '\\t off',
      '\\d ships',
      '\\d+ calls',
      '\\d by_port',
      '\\d tickets',
    ]);
    for (const line of [
      "name|character varying(20)||not null|'none'",
      'voyage|interval day(2) to hour|||',
      '"ships_key" PRIMARY KEY, btree (id)',
      `"named" CHECK (name <> '')`,
      'TABLE "calls" CONSTRAINT "caller" FOREIGN KEY (ship) REFERENCES ships(id) ON DELETE CASCADE',
      'tidy DELETE ON ships AFTER',
      '"by_port" UNIQUE, btree (port DESC, ship)',
      'unique nulls not distinct, btree, for table "public.calls"',
      'bigint|5|',
    ]) {
      assert.ok(text.includes(line), `${line}\nis not in\n${text}`);
    }
  });

  test('reads a script in its own encoding, and fetches through a cursor', async () => {
    const input = Buffer.from(
      "\\set FETCH_COUNT 2\nSELECT '\x80' = E'\\u20ac' FROM systables LIMIT 3;",
      'latin1',
    );
    const env = { PGCLIENTENCODING: 'WIN1252' };
    assert.equal(await printed([], { input, env }), 't\nt\nt\n');
  });
});
