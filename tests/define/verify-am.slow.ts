import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { ROOT, temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';

const MODULES = join(import.meta.dirname, 'modules');
const FAULTY = ['--extension', 'faulty', '--modules', MODULES, '--values', 'MOD(n, 100)'];
const example = (...path) => join(ROOT, 'examples', ...path);

function verify(args, cwd = temporaryFolder()) {
  return scabbard(['verify-am', ...args, '--rounds', '1', '--steps', '60'], { cwd });
}

const RIGHT = {
  btree: ['--values', 'MOD(n, 100) - 50', '--constants', 'k + 0.5'],
  rtree: [
    ...['--setup', example('boxes', 'register.sql')],
    ...[
      '--values',
      'box(MOD(n, 97), MOD(n, 89), MOD(n, 97) + MOD(n, 13), MOD(n, 89) + MOD(n, 11))',
    ],
  ],
  bloom: ['--modules', example('bloom'), '--parameters', 'bits = 32'],
  trigram: ['--modules', example('trigram')],
  geohash: [
    ...['--setup', example('geohash', 'register.sql')],
    ...['--values', 'geopoint(MOD(n, 361) - 180, MOD(n, 179) - 89)'],
    ...['--constants', 'geobox(longitude(k), latitude(k), MOD(n, 361) - 180, 90)'],
  ],
};

for (const [method, args] of Object.entries(RIGHT)) {
  test(`verify-am passes ${method}`, async () => {
    const { status, stdout, stderr } = await verify([method, ...args]);
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /^ok: \d{2,} statements used the index/m);
  });
}

/** The fewest statements that show each fault, besides the three CREATEs, and the verdict. */
const BROKEN = {
  forgets_deletes: [/^INSERT DELETE (SELECT|UPDATE|DELETE)$/, /which is no row of table/],
  drops_boundary: [/^INSERT (SELECT|UPDATE|DELETE)$/, /It lacks|without the index/],
  keeps_state: [/^INSERT BEGIN (SAVEPOINT )?DELETE ROLLBACK \w+$/, /It lacks|without the index/],
  falsely_exact: [/^INSERT (SELECT|UPDATE|DELETE)$/, /should not have|without the index/],
};

for (const [method, [statements, verdict]] of Object.entries(BROKEN)) {
  test(`verify-am catches ${method}, and shortens the script`, async () => {
    const cwd = temporaryFolder();
    const { status, stdout } = await verify([method, ...FAULTY], cwd);
    assert.equal(status, 1, stdout);
    assert.match(stdout, verdict);

    const script = fs.readFileSync(join(cwd, `${method}-failure-1.sql`), 'utf8');
    assert.ok(stdout.includes(script));
    assert.match(script.match(/^(?!CREATE)\S+/gm).join(' '), statements);
    assert.match(script, /VALUES \(\d+, \d+\);/);
    // That it passes once the method is mended is part of the tutorial's test.
    const replay = await scabbard(['test', '.', '--modules', MODULES], { cwd });
    assert.match(replay.stdout, /0 passed, 1 failed/);
  });
}

test('verify-am catches scans that share their state', async () => {
  const { status, stdout } = await verify(['shares_scan', ...FAULTY]);
  assert.equal(status, 1, stdout);
  assert.match(stdout, /INDEX\(a verified_k\), INDEX\(b verified_k\)/);
});

test('verify-am varies the trailing blanks of strings', async () => {
  const { status, stdout } = await verify(['minds_blanks', ...FAULTY, '--type', 'CHAR(5)']);
  assert.equal(status, 1, stdout);
  assert.match(stdout, /It lacks|without the index/);
});

test('verify-am does not pass what it could not try', async () => {
  const withoutBoxes = await verify(['geohash', ...RIGHT.geohash.slice(0, 4)]);
  assert.equal(withoutBoxes.status, 1);
  assert.match(withoutBoxes.stderr, /asks the index about within\. Give --constants/);

  const withoutKeys = await verify(['btree']);
  assert.equal(withoutKeys.status, 1);
  assert.match(withoutKeys.stderr, /give --values/);
});
