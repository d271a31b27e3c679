/** Each limit of docs/limits.md that is quick to reach, on a server with little memory. */
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { rowsOf, startServer } from '../support/server.ts';
import { dataOf, errorOf, messages, openWire, tagsOf } from '../support/wire-client.ts';

const { query, parse, bind, execute, flush, sync } = messages;

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const NUMBERS = 'generate_series(1, 1000)';

let server;
let client;

before(async () => {
  server = await startServer({ trust: true, options: ['--session-memory', '100'] });
  client = await server.connect();
  await client.query(`
    CREATE TABLE t (n INT PRIMARY KEY);
    CREATE TABLE thousand (n INT);
    INSERT INTO thousand SELECT * FROM ${NUMBERS};
    CREATE FUNCTION spin() RETURNING INT; WHILE 1 = 1 END WHILE END FUNCTION;
    CREATE FUNCTION stubborn() RETURNING INT;
      WHILE 1 = 1 BEGIN ON EXCEPTION END EXCEPTION WITH RESUME; RETURN spin(); END END WHILE
    END FUNCTION;
    CREATE FUNCTION descend(n INT) RETURNING INT; RETURN descend(n + 1); END FUNCTION`);
});
after(() => server.stop());

describe('statement_timeout', () => {
  const BILLIONS = 'thousand a, thousand b, thousand c, thousand d';
  const doubling = times(
    40,
    (n) => `w${n + 1} AS (SELECT * FROM w${n} UNION ALL SELECT * FROM w${n})`,
  );
  const ENDLESS = {
    'a join': `SELECT COUNT(*) FROM ${BILLIONS} WHERE a.n + b.n < c.n - d.n`,
    'a hash join': `SELECT COUNT(*) FROM ${BILLIONS} WHERE a.n * 0 = b.n * 0 AND b.n * 0 = c.n * 0 AND c.n * 0 = d.n * 0`,
    'a sort': `SELECT a.n FROM ${BILLIONS} ORDER BY b.n - c.n, d.n`,
    subqueries:
      'SELECT COUNT(*) FROM thousand a, thousand b WHERE 0 < (SELECT COUNT(*) FROM thousand c WHERE c.n > a.n - b.n)',
    'a recursive WITH': 'WITH r(n) AS (SELECT 1 UNION ALL SELECT n FROM r) SELECT COUNT(*) FROM r',
    'an SPL loop': 'SELECT spin()',
    'an SPL loop that catches every error': 'SELECT stubborn()',
    'LIKE on many rows': `SELECT COUNT(*) FROM ${BILLIONS} WHERE a.n || b.n || c.n || d.n LIKE '%x%'`,
    planning: `WITH w0 AS (SELECT 1 AS n), ${doubling} SELECT COUNT(*) FROM w40, ${times(2000, (n) => `thousand t${n}`)}`,
    'an INSERT': `INSERT INTO thousand SELECT a.n FROM ${BILLIONS}`,
    'a COPY that sends': `COPY (SELECT a.n FROM ${BILLIONS}) TO STDOUT`,
    'a COPY that waits for data': 'COPY t FROM STDIN',
  };
  let wire;

  async function assertTimesOut(sql) {
    const { S, C, M } = errorOf(await wire.exchange(query(`SET statement_timeout = 60; ${sql}`)));
    assert.deepEqual([S, C], ['ERROR', '57014'], M);
    assert.match(M, /statement_timeout of 60 ms/);
    // On a busy machine, even this can be late.
    while (tagsOf(await wire.exchange(query('RESET statement_timeout'))) !== 'CZ');
    assert.deepEqual(dataOf(await wire.exchange(query('SELECT COUNT(*) FROM thousand'))), [
      ['1000'],
    ]);
  }

  before(async () => (wire = await openWire(server.port)));
  after(() => wire.socket.destroy());

  for (const [name, sql] of Object.entries(ENDLESS))
    test(`ends ${name}`, () => assertTimesOut(sql));

  test('ends an index build', async () => {
    await client.query(`CREATE FUNCTION slow_key(n INT) RETURNING INT WITH (NOT VARIANT);
      WHILE n > 0 END WHILE RETURN n; END FUNCTION`);
    await assertTimesOut('CREATE INDEX slow ON thousand (slow_key(n))');
  });

  test('ends a wait for a lock', async () => {
    await client.query('BEGIN; DELETE FROM t');
    await assertTimesOut('SET LOCK MODE TO WAIT; INSERT INTO t VALUES (1)');
    await client.query('ROLLBACK');
  });
});

