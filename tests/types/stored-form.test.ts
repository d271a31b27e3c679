/** These bytes are on users' disks. A test here that fails means that their data is misread. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { definitionOf } from '../../src/types/definitions.ts';
import * as types from '../../src/types/sql-type.ts';
import { typeName } from '../../src/types/type-names.ts';
import * as t from './support.ts';

const FORMS = [
  // Type, text, stored bytes, sort key.
  [types.SMALLINT, '-2', 'fffe', '3fffffffffffffff'],
  [types.INTEGER, '1', '00000001', 'bff0000000000000'],
  [types.BIGINT, '258', '0000000000000102', '8000000000000102'],
  [types.INT8, '-1', 'ffffffffffffffff', '7fffffffffffffff'],
  [types.FLOAT, '1.5', '3ff8000000000000', 'bff8000000000000'],
  [types.SMALLFLOAT, '1.5', '3fc00000', 'bff8000000000000'],
  [t.decimal(8, 2), '12.5', '02 83 00000c 4c4b40', '02 83 01000c 4d4b40 00'],
  [t.decimal(16), '0', '00', '01'],
  [t.money(8, 2), '-0.01', '81 80 0186a0', '00 7f fd795f ff'],
  [t.char(4), 'é', '02 c3a9', 'c4aa 00'],
  [t.varchar(4), 'a ', '02 6120', '62 00'],
  [t.TEXT, 'a', '01 61', '62 00'],
  [t.BYTE, '00ff', '02 00ff', '0001 ff 0000'],
  [types.BOOLEAN, 't', '01', '01'],
  [types.DATE, '01/01/1900', '00000001', 'bff0000000000000'],
  [t.datetime('year', 'second'), '1970-01-01 00:00:01', '00000000000186a0', '80000000000186a0'],
  [t.datetime('hour', 'second'), '00:00:01', '00000000000186a0', '80000000000186a0'],
  [t.interval('year', 4, 'month'), '1-02', '000000000000000e', '800000000000000e'],
  [t.interval('second', 2, 'second'), '-1', 'fffffffffffe7960', '7ffffffffffe7960'],
  [t.JSON_TYPE, '{}', '02 7b7d', '7c7e 00'],
  [types.BSON, '{n:true}', '09 09000000 08 6e00 01 00', '04 03 6f00 08 00'],
  [t.row({ a: types.BOOLEAN, b: types.BOOLEAN }), "ROW(NULL,'t')", '01 01', '01 0201 00'],
  [t.list(types.BOOLEAN), "LIST{'t','f'}", '02 00 01 00', '0201 0200 00'],
  [t.set(types.BOOLEAN), "SET{'t','f'}", '02 00 01 00', '0200 0201 00'],
];

const hex = (write) => t.written(write).toString('hex');

for (const [type, text, stored, key] of FORMS) {
  test(`${typeName(type)} ${text}`, () => {
    const { parse, encode, sortKey } = definitionOf(type, t.environment());
    const value = parse(text);
    const actual = [hex((out) => encode(value, out)), hex((out) => sortKey(value, out))];
    assert.deepEqual(actual, [stored.replaceAll(' ', ''), key.replaceAll(' ', '')]);
  });
}

test('an opaque value is stored behind its length, and needs no routines for that', () => {
  const { encode } = definitionOf(t.row({ shapes: t.list(t.OPAQUE) }), t.environment());
  const stored = hex((out) => encode([[Uint8Array.of(7, 8)]], out));
  assert.equal(stored, '000100020708');
});
