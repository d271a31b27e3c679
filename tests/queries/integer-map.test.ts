import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Random } from '../../src/cli/verifier/random.ts';
import { IntegerMap } from '../../src/engine/execute/integer-map.ts';

const random = new Random(9);

const KEYS = {
  'in a run through 0': (at) => at - 1000,
  'that differ only in their high bits': (at) => at << 20,
  'that nearly all collide': (at) => at * 832_040,
  'at random': () => random.below(2 ** 32) | 0,
  'at the ends of the range, and NULL': () => random.pick([null, 0, 2 ** 31 - 1, 1 - 2 ** 31]),
};

for (const [name, keyAt] of Object.entries(KEYS)) {
  test(`an IntegerMap holds what a Map does, for keys ${name}`, () => {
    const [map, model] = [new IntegerMap(), new Map()];
    for (let at = 0; at < 2000; at++) {
      const key = keyAt(at);
      assert.equal(map.get(key), model.get(key));
      if (model.has(key)) continue;
      map.set(key, at);
      model.set(key, at);
    }
    for (const [key, value] of model) assert.equal(map.get(key), value);
  });
}
