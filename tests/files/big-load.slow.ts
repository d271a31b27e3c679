import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureLoad } from './big-load.ts';

// Holding this file would go over the limit.
test('a large file loads in bounded memory', async () => {
  const { peakMegabytes } = await measureLoad('load', 300);
  assert.ok(peakMegabytes < 400, `The peak was ${peakMegabytes} MB.`);
});
