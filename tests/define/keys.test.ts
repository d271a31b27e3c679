import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { packKey, unpackKey, type KeyPart } from '../../src/udr-api/index.ts';

const RUNS = { seed: 1, numRuns: 2000 };

const part = fc.oneof(
  fc.constantFrom(null, false, true, 0, Infinity, -Infinity),
  fc.double({ noNaN: true }).map((value) => value + 0),
  fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
  fc.string({ unit: fc.constantFrom('\0', 'a', 'é', '\uffff', '🌊'), maxLength: 3 }),
  fc.array(fc.constantFrom(0, 1, 255), { maxLength: 3 }).map((bytes) => Uint8Array.from(bytes)),
);
const tuple = fc.array(part, { maxLength: 3 });

/** The kind of a part, then what orders parts of that kind. */
function ranks(value: KeyPart): (number | bigint)[] {
  if (value === null) return [0];
  if (typeof value === 'boolean') return [1, Number(value)];
  if (typeof value === 'number') return [2, value];
  if (typeof value === 'bigint') return [3, value];
  if (typeof value === 'string') return [4, ...[...value].map((letter) => letter.codePointAt(0)!)];
  return [5, ...value];
}

function compareLists<T>(a: T[], b: T[], compare: (x: T, y: T) => number): number {
  const orders = a.slice(0, b.length).map((item, at) => compare(item, b[at]!));
  return orders.find((order) => order !== 0) ?? Math.sign(a.length - b.length);
}

function compareTuples(a: KeyPart[], b: KeyPart[]): number {
  return compareLists(a, b, (x, y) =>
    compareLists(ranks(x), ranks(y), (p, q) => Number(p > q) - Number(p < q)),
  );
}

test('a key gives back its parts', () => {
  fc.assert(
    fc.property(tuple, (parts) => assert.deepEqual(unpackKey(packKey(...parts)), [...parts])),
    RUNS,
  );
});

test('keys order as their tuples do, and share a prefix only as those do', () => {
  const property = fc.property(tuple, tuple, tuple, (start, left, right) => {
    const a = [...start, ...left];
    const b = [...start, ...right];
    const [keyA, keyB] = [packKey(...a), packKey(...b)];
    assert.equal(Buffer.compare(keyA, keyB), compareTuples(a, b));
    const isPrefix = Buffer.compare(keyA, keyB.subarray(0, keyA.length)) === 0;
    assert.equal(isPrefix, compareTuples(a, b.slice(0, a.length)) === 0);
  });
  fc.assert(property, RUNS);
});

test('the stored form stays as it is', () => {
  const key = packKey(null, false, true, 1, -1, 1n, 'a\0', Uint8Array.of(7));
  const expected =
    '01 02 03 04bff0000000000000 04400fffffffffffff 058000000000000001 066100ff0000 07070000';
  assert.equal(Buffer.from(key).toString('hex'), expected.replaceAll(' ', ''));
  assert.deepEqual(packKey(-0), packKey(0));
});

test('what has no place in a key is refused', () => {
  for (const value of [NaN, undefined, 2n ** 63n, [1], new Date(0)]) {
    assert.throws(() => packKey(value as KeyPart), /A key cannot hold/);
  }
  for (const bytes of [[9], [4, 1], [6, 97], [6, 97, 0]]) {
    assert.throws(() => unpackKey(Uint8Array.from(bytes)), /not made by packKey/);
  }
});
