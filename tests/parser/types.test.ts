import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseExpression } from '../../src/parser/index.ts';
import { Errors } from '../../src/types/conditions.ts';
import { builtin, errorOf, INT, parsesAs, userType } from './support.ts';

const decimal = (kind, precision, scale) => builtin(kind, { precision, scale });
const interval = (first, last, precision, scale = 0) =>
  builtin('interval', { first, last, precision, scale });

parsesAs(
  (type) => parseExpression(`a::${type}`).type,
  [
    ...['smallint', 'bigint', 'int8', 'boolean', 'date', 'text', 'byte', 'json', 'bson'].map(
      (kind) => [kind, builtin(kind)],
    ),
    [['INT', 'INTEGER', '"informix".integer'], INT],
    ['SERIAL', { ...INT, serialStart: 1n }],
    ['SERIAL8(101)', { ...builtin('int8'), serialStart: 101n }],
    ['BIGSERIAL(9223372036854775807)', { ...builtin('bigint'), serialStart: 2n ** 63n - 1n }],
    [['FLOAT', 'FLOAT(8)', 'DOUBLE PRECISION'], builtin('float')],
    [['REAL', 'SMALLFLOAT'], builtin('smallfloat')],
    [['DECIMAL', 'DEC(16)'], decimal('decimal', 16, null)],
    ['NUMERIC(10, 0)', decimal('decimal', 10, 0)],
    ['MONEY', decimal('money', 16, 2)],
    ['MONEY(6)', decimal('money', 6, 2)],
    [['CHAR', 'CHARACTER(1)'], builtin('char', { length: 1 })],
    ['NCHAR(32767)', builtin('nchar', { length: 32767 })],
    ['VARCHAR', { ...builtin('varchar', { length: 1 }), isBareVarchar: true }],
    [['VARCHAR(254,0)', 'CHARACTER VARYING(254)'], builtin('varchar', { length: 254 })],
    ['NVARCHAR(20, 5)', builtin('nvarchar', { length: 20, reserve: 5 })],
    ['LVARCHAR', builtin('lvarchar', { length: 2048 })],
    [
      'DATETIME YEAR TO FRACTION',
      builtin('datetime', { first: 'year', last: 'fraction', scale: 3 }),
    ],
    ['INTERVAL YEAR TO MONTH', interval('year', 'month', 4)],
    ['INTERVAL HOUR TO FRACTION(5)', interval('hour', 'fraction', 2, 5)],
    ['INTERVAL DAY(9) TO SECOND', interval('day', 'second', 9)],
    [
      'ROW(a INT NOT NULL, date point)',
      {
        kind: 'row',
        fields: [
          { name: 'a', type: INT, notNull: true },
          { name: 'date', type: userType('point'), notNull: false },
        ],
      },
    ],
    ['LIST(SET(INT NOT NULL) NOT NULL)', { kind: 'list', element: { kind: 'set', element: INT } }],
    ...['blob', 'clob', 'pointer', 'sendrecv', 'row', 'collection'].map((name) => [
      name,
      userType(name),
    ]),
    ['sde.ST_Point', { kind: 'named', name: { owner: 'sde', name: 'st_point' } }],
    ['TimeSeries(reading)', { ...userType('timeseries'), argument: { name: 'reading' } }],
  ],
);

const REFUSED = [
  [
    Errors.badTypeSize,
    [
      'CHAR(0)',
      'CHAR(32768)',
      'VARCHAR(256)',
      'VARCHAR(5, 6)',
      'LVARCHAR(32740)',
      'DECIMAL(33)',
      'DECIMAL(4, 5)',
      'SERIAL(2147483648)',
    ],
  ],
  [
    Errors.badQualifier,
    [
      'DATETIME DAY TO YEAR',
      'DATETIME YEAR TO FRACTION(6)',
      'DATETIME YEAR TO SECOND(2)',
      'INTERVAL MONTH TO DAY',
      'INTERVAL DAY(10) TO DAY',
    ],
  ],
  [Errors.syntax, ['DATETIME', 'INTERVAL', 'SET(INT)', 'CHAR(1.5)', 'INT(4)']],
];

for (const [condition, types] of REFUSED) {
  for (const type of types) {
    test(`${type} fails with ${condition.sqlcode}`, () => {
      assert.equal(errorOf(`CREATE TABLE t (a ${type})`).sqlcode, condition.sqlcode);
    });
  }
}
