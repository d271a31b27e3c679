import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { commonType, comparisonType } from '../../src/types/common-type.ts';
import { conversion } from '../../src/types/conversion.ts';
import {
  BIGINT,
  BOOLEAN,
  BSON,
  DATE,
  FLOAT,
  INTEGER,
  NULL_TYPE,
  SMALLFLOAT,
  SMALLINT,
  STRING,
} from '../../src/types/sql-type.ts';
import { typeName } from '../../src/types/type-names.ts';
import * as t from './support.ts';

const env = t.environment();
const TIMESTAMP = t.datetime('year', 'fraction');
const MONTHS = t.interval('year', 4, 'month');
const DAYS = t.interval('day', 3, 'day');

describe('casts', () => {
  const CASTS = [
    ['40000', INTEGER, SMALLINT, -1214],
    ['-2.9', t.decimal(2, 1), INTEGER, '-2'],
    ['4611686018427387904', FLOAT, BIGINT, '4611686018427387904'],
    ['1e19', FLOAT, BIGINT, -1284],
    ['0.1', SMALLFLOAT, t.decimal(20), '0.1'],
    ['1000', INTEGER, t.decimal(5, 2), -1226],
    ['12.5', t.money(6, 2), t.char(7), '$12.50 '],
    ['1.2345', t.decimal(5, 4), t.char(4), '1.23'],
    ['12345', INTEGER, t.char(3), -1207],
    ['ab', t.char(3), t.varchar(5), 'ab '],
    ['1', INTEGER, DATE, '01/01/1900'],
    ['3000000', INTEGER, DATE, -1204],
    ['03/09/2024', DATE, TIMESTAMP, '2024-03-09 00:00:00.000'],
    ['1969-12-31 23:59:59.999', TIMESTAMP, DATE, '12/31/1969'],
    ['1969-12-31 23:59:59.999', TIMESTAMP, t.datetime('year', 'second'), '1969-12-31 23:59:59'],
    ['08:30', t.datetime('hour', 'minute'), TIMESTAMP, '2024-03-09 08:30:00.000'],
    ['2020', t.datetime('year', 'year'), t.datetime('year', 'hour'), '2020-01-01 00'],
    ['1', DAYS, t.interval('minute', 4, 'minute'), '1440'],
    ['7', DAYS, t.interval('minute', 4, 'minute'), -1265],
    ['-47', t.interval('hour', 2, 'hour'), DAYS, '-1'],
    ['5', DAYS, STRING, '   5'],
    ['-3-06', MONTHS, STRING, '   -3-06'],
    ['{n: 1}', t.JSON_TYPE, BSON, '{"n":1}'],
    ['{n: 1}', BSON, t.JSON_TYPE, '{"n":1}'],
    ['LIST{1.2,1.4}', t.list(FLOAT), t.set(INTEGER), 'SET{1}'],
    [
      "ROW('1',NULL)",
      t.row({ a: STRING, b: STRING }),
      t.row({ x: INTEGER, y: DATE }),
      'ROW(1,NULL)',
    ],
  ];
  for (const [text, from, to, expected] of CASTS) {
    test(`${typeName(from)} ${text} to ${typeName(to)}`, () => {
      if (typeof expected === 'string') assert.equal(t.cast(text, from, to), expected);
      else t.assertFails(expected, () => t.cast(text, from, to));
    });
  }

  test('some pairs have none', () => {
    const distinct = { kind: 'distinct', id: 2049, name: 'age', source: INTEGER };
    const pairs = [
      [BOOLEAN, INTEGER],
      [MONTHS, DAYS],
      [DAYS, INTEGER],
      [distinct, INTEGER],
      [STRING, t.OPAQUE],
    ];
    for (const [from, to] of pairs) assert.equal(conversion(from, to, env), undefined);
  });

  test('a string becomes TEXT by itself, but BYTE only by a cast', () => {
    assert.equal(conversion(STRING, t.TEXT, env).implicit, true);
    assert.equal(conversion(STRING, { kind: 'byte' }, env).implicit, false);
  });

  test('one that takes fields from the clock is variant', () => {
    assert.equal(conversion(t.datetime('hour', 'minute'), DATE, env).variant, true);
    assert.ok(!conversion(TIMESTAMP, DATE, env).variant);
  });

  test('the caller can supply the casts of members', () => {
    const member = () => ({ implicit: true, apply: (bytes) => bytes.length });
    const { apply } = conversion(t.list(t.OPAQUE), t.list(INTEGER), env, member);
    assert.deepEqual(apply([Uint8Array.of(7, 8)]), [2]);
  });
});

describe('where two types meet', () => {
  test('arms take a type that holds both', () => {
    const ARMS = [
      [NULL_TYPE, DATE, 'DATE'],
      [SMALLINT, BIGINT, 'BIGINT'],
      [INTEGER, t.decimal(4, 2), 'DECIMAL(12,2)'],
      [t.money(6, 2), t.decimal(3, 3), 'MONEY(7,3)'],
      [t.decimal(32, 0), t.decimal(2, 2), 'DECIMAL(32)'],
      [t.char(2), t.varchar(5), 'VARCHAR(5)'],
      [INTEGER, STRING, 'LVARCHAR'],
      [DATE, t.datetime('hour', 'minute'), 'DATETIME YEAR TO MINUTE'],
      [DAYS, t.interval('hour', 6, 'minute'), 'INTERVAL DAY(5) TO MINUTE'],
      [t.set(NULL_TYPE), t.set(INTEGER), 'SET(INTEGER NOT NULL)'],
    ];
    for (const [a, b, expected] of ARMS) {
      assert.equal(typeName(commonType(a, b)), expected);
      assert.equal(typeName(commonType(b, a)), expected);
    }
    assert.equal(commonType(DATE, BOOLEAN), undefined);
    assert.equal(commonType(MONTHS, DAYS), undefined);
  });

  test('a comparison leaves a column as it is, so that its index can be used', () => {
    const COMPARISONS = [
      [t.varchar(10), STRING],
      [t.char(10), t.char(3)],
      [SMALLINT, INTEGER],
      [INTEGER, STRING],
      [BIGINT, INTEGER],
      [t.decimal(8, 2), INTEGER],
      [t.money(8, 2), STRING],
      [DATE, STRING],
      [TIMESTAMP, STRING],
      [TIMESTAMP, DATE],
      [DAYS, STRING],
    ];
    for (const [column, other] of COMPARISONS) {
      assert.equal(conversion(column, comparisonType(column, other), env).apply, undefined);
    }
  });

  test('text is compared with an integer without losing its fraction', () => {
    for (const type of [INTEGER, BIGINT]) {
      assert.equal(t.reprint(comparisonType(type, STRING), '1.5'), '1.5');
    }
  });
});
