import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { needs, temporaryFolder } from '../support/environment.ts';
import { rowsOf, startServer } from '../support/server.ts';

describe('real clients', () => {
  let server;
  let client;
  before(async () => {
    server = await startServer();
    client = await server.connect();
  });
  after(() => server.stop());

  test('pg gets back the values that it sent', async () => {
    await client.query(`CREATE TABLE things (n INT, big BIGINT, price MONEY(8,2), ok BOOLEAN,
      born DATE, seen DATETIME YEAR TO FRACTION(3), photo BYTE, note LVARCHAR,
      span INTERVAL DAY TO HOUR)`);
    const values = [
      -1,
      '9007199254740993',
      '12.50',
      true,
      new Date(1999, 11, 31),
      new Date(2020, 5, 30, 1, 2, 3, 450),
      Buffer.from([0, 255]),
      null,
      '3 04',
    ];
    await client.query(
      `INSERT INTO things VALUES (${values.map((_, at) => `$${at + 1}`)})`,
      values,
    );
    assert.deepEqual(await rowsOf(client, 'SELECT * FROM things'), [values]);
  });

  test('a blank parameter is NULL as a number, date or time', async () => {
    await client.query('CREATE TABLE blanks (n INT, born DATE, seen DATETIME YEAR TO SECOND)');
    await client.query('INSERT INTO blanks VALUES ($1, $2, $3)', ['', ' ', '']);
    assert.deepEqual(await rowsOf(client, 'SELECT * FROM blanks'), [[null, null, null]]);
  });

  test('a timestamp finer than its column is stored cut, but compared whole', async () => {
    await client.query('CREATE TABLE times (seen DATETIME YEAR TO SECOND)');
    const time = ['2020-06-30T01:02:03.500+02:00'];
    await client.query('INSERT INTO times VALUES ($1)', time);
    assert.deepEqual(await rowsOf(client, 'SELECT seen FROM times WHERE seen < $1', time), [
      [new Date(2020, 5, 30, 1, 2, 3)],
    ]);
  });

  test('decimals never have an exponent', async () => {
    const sql = "SELECT '1e25'::DECIMAL(32), '1e-12'::DECIMAL(32)";
    assert.deepEqual(await rowsOf(client, sql), [['10000000000000000000000000', '0.000000000001']]);
  });

  test('a warning arrives as a notice', async () => {
    const notices = [];
    client.on('notice', (notice) => notices.push(notice.severity));
    await client.query("CREATE TABLE short (s VARCHAR(2)); INSERT INTO short VALUES ('abc')");
    assert.deepEqual(notices, ['WARNING']);
  });

  test('twenty connections work at once', async () => {
    await client.query('CREATE TABLE visits (n INT)');
    const visit = async (_, index) => {
      const visitor = await server.connect();
      await visitor.query('INSERT INTO visits VALUES ($1)', [index]);
      await visitor.end();
    };
    await Promise.all(Array.from({ length: 20 }, visit));
    assert.equal((await rowsOf(client, 'SELECT n FROM visits')).length, 20);
  });

  test('psql copies many megabytes in and out unchanged', needs({ psql: true }), async () => {
    const line = (_, index) => `${index},"say ""é"", ${'x'.repeat(200)}",,""\n`;
    const csv = `n,a,b,c\n${Array.from({ length: 30_000 }, line).join('')}`;
    const cwd = temporaryFolder({ 'in.csv': csv });
    const commands = [
      'CREATE TABLE lines (n INT, a LVARCHAR, b VARCHAR(5), c VARCHAR(5))',
      '\\copy lines FROM in.csv CSV HEADER',
      '\\copy (SELECT * FROM lines ORDER BY n) TO out.csv WITH (FORMAT csv, HEADER)',
    ];
    const args = commands.flatMap((command) => ['-c', command]);
    const { stdout, stderr } = await server.psql(args, { cwd });
    assert.deepEqual([stdout, stderr], ['CREATE TABLE\nCOPY 30000\nCOPY 30000\n', '']);
    assert.ok(fs.readFileSync(join(cwd, 'out.csv'), 'utf8') === csv);
  });

  test('psql points at an error and shows its SQLCODE', needs({ psql: true }), async () => {
    const { status, stderr } = await server.psql(['-c', 'SELECT 1; SELECT * FROM gone']);
    assert.equal(status, 1);
    assert.match(stderr, /LINE 1: SELECT 1; SELECT \* FROM gone\n {32}\^\nDETAIL: {2}SQLCODE=-206/);
  });
});
