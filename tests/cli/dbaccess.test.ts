import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { Completer } from '../../src/cli/prompt/completion.ts';
import { temporaryFolder } from '../support/environment.ts';
import { CLI, scabbard, start } from '../support/processes.ts';
import { rowsOf, startServer } from '../support/server.ts';

const server = await startServer();
const client = await server.connect();
after(() => server.kill());
await client.query(`CREATE ROW TYPE spot (x FLOAT, y FLOAT);
  CREATE TABLE ships (id SERIAL PRIMARY KEY, ship_name VARCHAR(9), berth spot);
  CREATE TABLE shoals (shallowest INT);
  CREATE FUNCTION shanty(n INT) RETURNING INT; RETURN n; END FUNCTION`);
const sql = (args, options) => scabbard(['sql', '--url', server.url, ...args], options);

test('-e echoes, -a stops at the first error, and .sql may be left out', async () => {
  const script = 'BEGIN WORK; DELETE FROM ships; SELECT * FROM ships; DROP TABLE gone; COMMIT WORK';
  const cwd = temporaryFolder({ 'a.sql': script });
  const { status, stdout, stderr } = await sql(['-e', '-a', 'a', 'a'], { cwd });
  assert.equal(status, 1);
  assert.match(
    stdout,
    /^BEGIN WORK;\nStarted transaction\.\nDELETE FROM ships;\n0 row\(s\) deleted/,
  );
  assert.match(stdout, /No rows found\.\n\nDROP TABLE gone;\n$/);
  assert.match(stderr, /SQLCODE=-206[^]*rolled back/);
});

test('standard input runs as it arrives, and goes on after an error', async () => {
  const { child, printed, ended } = start(process.execPath, [CLI, 'sql', '--url', server.url]);
  child.stdin.write('SELECT 41 + 1;\nSELECT\n');
  await printed(/42/);
  child.stdin.end(
    `gone FROM ships; SELECT 'a\x1b[2J'::INT;\n!echo ran\nSELECT 42 + 1;\n\\q\nSELECT 44;`,
  );
  const { status, stdout, stderr } = await ended;
  assert.deepEqual([status, stdout.match(/4\d|ran/g)], [1, ['42', '43']]);
  assert.match(stderr, /^<stdin>:3:1: error: [^]*a\\x1b\[2J[^]*give --shell/);
  assert.ok(!stderr.includes('\x1b'));
});

test('backslash commands work in a script', async () => {
  const cwd = temporaryFolder();
  const listings = ['d ships', 'd spot', 'd shanty', 'dt sho*', 'di', 'dT', 'df', 'dA', 'l'];
  const input = [
    '\\map',
    ...listings.map((command) => `\\${command}`),
    "SELECT 'Ann' AS name, '4326 POINT (1 2)' AS g;",
    "\\map 'a b'",
    '!echo from the shell',
  ].join('\n');
  const { stdout, stderr } = await sql(['--format', 'csv', '--shell'], { cwd, input });
  const lines = stdout.split('\n');
  for (const line of [
    'ship_name,varchar(9),yes,""',
    'x,float',
    'shanty,n integer,integer',
    'shoals,table,informix,0',
    'btree,secondary,informix,btree_ops',
    'from the shell',
  ]) {
    assert.ok(lines.includes(line), `${line} is not in:\n${stdout}${stderr}`);
  }
  assert.deepEqual(stderr.match(/error: .*/g), [
    'error: There is no result to map. Run a query first.',
  ]);
  const page = fs.readFileSync(join(cwd, 'a b.html'), 'utf8');
  assert.match(page, /"label":"Ann"/);
  assert.doesNotMatch(page, /\bimport\b|https?:/);
});

test('completion follows the catalog and the place in the statement', async () => {
  const completer = new Completer((query) => rowsOf(client, query));
  for (const [typed, expected] of [
    ['sel|', ['select']],
    ['SELECT 1; UPD|', ['UPDATE']],
    ['SELECT * FROM sh|', ['ships', 'shoals']],
    ['SELECT sh| FROM ships', ['shanty', 'ship_name', 'ships', 'shoals', 'show']],
    ['SELECT s.sh| FROM ships, shoals AS s', ['shallowest']],
    ['SELECT x::sp|', ['spot']],
    ['EXECUTE FUNCTION sh|', ['shanty']],
    ['CREATE INDEX i ON ships (id) USING b|', ['btree']],
    ["SELECT 'sh|", []],
    ['\\ti|', ['\\timing']],
    ['\\d shi|', ['ships']],
  ]) {
    assert.deepEqual((await completer.complete(...typed.split('|'))).candidates, expected, typed);
  }
});

test('progress goes only to a client that has asked for it', async () => {
  await client.query('INSERT INTO shoals VALUES (1), (2)');
  for (const [name, options, expected] of [
    ['a', undefined, []],
    [
      'b',
      '-c scabbard.progress=on',
      [{ task: 'Building index b', done: 0, total: 2, unit: 'rows' }],
    ],
  ]) {
    const other = await server.connect({ options });
    const reports = [];
    other.on('notice', ({ message }) => reports.push(JSON.parse(message)));
    await other.query(`CREATE INDEX ${name} ON shoals (shallowest); DROP INDEX ${name}`);
    await other.end();
    assert.deepEqual(reports, expected);
  }
});

test('scripts that run side by side have a database each, and are reported in order', async () => {
  const create = 'CREATE TABLE t (n INT);\n';
  const scripts = { 'a.sql': create, 'a.out': create, 'b.sql': create, 'b.out': create };
  const cwd = temporaryFolder({ ...scripts, 'c.sql': 'nonsense;', 'd.sql': 'nonsense;' });
  const args = ['test', '.', '-j', '2', '--skip', 'd.sql', '--junit', 'out/report.xml'];
  const { stdout } = await scabbard(args, { cwd });
  assert.match(stdout, /^ok +a\.sql\nok +b\.sql\nFAILED +c\.sql\n[^]*2 passed, 1 failed\n$/);
  const xml = fs.readFileSync(join(cwd, 'out/report.xml'), 'utf8');
  assert.match(xml, /tests="3" failures="1"[^]*name="c\.sql".*\n +<failure message=".*Undeclared/);
});
