import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Database } from '../../src/storage/database.ts';
import { SqliteStore } from '../../src/storage/sqlite-store.ts';

function writableDatabase() {
  const database = new Database(SqliteStore.temporary());
  database.beginWrite();
  return database;
}

function record(size, fill) {
  const bytes = Buffer.alloc(4 + size, fill);
  bytes.writeUInt32BE(size);
  return bytes;
}

function decode(reader, rowid) {
  const start = reader.position;
  return [rowid, Buffer.from(reader.buffer.subarray(start, start + 4 + reader.int32()))];
}

const contents = (heap) => new Map([...heap.scan(decode)].flat());

test('a heap holds what a map would, through commits, rollbacks and savepoints', () => {
  // Sizes on both sides of the limit for records inside a page.
  const size = fc.oneof(fc.nat(40), fc.integer({ min: 1900, max: 2100 }), fc.constant(40_000));
  const action = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom('insert', 'insert', 'update', 'delete') },
    { weight: 2, arbitrary: fc.constantFrom('commit', 'rollback', 'savepoint', 'back') },
  );
  const step = fc.record({ action, size, count: fc.integer({ min: 1, max: 60 }), pick: fc.nat() });

  const property = fc.property(fc.array(step, { minLength: 20, maxLength: 40 }), (steps) => {
    const database = writableDatabase();
    const heap = database.heap(1);
    let model = new Map();
    let committed = new Map();
    let saved;
    for (const [fill, { action, size, count, pick }] of steps.entries()) {
      const chosen = [...model.keys()].slice(pick % (model.size + 1)).slice(0, count);
      const bytes = record(size, fill);
      if (action === 'insert') {
        for (let n = 0; n < count; n++) {
          const rowid = heap.insert(bytes);
          assert.ok(!model.has(rowid));
          model.set(rowid, bytes);
        }
      } else if (action === 'update') {
        for (const rowid of chosen) heap.update(rowid, bytes);
        for (const rowid of chosen) model.set(rowid, bytes);
      } else if (action === 'delete') {
        for (const rowid of chosen) heap.delete(rowid);
        for (const rowid of chosen) model.delete(rowid);
      } else if (action === 'savepoint') {
        database.savepoint(1);
        saved = new Map(model);
      } else if (action === 'back' && saved) {
        database.rollbackTo(1);
        model = new Map(saved);
      } else if (action !== 'back') {
        database[action]();
        database.beginWrite();
        committed = action === 'commit' ? model : committed;
        model = new Map(committed);
        saved = undefined;
      }
      assert.equal(heap.rowCount, model.size);
      for (const rowid of chosen) assert.deepEqual(heap.read(rowid, decode)?.[1], model.get(rowid));
    }
    assert.deepEqual(contents(heap), model);
    database.close();
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});

test('records keep their rowids when they outgrow their page', () => {
  const database = writableDatabase();
  const heap = database.heap(1);
  const rowids = Array.from({ length: 255 }, () => heap.insert(record(1, 0)));
  assert.equal(heap.pageCount, 1);
  for (const rowid of rowids) heap.update(rowid, record(1500, rowid));
  database.commit();
  assert.deepEqual(contents(heap), new Map(rowids.map((rowid) => [rowid, record(1500, rowid)])));
});

test('the room that deletes leave is used again', () => {
  const database = writableDatabase();
  const heap = database.heap(1);
  const fill = () => Array.from({ length: 5000 }, () => heap.insert(record(100, 0)));
  let rowids = fill();
  const { pageCount } = heap;
  for (let round = 0; round < 3; round++) {
    for (const rowid of rowids) heap.delete(rowid);
    database.commit();
    database.beginWrite();
    rowids = fill();
  }
  assert.equal(heap.pageCount, pageCount);
});

test('a transaction larger than the page cache rolls back whole', () => {
  const database = writableDatabase();
  const heap = database.heap(1);
  for (let n = 0; n < 4000; n++) heap.insert(record(1900, n));
  assert.equal(contents(heap).size, 4000);
  database.rollback();
  assert.equal(contents(heap).size, 0);
});

test('a scan of keys follows the changes made under it', () => {
  const keys = writableDatabase().keys(1);
  for (const key of [10, 20, 30, 40]) keys.put(Buffer.of(key));
  const seen = [];
  for (const { key } of keys.scan()) {
    seen.push(key[0]);
    if (key[0] !== 10) continue;
    keys.delete(Buffer.of(20));
    keys.put(Buffer.of(5));
    keys.put(Buffer.of(35));
  }
  assert.deepEqual(seen, [10, 30, 35, 40]);
});

test('a counter keeps its moves after a rollback, but not its creation', () => {
  const database = writableDatabase();
  database.defineCounter(1, 1n);
  database.commit();
  database.beginWrite();
  database.defineCounter(2, 1n);
  database.moveCounter(1, 9n);
  database.moveCounter(2, 9n);
  database.rollback();
  assert.equal(database.counter(1), 9n);
  assert.throws(() => database.counter(2), /missing/);
});

test('a transaction that has not begun to write cannot', () => {
  const database = new Database(SqliteStore.temporary());
  assert.throws(() => database.keys(1).put(Buffer.of(1)), /only reads/);
});
