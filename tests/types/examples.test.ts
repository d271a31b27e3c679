import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { definitionOf } from '../../src/types/definitions.ts';
import { numberLiteral } from '../../src/types/literals.ts';
import { dateFromIso, isoDate } from '../../src/types/postgres-forms.ts';
import {
  BIGINT,
  BOOLEAN,
  BSON,
  DATE,
  FLOAT,
  INTEGER,
  SMALLFLOAT,
  SMALLINT,
} from '../../src/types/sql-type.ts';
import { typeName } from '../../src/types/type-names.ts';
import * as t from './support.ts';

/** Each case is a text, and either what it prints as or the SQLCODE with which it is refused. */
function reads(type, cases, settings = {}) {
  test(`${typeName(type)} ${Object.values(settings).join(' ')}`.trim(), () => {
    for (const [text, expected] of cases) {
      if (typeof expected === 'string') assert.equal(t.reprint(type, text, settings), expected);
      else t.assertFails(expected, () => t.parse(type, text, settings));
    }
  });
}

describe('numbers', () => {
  reads(SMALLINT, [
    ['-32767', '-32767'],
    ['-32768', -1214],
  ]);
  reads(INTEGER, [
    [' 5 ', '5'],
    ['60.0', '60'],
    ['-1.9', '-1'],
    ['1e3', '1000'],
    ['2147483647', '2147483647'],
    ['-2147483648', -1215],
    ['0x10', -1213],
    ['', -1213],
  ]);
  reads(BIGINT, [
    ['9223372036854775807', '9223372036854775807'],
    ['-9223372036854775808', -1284],
    ['1e999999999', -1284],
  ]);
  reads(t.decimal(5, 2), [
    ['1.005', '1.01'],
    ['-1.005', '-1.01'],
    ['-0.001', '0.00'],
    ['5.', '5.00'],
    ['999.995', -1226],
  ]);
  reads(t.decimal(4), [
    ['123456', '123500'],
    ['1e125', '1e+125'],
    ['1e126', -1226],
    ['1e-131', '0'],
  ]);
  reads(t.money(16, 2), [
    ['12.5', '$12.50'],
    ['-$1,234,567.891', '-$1234567.89'],
    ['1,5', -1213],
  ]);
  reads(FLOAT, [
    ['-0', '0'],
    ['NaN', -1213],
    ['Infinity', -1213],
    ['1e309', -1226],
  ]);
  reads(SMALLFLOAT, [
    ['0.1', '0.1'],
    ['16777217', '16777216'],
    ['1e39', -1226],
  ]);

  test('a literal takes the narrowest type that holds it', () => {
    const texts = ['2147483647', '2147483648', '9223372036854775808', '01.50', '.5', '0.', '1e0'];
    assert.deepEqual(
      texts.map((text) => typeName(numberLiteral(text).type)),
      [
        'INTEGER',
        'BIGINT',
        'DECIMAL(19,0)',
        'DECIMAL(3,2)',
        'DECIMAL(1,1)',
        'DECIMAL(1,0)',
        'FLOAT',
      ],
    );
  });
});

describe('strings and booleans', () => {
  reads(t.char(4), [
    ['ab', 'ab  '],
    ['é', 'é  '],
    ['abcé', 'abc '],
  ]);
  reads(t.varchar(3), [
    ['a ', 'a '],
    ['abcd', 'abc'],
  ]);
  reads(BOOLEAN, [
    ['T', 't'],
    ['False', 'f'],
    ['1', -9634],
  ]);
  reads(t.BYTE, [
    ['\\x0AFF', '0aff'],
    ['abc', -9634],
  ]);

  test('the session hears of a cut, unless only blanks are lost', () => {
    const cut = [];
    const settings = { truncating: (text) => cut.push(text) };
    for (const text of ['abc   ', 'abcd']) t.parse(t.varchar(3), text, settings);
    assert.deepEqual(cut, ['abcd']);
  });
});

describe('dates', () => {
  test('12/31/1899 is day 0', () => {
    assert.equal(t.parse(DATE, '12/31/1899'), 0);
    assert.equal(dateFromIso('1970-01-01'), 25_568);
    assert.equal(isoDate(1), '1900-01-01');
  });

  reads(DATE, [
    ['3-9-2024', '03/09/2024'],
    ['2024-03-09', '03/09/2024'],
    ['03092024', '03/09/2024'],
    ['01/01/0001', '01/01/0001'],
    ['01/01/10000', -1204],
    ['13/01/2024', -1205],
    ['02/29/1900', -1206],
    ['soon', -1218],
  ]);
  reads(DATE, [['9.3.2024', '09.03.2024']], { dateFormat: 'DMY4.' });
  reads(DATE, [['2024-03-09', '240309']], { dateFormat: 'Y2MD0' });
  reads(DATE, [['2024-31-01', '2024-31-01']], { dateFormat: 'Y4DM-' });
  reads(DATE, [['2024-03-09', '09/03/2024']], { dateFormat: 'dmy4x' });

  test('DBCENTURY places a two-digit year', () => {
    const years = (century) =>
      ['1/1/24', '6/1/24', '1/1/99'].map((text) => +t.reprint(DATE, text, { century }).slice(6));
    assert.deepEqual(years('R'), [2024, 2024, 2099]);
    assert.deepEqual(years('P'), [2024, 1924, 1999]);
    assert.deepEqual(years('F'), [2124, 2024, 2099]);
    assert.deepEqual(years('C'), [2024, 2024, 1999]);
  });
});

