// What a session keeps between transactions must never hide a commit, or show what was rolled back.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { DatabaseDirectory } from '../../src/storage/database-directory.ts';
import { Database } from '../../src/storage/database.ts';
import { dropSpareSnapshots } from '../../src/storage/spare-snapshots.ts';
import { temporaryFolder } from '../support/environment.ts';

function connect(count) {
  const directory = new DatabaseDirectory(temporaryFolder());
  directory.create('d');
  return Array.from({ length: count }, () => {
    const store = directory.open('d');
    const database = new Database(store);
    const [heap, keys] = [database.heap(1), database.packedKeys(2)];
    return { file: directory.fileOf('d'), store, database, heap, keys };
  });
}

function beginWrite({ database }) {
  if (database.beginWrite()) return;
  database.rollback();
  assert.ok(database.beginWrite(), 'a new transaction has the latest snapshot');
}

/** A table of one long byte value a row, with an index from the value to the row. */
function toggle({ heap, keys }, value) {
  const key = Buffer.alloc(900, value);
  const rowid = keys.get(key)?.readInt32BE();
  if (rowid) {
    heap.delete(rowid);
    keys.delete(key);
  } else {
    const address = Buffer.alloc(4);
    address.writeInt32BE(heap.insert(key));
    keys.put(key, address);
  }
}

function assertHolds({ heap, keys }, values) {
  const first = (record) => record.uint8();
  const wanted = [...values].sort((a, b) => a - b);
  const indexed = [...keys.scan()].map(({ value }) => heap.read(value.readInt32BE(), first));
  assert.deepEqual(indexed, wanted);
  assert.deepEqual(new Set([...heap.scan(first)].flat()), values);
  assert.equal(heap.rowCount, values.size);
}

test('sessions that take turns each see just what has been committed', () => {
  const step = fc.record({
    who: fc.nat(2),
    action: fc.constantFrom('read', 'read', 'commit', 'commit', 'rollback'),
    values: fc.array(fc.nat(40), { maxLength: 12 }),
  });
  const property = fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
    const sessions = connect(3);
    let committed = new Set();
    for (const { who, action, values } of steps) {
      const session = sessions[who];
      const seen = new Set(committed);
      if (action !== 'read') beginWrite(session);
      for (const value of action === 'read' ? [] : values) {
        toggle(session, value);
        if (!seen.delete(value)) seen.add(value);
      }
      assertHolds(session, seen);
      session.database[action === 'rollback' ? 'rollback' : 'commit']();
      if (action === 'commit') committed = seen;
    }
    for (const { database } of sessions) database.close();
  });
  fc.assert(property, { seed: 9, numRuns: 12 });
});

test('a reader asks the store nothing until somebody commits', (t) => {
  const [writer, reader] = connect(2);
  const write = (value) => {
    beginWrite(writer);
    toggle(writer, value);
    writer.database.commit();
  };
  const lookUp = (value) => {
    const isFound = reader.keys.get(Buffer.alloc(900, value)) !== undefined;
    reader.database.commit();
    return isFound;
  };
  write(1);
  assert.equal(lookUp(1), true);

  const spies = ['begin', 'range', 'readPage'].map((name) => t.mock.method(reader.store, name));
  const calls = () => spies.map((spy) => spy.mock.callCount());
  assert.equal(lookUp(2), false);
  assert.deepEqual(calls(), [0, 0, 0]);
  write(2);
  assert.equal(lookUp(2), true);
  assert.deepEqual(calls(), [1, 1, 1]);
  for (const { database } of [writer, reader]) database.close();
});

test('a counter that a rollback has saved is seen at once', () => {
  const [writer, reader] = connect(2);
  beginWrite(writer);
  writer.database.defineCounter(1, 10n);
  writer.database.commit();
  assert.equal(reader.database.counter(1), 10n);
  reader.database.commit();

  beginWrite(writer);
  writer.database.moveCounter(1, 11n);
  writer.database.rollback();
  assert.equal(reader.database.counter(1), 11n);
  for (const { database } of [writer, reader]) database.close();
});

test('a snapshot that may not write is not used again, though nothing was committed', () => {
  const [session] = connect(1);
  const other = new Sqlite(session.file);
  beginWrite(session);
  toggle(session, 1);
  session.database.commit();
  other.pragma('wal_checkpoint(FULL)');
  assertHolds(session, new Set([1]));
  other.pragma('wal_checkpoint(TRUNCATE)');
  other.close();

  assert.equal(session.database.beginWrite(), false);
  beginWrite(session);
  assertHolds(session, new Set([1]));
  session.database.close();
});

test('a snapshot that nobody goes on with is let go', (t) => {
  dropSpareSnapshots();
  t.mock.timers.enable({ apis: ['setTimeout'] });
  const [{ store, database, heap }] = connect(1);
  assert.equal(heap.rowCount, 0);
  database.commit();
  assert.equal(store.active, true);
  t.mock.timers.runAll();
  assert.equal(store.active, false);

  // But not from under a transaction that has taken it up.
  assert.equal(heap.rowCount, 0);
  database.commit();
  assert.equal(heap.rowCount, 0);
  t.mock.timers.runAll();
  assert.equal(store.active, true);
  database.close();
});

test('a session whose pages outgrow what it may keep stops hoarding them', (t) => {
  const [{ store, database, keys }] = connect(1);
  const keyOf = (number) => Buffer.of(number >> 8, number);
  const lookUp = (number) => {
    assert.equal(keys.get(keyOf(number)).length, 100_000);
    database.commit();
  };
  database.beginWrite();
  for (let number = 0; number < 200; number++) keys.put(keyOf(number), Buffer.alloc(100_000));
  database.commit();
  const reads = t.mock.method(store, 'readPage').mock;
  const readsOfSecondPass = (count) => {
    for (let number = 0; number < count; number++) lookUp(number);
    reads.resetCalls();
    for (let number = 0; number < count; number++) lookUp(number);
    return reads.callCount();
  };
  assert.equal(readsOfSecondPass(20), 0);
  readsOfSecondPass(200);
  assert.equal(readsOfSecondPass(20), 20);
  database.close();
});

test("a thread's spare snapshots do not stand in the way of its own writer", () => {
  const [writer, reader] = connect(2);
  for (const ending of ['commit', 'rollback']) {
    beginWrite(writer);
    toggle(writer, 1);
    reader.database.reading();
    reader.database.commit();
    assert.equal(reader.store.active, true);
    writer.database[ending]();
    assert.equal(reader.store.active, false);
  }
  for (const { database } of [writer, reader]) database.close();
});
