import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';

const TRANSCRIPT = `-- @include lib/register.sql
CREATE TABLE t (n INT); -- stays on its line
BEGIN WORK;
INSERT INTO t VALUES (twice(2));
> (1 row inserted)

-- @connection other
-- @blocks
UPDATE t SET n = n + 1;
> (waiting for a lock)
-- @connection main
COMMIT WORK;
-- @await other
> (1 row updated)

-- @restart
COPY t FROM STDIN;
6
\\.
> (1 row copied)
SELECT n FROM t ORDER BY n;
>  n
> ---
>  5
>  6
> (2 rows)
`;

test('a transcript is recorded, passes, and fails with a diff once it differs', async () => {
  const cwd = temporaryFolder({
    'a.sql': TRANSCRIPT.replace(/^> .*\n/gm, ''),
    'lib/m.ts': 'export const twice = (n: number): number => 2 * n;',
    'lib/register.sql': `CREATE FUNCTION twice(n INT) RETURNING INT
      EXTERNAL NAME 'm(twice)' LANGUAGE JAVASCRIPT;`,
  });
  const recording = join(cwd, 'a.out');
  assert.match(
    (await scabbard(['test', '.'], { cwd })).stdout,
    /unrecorded[^]*0 passed, 1 failed\n$/,
  );

  assert.equal((await scabbard(['test', '.', '--update'], { cwd })).status, 0);
  const expected = TRANSCRIPT.replace(/^> /gm, '');
  assert.equal(fs.readFileSync(recording, 'utf8'), expected);
  assert.equal(
    (await scabbard(['test', '.'], { cwd })).stdout,
    'ok      a.sql\n1 passed, 0 failed\n',
  );

  fs.writeFileSync(recording, expected.replace(' 5\n', ' 4\n'));
  const { status, stdout } = await scabbard(['test', 'a.sql'], { cwd });
  assert.equal(status, 1);
  assert.match(stdout, /^- 4\n\+ 5$/m);
});

const HOLD_LOCK = 'CREATE TABLE t (n INT); BEGIN; INSERT INTO t VALUES (1);\n-- @connection b\n';

const FAULTY = {
  undeclared: ['\nSELECT * FROM gone;', /:2: Undeclared error: .*SQLCODE=-206/],
  absent: ['-- @error -206\nSELECT 1;', /-206 was declared, but did not happen/],
  other: ['-- @error -201\nSELECT * FROM gone;', /-201 was declared, but another happened/],
  dangling: ['-- @error -206\n', /no statement after it/],
  unknown: ['-- @eror -206\n', /no directive @eror/],
  trailing: ['SELECT 1; -- @error -206\n', /line of its own/],
  circular: ['-- @include circular.sql\n', /would include itself/],
  unblocked: ['-- @blocks\nSELECT 1;', /was to wait for a lock, but ended/],
  unawaited: [`${HOLD_LOCK}-- @blocks\nDELETE FROM t;`, /never awaited/],
  busy: [`${HOLD_LOCK}-- @blocks\nDELETE FROM t;\nSELECT 1;`, /connection b is blocked/],
};

test('a script that does not do as it declares fails, even under --update', async () => {
  const scripts = Object.entries(FAULTY).map(([name, [sql]]) => [`${name}.sql`, sql]);
  const cwd = temporaryFolder({
    ...Object.fromEntries(scripts),
    'z.sql': '-- @error -206\nSELECT * FROM t;',
  });
  const { status, stdout } = await scabbard(['test', '--update', '.'], { cwd });
  assert.equal(status, 1);
  for (const [name, [, message]] of Object.entries(FAULTY)) {
    assert.match(new RegExp(`FAILED  ${name}.sql\n(.*)`).exec(stdout)[1], message);
  }
  assert.ok(stdout.endsWith(`1 passed, ${scripts.length} failed\n`));
  const recordings = fs.readdirSync(cwd).filter((name) => name.endsWith('.out'));
  assert.deepEqual(recordings, ['z.out']);
  assert.match(fs.readFileSync(join(cwd, 'z.out'), 'utf8'), /\nerror: .* \(SQLCODE=-206\)\n$/);
});

test('a script that would wait for ever runs out of time', async () => {
  const cwd = temporaryFolder({ 'a.sql': `${HOLD_LOCK}SET LOCK MODE TO WAIT; DELETE FROM t;` });
  const { stdout } = await scabbard(['test', '--timeout', '1', 'a.sql'], { cwd });
  assert.match(stdout, /after 1 s[^]*0 passed, 1 failed/);
});

test('a folder without scripts is an error, not a pass', async () => {
  const { status, stderr } = await scabbard(['test', temporaryFolder()]);
  assert.equal(status, 1);
  assert.match(stderr, /no test script/);
});