describe('datetimes and intervals', () => {
  reads(t.datetime('year', 'minute'), [
    ['2024-3-9 1:05', '2024-03-09 01:05'],
    ['2020-06-30T00:00', '2020-06-30 00:00'],
    ['12024-03-09 10:15', -1261],
    ['2024-03-09 1x:15', -1262],
    ['2024-03-09', -1263],
    ['2023-02-29 10:15', -1263],
    ['2024-03-09 24:00', -1263],
    ['2024-03-09 10:15:30', -1264],
  ]);
  reads(t.datetime('second', 'fraction'), [
    ['5.0', '05.000'],
    ['5', '05.000'],
    ['5.99999', '05.999'],
  ]);
  reads(t.datetime('month', 'day'), [['2-29', '02-29']]);
  reads(t.interval('year', 4, 'month'), [
    ['3-6', '3-06'],
    ['3-12', -1263],
  ]);
  reads(t.interval('day', 2, 'fraction', 1), [
    ['  -12 04:30:00.5', '-12 04:30:00.5'],
    ['-0 00:00:01', '-0 00:00:01.0'],
    ['100 00:00:00', -1261],
  ]);
});

describe('documents', () => {
  reads(t.JSON_TYPE, [
    ['{n: 1}', '{n: 1}'],
    ['{n: }', -9634],
    ['{} {}', -9634],
    ['['.repeat(100_000), -9634],
  ]);
  reads(BSON, [
    [`{n: 1, 's': 'it\\'s "so"'}`, `{"n":1,"s":"it's \\"so\\""}`],
    ['{a: [9007199254740993, 2.0, null]}', '{"a":[9007199254740993,2.0,null]}'],
    ['{at: {$date: 0}}', '{"at":ISODate("1970-01-01T00:00:00.000Z")}'],
    ['{id: ObjectId("0123456789abcdef01234567")}', '{"id":ObjectId("0123456789abcdef01234567")}'],
    ['{__proto__: {a: 1}}', '{"__proto__":{"a":1}}'],
    ['[1]', -9634],
  ]);

  test('BSON orders by value', () => {
    const order = (a, b) => t.compare(BSON, t.parse(BSON, a), t.parse(BSON, b));
    assert.equal(order('{n:1}', '{n:1.0}'), 0);
    assert.equal(order('{n:2}', '{n:256}'), -1);
    assert.equal(order('{n:9007199254740993}', '{n:9007199254740992}'), 1);
  });
});

describe('rows and collections', () => {
  reads(t.set(t.varchar(5)), [
    [` set { "a" , 'it''s', 'a ' } `, "SET{'a','it''s'}"],
    ['SET{}', 'SET{}'],
    ['SET{NULL}', -9978],
    ["SET{'a',}", -9634],
    ["SET{'a}", -9634],
    ["LIST{'a'}", -9634],
  ]);
  reads(t.row({ n: INTEGER, tags: t.list(INTEGER) }), [
    ['ROW(null, LIST{1          ,2          })', 'ROW(NULL,LIST{1,2})'],
    ["ROW(1, 'LIST{}')", 'ROW(1,LIST{})'],
    ['ROW(1)', -9989],
  ]);
  reads(t.list(t.interval('day', 2, 'day')), [
    ['LIST{INTERVAL(3) DAY(2) TO DAY}', "LIST{'3'}"],
    ['LIST{INTERVAL(3) HOUR TO HOUR}', -1262],
  ]);

  test('only a LIST is compared in order', () => {
    assert.equal(t.compare(t.multiset(INTEGER), [1, 2, 1], [2, 1, 1]), 0);
    assert.equal(t.compare(t.list(INTEGER), [1, 2], [2, 1]), -1);
  });

  test('a row has no keys if an opaque field has none', () => {
    const env = t.environment({ opaque: () => ({ compare: Buffer.compare }) });
    const { hashKey, sortKey, compare } = definitionOf(t.row({ shape: t.OPAQUE }), env);
    assert.deepEqual([hashKey, sortKey], [undefined, undefined]);
    assert.equal(compare([Uint8Array.of(1)], [Uint8Array.of(2)]), -1);
  });
});
