// The contract of a Store. Another engine has to pass these with only `open` changed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import { temporaryFolder } from '../support/environment.ts';

/** Returns a function that opens one more connection to a new database. */
function database(t) {
  const directory = new DatabaseDirectory(temporaryFolder());
  directory.create('d');
  return function open() {
    const store = directory.open('d');
    t.after(() => store.close());
    return store;
  };
}

function write(store, body) {
  store.begin();
  assert.equal(store.upgrade(), true);
  body();
  store.commit();
}

const bytes = (text) => Buffer.from(text, 'latin1');
const keysIn = (store, space) => store.range(space, {}, 100).map(({ key }) => key.toString());

test('a commit is seen by later transactions, and a rollback by none', (t) => {
  const open = database(t);
  const [writer, reader] = [open(), open()];
  write(writer, () => writer.put(1, bytes('kept'), bytes('v')));
  writer.begin();
  writer.upgrade();
  writer.put(1, bytes('undone'), bytes('v'));
  writer.writePage(1, 1, bytes('undone'));
  writer.writeCounter(1, 5n);
  writer.rollback();

  reader.begin();
  assert.deepEqual(keysIn(reader, 1), ['kept']);
  assert.equal(reader.readPage(1, 1), undefined);
  assert.equal(reader.readCounter(1), undefined);
});

test('a reader keeps its snapshot, and cannot write once that is stale', (t) => {
  const open = database(t);
  const [writer, reader] = [open(), open()];
  reader.begin();
  assert.deepEqual(keysIn(reader, 1), []);
  write(writer, () => writer.put(1, bytes('new'), bytes('')));

  assert.deepEqual(keysIn(reader, 1), []);
  assert.equal(reader.upgrade(), false);
  reader.rollback();
  write(reader, () => assert.deepEqual(keysIn(reader, 1), ['new']));
});

test('a savepoint can be returned to more than once', (t) => {
  const store = database(t)();
  write(store, () => {
    store.put(1, bytes('a'), bytes(''));
    store.savepoint(1);
    for (const key of ['b', 'c']) {
      store.put(1, bytes(key), bytes(''));
      store.savepoint(2);
      store.rollbackTo(1);
    }
    store.put(1, bytes('d'), bytes(''));
    store.release(1);
  });
  assert.deepEqual(keysIn(store, 1), ['a', 'd']);
});

test('clearing a space leaves its neighbours alone', (t) => {
  const store = database(t)();
  const lastPage = 2 ** 23 - 1;
  write(store, () => {
    for (const space of [1, 2, 3]) {
      store.put(space, bytes('k'), bytes('v'));
      for (const page of [1, lastPage]) store.writePage(space, page, bytes('p'));
    }
    store.clearSpace(2);
  });
  const contents = (space) =>
    [
      store.get(space, bytes('k')),
      store.readPage(space, 1),
      store.readPage(space, lastPage),
    ].join();
  assert.deepEqual([1, 2, 3].map(contents), ['v,p,p', ',,', 'v,p,p']);
});

test('a counter holds any 64-bit integer', (t) => {
  const store = database(t)();
  for (const value of [2n ** 63n - 1n, 1n - 2n ** 63n, undefined]) {
    write(store, () => store.writeCounter(7, value));
    assert.equal(store.readCounter(7), value);
  }
});

test('ranges and counts agree with a sorted list', (t) => {
  const store = database(t)();
  const key = fc
    .array(fc.constantFrom(0, 1, 127, 255), { maxLength: 3 })
    .map((a) => Buffer.from(a));
  const bound = fc.option(key, { nil: undefined });
  const range = fc.record({ from: bound, to: bound, reverse: fc.boolean() });
  const keys = fc.uniqueArray(key, { selector: (each) => each.toString('hex') });

  const property = fc.property(keys, range, fc.nat(8), (keys, range, limit) => {
    store.begin();
    store.upgrade();
    for (const each of keys) store.put(1, each, each);
    const inside = keys
      .filter((each) => !range.from || each.compare(range.from) >= 0)
      .filter((each) => !range.to || each.compare(range.to) < 0)
      .sort((a, b) => (range.reverse ? b.compare(a) : a.compare(b)));
    const expected = inside.slice(0, limit).map((each) => ({ key: each, value: each }));
    try {
      assert.deepEqual(store.range(1, range, limit), expected);
      assert.equal(store.count(1, range, limit), expected.length);
    } finally {
      store.rollback();
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('pages are found and deleted from a number on, within their space', (t) => {
  const store = database(t)();
  write(store, () => {
    for (const space of [-3, -2, -1]) {
      for (const page of [0, 5, 2 ** 24 - 1]) store.writePage(space, page, bytes('p'));
    }
    store.deletePages(-2, 6);
    const found = (space) => [0, 1, 6].map((from) => store.firstPage(space, from));
    assert.deepEqual(found(-2), [0, 5, undefined]);
    for (const space of [-3, -1]) assert.deepEqual(found(space), [0, 5, 2 ** 24 - 1]);
  });
});
