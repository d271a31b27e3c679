import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { scabbard } from '../support/processes.ts';

test('a new module passes its own test and verify-am', async () => {
  const parent = temporaryFolder();
  assert.equal((await scabbard(['new', 'berths'], { cwd: parent })).status, 0);
  const cwd = join(parent, 'berths');
  assert.deepEqual(fs.readdirSync(cwd), ['berths.out', 'berths.sql', 'berths.ts', 'tsconfig.json']);
  assert.match(
    fs.readFileSync(join(cwd, 'berths.out'), 'utf8'),
    /using bookings_nights \(berths\)/,
  );

  assert.match((await scabbard(['test', '.'], { cwd })).stdout, /1 passed, 0 failed/);
  const verified = await scabbard(['verify-am', 'berths', '--rounds', '1', '--steps', '60'], {
    cwd,
  });
  assert.equal(verified.status, 0, verified.stdout + verified.stderr);
});

test('new overwrites nothing, and leaves nothing behind if it refuses', async () => {
  const cwd = temporaryFolder({ 'mine/mine.ts': 'precious' });
  const refusals = {
    mine: /is not empty/,
    'my-index': /cannot be a name/,
    btree: /already exists/,
  };
  for (const [name, message] of Object.entries(refusals)) {
    const { status, stderr } = await scabbard(['new', name], { cwd });
    assert.equal(status, 1);
    assert.match(stderr, message);
  }
  assert.deepEqual(fs.readdirSync(cwd, { recursive: true }), ['mine', join('mine', 'mine.ts')]);
  assert.equal(fs.readFileSync(join(cwd, 'mine', 'mine.ts'), 'utf8'), 'precious');
});
