import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BIGINT, BOOLEAN, INT8, INTEGER, STRING } from '../../src/types/sql-type.ts';
import { extendedId, storageSize, typeCode, typeLength } from '../../src/types/type-codes.ts';
import { sameType, typeFamily } from '../../src/types/type-names.ts';
import * as t from './support.ts';

test('coltype', () => {
  const distinct = { kind: 'distinct', id: 2049, name: 'age', source: INTEGER };
  const named = { ...t.row({ a: INTEGER }), id: 2050, name: 'pair' };
  const codes = [INTEGER, BOOLEAN, STRING, t.OPAQUE, distinct, named].map((type) => typeCode(type));
  assert.deepEqual(codes, [2, 41, 40, 41, 2050, 4118]);
  const serials = [INTEGER, INT8, BIGINT].map((type) => typeCode(type, true));
  assert.deepEqual(serials, [6, 18, 53]);
});

test('collength', () => {
  assert.equal(typeLength(INT8), 10);
  assert.equal(typeLength({ ...t.varchar(20), reserve: 5 }), 1300);
  assert.equal(typeLength({ ...t.varchar(255), reserve: 255 }), -1);
  assert.equal(typeLength(t.decimal(10, 2)), 2562);
  assert.equal(typeLength(t.decimal(16)), 4351);
  assert.equal(typeLength(t.datetime('year', 'second')), 3594);
  assert.equal(typeLength(t.datetime('year', 'fraction')), 4365);
  assert.equal(typeLength(t.interval('day', 3, 'second')), 2378);
});

test('extended ids and row sizes', () => {
  assert.deepEqual([INTEGER, STRING, BOOLEAN, t.OPAQUE].map(extendedId), [0, 1, 5, 2048]);
  const types = [t.decimal(10, 2), t.varchar(20), t.datetime('year', 'second')];
  assert.deepEqual(types.map(storageSize), [6, 21, 8]);
});

test('a family ignores the sizes that sameType heeds', () => {
  const [short, long] = [t.list(t.row({ a: t.char(1) })), t.list(t.row({ a: t.char(2) }))];
  assert.equal(typeFamily(short), 'list(row(char))');
  assert.equal(typeFamily(long), 'list(row(char))');
  assert.ok(sameType(short, structuredClone(short)));
  assert.ok(!sameType(short, long));
});
