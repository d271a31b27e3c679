// The sort behind CREATE INDEX, against Buffer.compare.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KeySorter } from '../../src/access-methods/btree/key-sorter.ts';
import { Random } from '../../src/cli/verifier/random.ts';

const random = new Random(20240501);

/** Of few different bytes, so that many are equal, or begin with one another. */
function randomKey(): Buffer {
  const tail = Array.from({ length: random.below(7) }, () => random.pick([0, 1, 127, 255]));
  return Buffer.concat([Buffer.alloc(random.below(3) * 150, 7), Buffer.from(tail)]);
}

for (const [name, count, runBytes] of [
  ['no keys', 0, undefined],
  ['keys that fit in memory', 3000, undefined],
  ['runs of several blocks', 3000, 150_000],
  ['runs of one key', 50, 1],
] as const) {
  test(`sorts ${name}`, () => {
    const keys = Array.from({ length: count }, randomKey);
    const sorter = new KeySorter(() => {}, runBytes);
    for (const key of keys) sorter.add(key);
    assert.deepEqual([...sorter.sorted()], keys.sort(Buffer.compare));
    sorter.close();
  });
}
