import assert from 'node:assert/strict';
import { test } from 'node:test';
import { measureLoad } from './big-load.ts';

// With the 150 MB or so that the process starts at, holding this file would go over the limit.
test('a large file loads in bounded memory', async () => {
  const { peakMegabytes } = await measureLoad('load', 300);
  assert.ok(peakMegabytes < 400, `The peak was ${peakMegabytes} MB.`);
});
