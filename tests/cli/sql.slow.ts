import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';
import { startServer } from '../support/server.ts';

const csv = (args, options) => scabbard(['sql', '--format', 'csv', ...args], options);

test('a throw-away database prints tables and leaves nothing behind', async () => {
  const TMPDIR = temporaryFolder();
  const input =
    "CREATE TABLE t (n INT, s CHAR(9)); INSERT INTO t VALUES (10, 'a'); SELECT * FROM t";
  const { status, stdout } = await scabbard(['sql'], { input, env: { TMPDIR } });
  assert.equal(status, 0);
  assert.equal(
    stdout,
    'Table created.\n1 row(s) inserted.\n  n | s\n----+-----------\n 10 | a\n1 row(s) retrieved.\n\n',
  );
  assert.deepEqual(fs.readdirSync(TMPDIR), []);
});

test('an error is placed in its file, the script goes on, and the status tells', async () => {
  const cwd = temporaryFolder({ 'a.sql': 'SELECT 1 a;\n\nSELECT *\n  FROM gone;\nSELECT 2 b;' });
  const { status, stdout, stderr } = await csv(['a.sql'], { cwd });
  assert.deepEqual([status, stdout], [1, 'a\n1\nb\n2\n']);
  assert.match(stderr, /^a\.sql:4:8: error: .*gone.* \(SQLCODE=-206\)\n/);
  assert.deepEqual(stderr.split('\n').slice(1), ['  4 |   FROM gone;', '    |        ^', '']);
});

test('a syntax error counts lines and columns from the start of the script', async () => {
  const sql = 'SELECT 1 a;\n  SELECT 2 b; SELECT 3 c d';
  const inFile = await csv(['a.sql'], { cwd: temporaryFolder({ 'a.sql': sql }) });
  assert.match(inFile.stderr, /^a\.sql:2:26: error: Syntax error at line 2, column 26:/);
  assert.match((await csv(['-c', sql])).stderr, /error: Syntax error at line 2, column 26:/);
});

test('COPY reads the lines after it, or standard input under -c, and prints to stdout', async () => {
  const create = 'CREATE TABLE t (s VARCHAR(9));';
  const input = `${create}\nCOPY t FROM STDIN;\nit's;\n\\N\n\\.\nCOPY t TO STDOUT;`;
  assert.equal(
    (await scabbard(['sql'], { input })).stdout,
    "Table created.\n2 row(s) copied.\nit's;\n\\N\n",
  );
  const piped = await csv(['-c', `${create} COPY t FROM STDIN; SELECT * FROM t`], { input: 'x' });
  assert.equal(piped.stdout, 's\nx\n');
});

test('the data of a COPY that fails is not run as SQL', async () => {
  const { stdout, stderr } = await csv([], { input: 'COPY gone FROM STDIN;\nx;\n\\.\nSELECT 1 a' });
  assert.deepEqual([stdout, stderr.match(/error:/g).length], ['a\n1\n', 1]);
});

test('--data works with and without a running server, and --url with one', async (t) => {
  const data = join(temporaryFolder(), 'data');
  await csv(['--data', data, '-c', 'CREATE TABLE t (n INT); INSERT INTO t VALUES (7)']);
  const select = ['-c', 'SELECT n FROM t'];
  const server = await startServer({ data });
  t.after(() => server.kill());
  assert.equal((await csv(['--data', data, ...select])).stdout, 'n\n7\n');
  assert.equal((await csv(['--url', server.url, ...select])).stdout, 'n\n7\n');
  assert.match((await csv(['--url', server.url, '--database', 'no', ...select])).stderr, /-329/);
  const bare = `postgres://127.0.0.1:${server.port}`;
  assert.match((await csv(['--url', bare, ...select])).stderr, /asks for a password/);

  await server.kill();
  assert.equal((await csv(['--data', data, ...select])).stdout, 'n\n7\n');
});

test('a session that dies ends the run, and what modules print stays out of the results', async () => {
  const cwd = temporaryFolder({
    'm.ts': 'export function leave(): number { console.log("bye"); process.exit(1); }',
  });
  const input = `CREATE FUNCTION leave() RETURNING INT EXTERNAL NAME 'm(leave)' LANGUAGE JAVASCRIPT;
    SELECT leave(); SELECT 1;`;
  const { status, stdout, stderr } = await csv(['--modules', '.'], { cwd, input });
  assert.deepEqual([status, stdout], [1, '']);
  assert.match(stderr, /ended abruptly[^]*nothing more is run/);
});

for (const [args, message] of [
  [['--format', 'xml'], /no format "xml"/],
  [['missing.sql'], /no file missing\.sql/],
  [['-c', 'SELECT 1', 'a.sql'], /either -c or files/],
  [['--url', 'nonsense'], /must have the form/],
  [['--url', 'nonsense', '--data', 'd'], /cannot be used with/],
]) {
  test(`sql ${args.join(' ')} is refused`, async () => {
    const { status, stderr } = await scabbard(['sql', ...args], { cwd: temporaryFolder() });
    assert.equal(status, 1);
    assert.match(stderr, message);
  });
}