test('a transaction that is left idle is rolled back, but an idle session is left alone', async () => {
  const [outside, inside] = [await openWire(server.port), await openWire(server.port)];
  const setting = 'SET idle_in_transaction_session_timeout = 50';
  await outside.exchange(query(setting));
  await inside.exchange(query(`${setting}; BEGIN; INSERT INTO t VALUES (1)`));
  const { S, C } = errorOf(await inside.until());
  assert.deepEqual([S, C], ['FATAL', '25P03']);
  assert.equal(
    tagsOf(await outside.exchange(query('INSERT INTO t VALUES (1); DELETE FROM t'))),
    'CCZ',
  );
  outside.socket.destroy();
});

describe('a statement is refused, and its session goes on, past the limit on', () => {
  const growing = (step) =>
    `WITH r(s) AS (SELECT 'xx'::TEXT UNION ALL SELECT ${step} FROM r) SELECT COUNT(*) FROM r`;
  const nest = (open, core, close) => open.repeat(5000) + core + close.repeat(5000);
  const EXCESSES = {
    'its tokens': [() => `SELECT 1 IN (${'1,'.repeat(500_000)}1)`, /at most 1000000 words/],
    nesting: [() => `SELECT ${nest('(', '1', ')')}`, /200 levels/],
    'a chain of operators': [() => `SELECT ${nest('', '1', '+1')}`, /1000 operations/],
    'SPL recursion': [() => 'SELECT descend(1)', /500/],
    'JSON depth': [() => `SELECT '${nest('{"a":', '1', '}')}'::JSON::BSON`, /150/],
    'the escapes in a string': [() => `SELECT E'${'\\n'.repeat(5e6)}'`, /too intricate/],
    'the digits of a number': [
      () => `SELECT ${'9'.repeat(50_000)}`,
      /^9.{400,600} \.\.\. .{400,600}$/,
    ],
    concatenation: [() => growing('s || s'), /at most 33554432 characters/],
    REPLACE: [
      () => `SELECT REPLACE(SPACE(30000), ' ', SPACE(30000))`,
      /at most 33554432 characters/,
    ],
    'a pattern': [() => `SELECT 'a' LIKE SPACE(20000) || 'a'`, /at most 10000 characters/],
  };
  for (const [name, [sql, message]] of Object.entries(EXCESSES)) {
    test(name, async () => {
      await assert.rejects(client.query(sql()), { severity: 'ERROR', message });
      assert.deepEqual(await rowsOf(client, 'SELECT COUNT(*)::INT FROM thousand'), [[1000]]);
    });
  }

  test('prepared statements and cursors', async () => {
    const wire = await openWire(server.port);
    const statements = times(10_001, (n) => parse('', { name: `s${n}` }));
    const portals = times(1001, (n) => bind({ statement: 's0', portal: `p${n}` }));
    assert.equal(tagsOf(await wire.exchange(...statements, sync())), `${'1'.repeat(10_000)}EZ`);
    assert.equal(tagsOf(await wire.exchange(...portals, sync())), `${'2'.repeat(1000)}EZ`);
    await wire.exchange(query('DEALLOCATE s1'));
    assert.equal(tagsOf(await wire.exchange(statements[10_000], sync())), '1Z');
    wire.socket.destroy();
  });
});

describe('the statements before one Sync', () => {
  const statement = (sql) => [parse(sql), bind(), execute()];
  const insert = (n) => statement(`INSERT INTO t VALUES (${n})`);
  const stored = async () => (await rowsOf(client, 'SELECT n FROM t ORDER BY n')).flat();
  let wire;

  before(async () => (wire = await openWire(server.port)));

  test('are undone together', async () => {
    const answer = await wire.exchange(...insert(1), ...insert(2), ...insert(1), sync());
    assert.equal(tagsOf(answer), '12C12C12EZ');
    assert.equal(answer.at(-1).body.toString(), 'I');
    assert.deepEqual(await stored(), []);
  });

  test('are committed together, at the Sync', async () => {
    wire.send(...insert(1), flush());
    await wire.until('C');
    assert.deepEqual(await stored(), []);
    const answer = await wire.exchange(...insert(2), sync());
    assert.equal(answer.at(-1).body.toString(), 'I');
    assert.deepEqual(await stored(), [1, 2]);
  });

  test('leave a transaction that the client begins to the client', async () => {
    const answer = await wire.exchange(
      ...insert(3),
      ...statement('BEGIN'),
      ...insert(4),
      ...insert(4),
      sync(),
    );
    assert.equal(answer.at(-1).body.toString(), 'T');
    assert.deepEqual(await stored(), [1, 2, 3]);
    await wire.exchange(query('COMMIT'));
    assert.deepEqual(await stored(), [1, 2, 3, 4]);
  });
});
