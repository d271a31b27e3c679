import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Random } from '../../src/cli/verifier/random.ts';
import { Database } from '../../src/storage/database.ts';
import { SqliteStore } from '../../src/storage/sqlite-store.ts';

function open() {
  const store = SqliteStore.temporary();
  const database = new Database(store);
  database.beginWrite();
  return { store, database, keys: database.packedKeys(1) };
}

const bytes = (text) => Buffer.from(text, 'latin1');
const texts = ({ key, value }) => [key.toString('latin1'), value.toString('latin1')];
const numbered = (n) => bytes(String(n).padStart(7, '0'));

/** Short keys of few letters, so that they repeat and are prefixes of each other. */
function randomKey(random) {
  const letters = Array.from({ length: random.below(6) }, () =>
    random.pick(['\0', 'a', 'b', '\xff']),
  );
  return letters.join('') + (random.percent(2) ? 'k'.repeat(5000) : '');
}

function randomRange(random) {
  const bound = () => (random.percent(20) ? undefined : randomKey(random));
  const [from, to] = [bound(), bound()];
  return {
    has: (key) => (from === undefined || key >= from) && (to === undefined || key < to),
    from: from === undefined ? undefined : bytes(from),
    to: to === undefined ? undefined : bytes(to),
    reverse: random.percent(50),
  };
}

function inOrder(model, { has, reverse }) {
  const keys = [...model.keys()].filter(has).sort();
  return reverse ? keys.reverse() : keys;
}

test('it holds what a map would, through commits, rollbacks and savepoints', () => {
  const random = new Random(1);
  const { database, keys } = open();
  let [model, committed, saved] = [new Map(), new Map(), undefined];

  function put(key) {
    const value = String(random.below(10)).repeat(random.pick([0, 3, 200, 200, 900, 9000]));
    keys.put(bytes(key), bytes(value));
    model.set(key, value);
  }
  const remove = (key) => assert.equal(keys.delete(bytes(key)), model.delete(key));
  function end(how) {
    database[how]();
    database.beginWrite();
    if (how === 'commit') committed = new Map(model);
    [model, saved] = [new Map(committed), undefined];
  }
  function savepoint() {
    if (saved) database.rollbackTo(1);
    else database.savepoint(1);
    saved ??= model;
    model = new Map(saved);
  }
  const actions = [
    [60, () => put(randomKey(random))],
    [15, () => remove(randomKey(random))],
    [0.3, () => inOrder(model, randomRange(random)).forEach(remove)],
    [2, () => end('commit')],
    [0.7, () => end('rollback')],
    [2, savepoint],
  ].map(([weight, action]) => [weight * 10, action]);

  for (let step = 0; step < 6000; step++) {
    random.weighted(actions)();
    const key = randomKey(random);
    assert.equal(keys.get(bytes(key))?.toString('latin1'), model.get(key));
    if (step % 10 > 0) continue;
    const range = randomRange(random);
    const expected = inOrder(model, range).map((each) => [each, model.get(each)]);
    assert.deepEqual([...keys.scan(range)].map(texts), expected);
    assert.deepEqual([...keys.scan(range, 7)].map(texts), expected.slice(0, 7));
    assert.equal(keys.count(range, 50), Math.min(expected.length, 50));
  }
});

test('a range that was found empty is not taken to stay so', () => {
  const { database, keys } = open();
  const next = () => [...keys.scan({ from: bytes('a') }, 1)].map(({ key }) => String(key));
  database.savepoint(1);
  assert.deepEqual(next(), []);
  for (const key of 'abc') keys.put(bytes(key), Buffer.alloc(3000));
  assert.deepEqual(next(), ['a']);
  database.savepoint(2);
  keys.delete(bytes('a'));
  assert.deepEqual(next(), ['b']);
  keys.delete(bytes('b'));
  assert.deepEqual(next(), ['c']);
  keys.delete(bytes('c'));
  assert.deepEqual(next(), []);
  database.rollbackTo(2);
  assert.deepEqual(next(), ['a']);
});

test('a key is told of its kin, in whichever leaf they are', () => {
  const random = new Random(3);
  const { keys } = open();
  const model = new Set();
  for (let step = 0; step < 4000; step++) {
    const start = randomKey(random).slice(0, 4);
    // Long enough that a leaf has only a few.
    const key = start + random.pick(['', 'a', 'b', 'z']).repeat(900);
    if (random.percent(5)) {
      const doomed = [...model].filter((each) => each.startsWith(start.slice(0, 2)));
      for (const each of doomed) assert.equal(keys.delete(bytes(each)), model.delete(each));
    }
    const hasKin = [...model].some((each) => each.startsWith(start));
    assert.equal(keys.putAmong(bytes(key), start.length), hasKin);
    model.add(key);
  }
  assert.deepEqual(
    Array.from(keys.scan(), (entry) => texts(entry)[0]),
    [...model].sort(),
  );
});

test('each step of a scan gives the next entry as things then stand', () => {
  const random = new Random(2);
  const { keys } = open();
  const model = new Map();
  function change() {
    const key = randomKey(random);
    if (model.delete(key)) return keys.delete(bytes(key));
    model.set(key, true);
    keys.put(bytes(key), Buffer.alloc(300));
  }
  for (let n = 0; n < 300; n++) change();

  for (let round = 0; round < 30; round++) {
    const range = randomRange(random);
    let last;
    const ahead = (key) => last === undefined || (range.reverse ? key < last : key > last);
    for (const entry of keys.scan(range)) {
      assert.equal(texts(entry)[0], inOrder(model, range).find(ahead));
      [last] = texts(entry);
      for (let n = random.below(4); n > 0; n--) change();
    }
    assert.equal(inOrder(model, range).find(ahead), undefined);
  }
});

test('more than the cache holds is all there, and its pages are used again', () => {
  const { store, keys } = open();
  const count = 2500;
  const value = (n) => Buffer.alloc(8000, n);
  const fill = (first) => {
    for (let n = 0; n < count; n++)
      keys.put(numbered(first + ((n * 7) % count)), value((n * 7) % count));
  };

  fill(0);
  let n = 0;
  for (const entry of keys.scan()) assert.deepEqual(entry, { key: numbered(n), value: value(n++) });
  assert.equal(n, count);

  for (const { key } of keys.scan()) keys.delete(key);
  fill(count);
  assert.equal(keys.count({}, Infinity), count);
  assert.equal(store.firstPage(1, count + 1), undefined);
});

test('a page that has been cut short is reported', () => {
  const { store, database, keys } = open();
  keys.put(bytes('key'), bytes('value'));
  database.commit();
  store.writePage(1, 1, store.readPage(1, 1).subarray(0, 6));
  database.forget();
  assert.throws(() => keys.get(bytes('key')), /An index is damaged: page 1/);
});
