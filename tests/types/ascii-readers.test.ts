import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { asciiReader } from '../../src/types/ascii-readers.ts';
import { daysFromDate } from '../../src/types/calendar.ts';
import { textReader } from '../../src/types/conversion.ts';
import { char, datetime, environment, varchar } from './support.ts';

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error.message;
  }
}

/** Each text lies among digits, which a reader must not take for its own. */
function assertAgrees(type, texts, read = textReader(type, environment())) {
  let taken = 0;
  for (const text of fc.sample(texts, { seed: 1, numRuns: 1000 })) {
    const found = outcome(() => asciiReader(type)(`-7${text}7.7`, 2, 2 + text.length));
    if (found === undefined) continue;
    assert.deepEqual(
      found,
      outcome(() => read(text)),
      text,
    );
    taken++;
  }
  assert.ok(taken > 50, `only ${taken} texts were read`);
}

test('a number is read as from its own text', () => {
  const texts = fc.stringMatching(/^[-+ ]?[0-9]{0,11}(\.[0-9]{0,6})?(e1| |-|\.)?$/);
  for (const kind of ['smallint', 'integer', 'float']) {
    // The blank keeps the full reader from its own short way.
    assertAgrees({ kind }, texts, (text) => textReader({ kind }, environment())(`${text} `));
  }
  assert.equal(asciiReader({ kind: 'float' })('-0.0', 0, 4), 0);
});

test('a string is read only if it needs no cutting or padding', () => {
  assertAgrees(varchar(4), fc.stringMatching(/^[a ]{0,6}$/));
  assert.equal(asciiReader(char(4)), undefined);
});

test('a DATETIME is read as it is field by field', () => {
  const usual = fc.stringMatching(
    /^[0129][0-9]{3}-[01][0-9]-[0-3][0-9] [0-2][0-9]:[0-6][0-9]:[0-6][0-9](\.[0-9]{0,7})?$/,
  );
  const spoilt = fc
    .tuple(usual, fc.nat(26), fc.constantFrom('', '/', ':', 'x', '1'))
    .map(([text, at, other]) => text.slice(0, at) + other + text.slice(at + 1));
  const lasts = [['second'], ['fraction', 2], ['fraction', 5]];
  for (const type of lasts.map((last) => datetime('year', ...last))) {
    // So does the T.
    const read = (text) => textReader(type, environment())(text.replace(' ', 'T'));
    assertAgrees(type, fc.oneof(usual, spoilt), read);
  }
});

test('days are counted as JavaScript counts them', () => {
  const epoch = daysFromDate({ year: 1970, month: 1, day: 1 });
  assert.equal(daysFromDate({ year: 1899, month: 12, day: 31 }), 0);
  for (let year = 1; year <= 10_000; year++) {
    for (let month = 1; month <= 12; month++) {
      const expected = new Date(0).setUTCFullYear(year, month - 1, 28) / 86_400_000;
      assert.equal(daysFromDate({ year, month, day: 28 }) - epoch, expected);
    }
  }
});
