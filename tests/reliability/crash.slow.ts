import assert from 'node:assert/strict';
import { test } from 'node:test';
import { temporaryFolder } from '../support/environment.ts';
import { crashRounds } from './crash/rounds.ts';

test('twenty kills lose no acknowledged commit, and leave nothing half done', async () => {
  const { commits, interrupted } = await crashRounds({
    rounds: 20,
    seed: 1,
    data: temporaryFolder(),
  });
  assert.ok(interrupted > 0, 'No kill came during a commit.');
  for (const [name, count] of Object.entries(commits))
    assert.ok(count > 0, `${name} never committed.`);
});
