import assert from 'node:assert/strict';
import { test } from 'node:test';
import { scabbard } from '../support/processes.ts';

test('every SQL script gives its recorded output', async (t) => {
  const { status, stdout, stderr } = await scabbard(['test', 'tests/sql', 'examples']);
  assert.equal(status, 0, stdout.replace(/^ok .*\n/gm, '') + stderr);
  t.diagnostic(`Scripts: ${stdout.trimEnd().split('\n').at(-1)}.`);
});
