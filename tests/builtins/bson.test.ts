import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DATE, INTEGER, STRING } from '../../src/types/sql-type.ts';
import { JSON_TYPE, list, row } from '../types/support.ts';
import { as, call, fails, gives } from './support.ts';

const document = as(
  JSON_TYPE,
  `{n: 1, big: 9007199254740993, ok: true, a: {b: [2.5, "x"]}, at: ISODate("2024-03-09T10:15:00"),
    _id: ObjectId("0123456789abcdef01234567")}`,
);

test('BSON_GET gives a document of one field', () => {
  gives(call('bson_get', document, 'n'), '{"n":1}', 'BSON');
  gives(call('bson_get', document, 'a.b', 'list'), '{"list":[2.5,"x"]}');
  gives(call('bson_get', document, 'constructor'), null);
});

test('BSON_VALUE functions give scalars', () => {
  gives(call('bson_value_int', document, 'a.b.0'), '2');
  gives(call('bson_value_double', document, 'a.b.0'), '2.5');
  gives(call('bson_value_bigint', document, 'big'), '9007199254740993');
  gives(call('bson_value_boolean', document, 'ok'), 't');
  gives(call('bson_value_varchar', document, 'a.b.1'), 'x');
  gives(call('bson_value_lvarchar', document, 'a'), '{"b":[2.5,"x"]}');
  gives(call('bson_value_date', document, 'at'), '2024-03-09 10:15:00.000');
  gives(call('bson_value_objectid', document, '_id'), '0123456789abcdef01234567');
  gives(call('bson_value_int', document, 'ok'), null);
  fails(-1215, 'bson_value_int', document, 'big');
});

test('BSON_SIZE', () => {
  gives(call('bson_size', '{n: 1}', ''), '12');
  gives(call('bson_size', '{n: 1}', 'n'), '4');
});

test('BSON_UPDATE', () => {
  const update = (changes) => call('bson_update', '{_id: 1, n: 1, a: [1]}', changes);
  gives(update('{$set: {"b.c": 2}, $unset: {a: 1}}'), '{"_id":1,"n":1,"b":{"c":2}}');
  gives(update('{$inc: {n: 2, "a.0": 0.5}}'), '{"_id":1,"n":3,"a":[1.5]}');
  gives(update('{z: 0}'), '{"_id":1,"z":0}');
  fails(-999, 'bson_update', '{}', '{$push: {a: 1}}');
  fails(-25700, 'bson_update', '{n: 1}', '{$set: {"n.x": 1}}');
});

test('genBSON', () => {
  const type = row({ ids: list(INTEGER), note: STRING, born: DATE });
  const value = as(type, "ROW(LIST{1}, NULL, '01/02/1970')");
  const born = '"born":ISODate("1970-01-02T00:00:00.000Z")';
  gives(call('genbson', value, 0, 1), `{"ids":[1],${born}}`);
  gives(call('genbson', value, 1, 1), `{"ids":[1],"note":null,${born}}`);
  const id = call('bson_value_objectid', call('genbson', value), '_id');
  assert.match(id.constant, /^[0-9a-f]{24}$/);
});
