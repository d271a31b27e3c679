import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { ByteReader } from '../../src/types/bytes.ts';
import { comparisonType } from '../../src/types/common-type.ts';
import { conversion } from '../../src/types/conversion.ts';
import { definitionOf } from '../../src/types/definitions.ts';
import { isDecimal, isInteger, STRING } from '../../src/types/sql-type.ts';
import { Decimal } from '../../src/types/value.ts';
import { ALL_TYPES, samples, SCALAR_TYPES } from './arbitraries.ts';
import { compare, environment, written } from './support.ts';

const env = environment();

function holds(arbitrary, check, numRuns = 150) {
  fc.assert(fc.property(arbitrary, check), { seed: 20240309, numRuns });
}

const keyOf = (type, value) => written((out) => definitionOf(type, env).sortKey(value, out));

for (const [name, types] of Object.entries(ALL_TYPES)) {
  describe(name, () => {
    test('print then parse gives the value back', () => {
      holds(samples(types, 1), ([type, value]) => {
        const { parse, print } = definitionOf(type, env);
        assert.deepEqual(parse(print(value)), value);
      });
    });

    test('encode then decode gives the value back, and skip passes the same bytes', () => {
      holds(samples(types, 1), ([type, value]) => {
        const { encode, decode, skip } = definitionOf(type, env);
        const bytes = written((out) => encode(value, out));
        const [decoding, skipping] = [new ByteReader(bytes), new ByteReader(bytes)];
        const decoded = decode(decoding);
        skip(skipping);
        bytes.fill(0x55);
        assert.deepEqual(decoded, value);
        assert.deepEqual([decoding.position, skipping.position], [bytes.length, bytes.length]);
      });
    });

    test('sort keys and hash keys agree with compare, and no key starts another', () => {
      holds(samples(types, 2), ([type, a, b]) => {
        const { hashKey } = definitionOf(type, env);
        const order = compare(type, a, b);
        const [keyA, keyB] = [keyOf(type, a), keyOf(type, b)];
        const shared = Math.min(keyA.length, keyB.length);
        assert.equal(keyA.compare(keyB), order);
        assert.equal(keyA.compare(keyB, 0, shared, 0, shared), order);
        assert.equal(hashKey(a) === hashKey(b), order === 0);
      });
    });
  });
}

test('strings order as their UTF-8 bytes do, trailing blanks aside', () => {
  const bytesOf = (text) => Buffer.from(text.replace(/ +$/, ''));
  holds(samples(SCALAR_TYPES.LVARCHAR, 2), ([, a, b]) => {
    assert.equal(compare(STRING, a, b), bytesOf(a).compare(bytesOf(b)));
  });
});

describe('the type in which two values are compared', () => {
  const operand = samples(fc.oneof(...Object.values(SCALAR_TYPES)), 1);

  test('gives a value that needs no change the sort key that it has in its own type', () => {
    const check = ([[type, value], [otherType]]) => {
      const common = comparisonType(type, otherType);
      if (common === undefined) return;
      const { implicit, apply } = conversion(type, common, env);
      assert.ok(implicit);
      if (!apply) assert.deepEqual(keyOf(common, value), keyOf(type, value));
    };
    holds(fc.tuple(operand, operand), check, 2000);
  });

  test('loses nothing of an exact number', () => {
    const exact = operand.filter(([type]) => isInteger(type) || isDecimal(type));
    holds(fc.tuple(exact, exact), ([[type, value], [otherType]]) => {
      const { apply = (same) => same } = conversion(type, comparisonType(type, otherType), env);
      assert.ok(new Decimal(apply(value)).equals(value));
    });
  });
});
