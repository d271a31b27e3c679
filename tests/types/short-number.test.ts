import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { shortNumber } from '../../src/types/families/numbers/number-text.ts';

test('a short number is the double that JavaScript reads', () => {
  const text = fc.stringMatching(/^-?\d{1,7}(\.\d{0,8})?$/);
  const property = fc.property(text, (each) => assert.equal(shortNumber(each), Number(each)));
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('any other text is left to the full reader', () => {
  for (const text of ['', '-', '.', '1.2.3', '1e3', ' 1', '+1', '1-', '1234567890123456']) {
    assert.equal(shortNumber(text), undefined, text);
  }
});
