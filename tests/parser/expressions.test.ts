import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { parseExpression, parseStatement } from '../../src/parser/index.ts';
import {
  a,
  b,
  builtin,
  c,
  call,
  cmp,
  INT,
  not,
  num,
  op,
  parsesAs,
  plain,
  ref,
  SIMPLE_QUERY,
  str,
} from './support.ts';

const NULL = { kind: 'null' };
const datetime = (first, last, scale = 0) => ({ kind: 'datetime', first, last, scale });
const SUBQUERY = { kind: 'subquery', query: SIMPLE_QUERY };
const quantified = (operator, quantifier) => ({
  kind: 'quantified',
  operand: b,
  operator,
  quantifier,
  query: SIMPLE_QUERY,
});

describe('literals and names', () => {
  parsesAs(parseExpression, [
    ...['5', '5.', '.5', '1.50', '1e-3', '2.E+4'].map((text) => [text, num(text)]),
    [["'it''s'", `"it's"`], str("it's")],
    [`'a\\'`, str('a\\')],
    ["'one\ntwo -- { three'", str('one\ntwo -- { three')],
    ['NULL', NULL],
    ['true', { kind: 'boolean', value: true }],
    ['FALSE', { kind: 'boolean', value: false }],
    [['a', 'A', '((a))', '{ x } a -- y', '/* x */ a'], a],
    ['Größe$1', ref('größe$1')],
    [['t.a', '"informix".t.a', "'informix'\n.t.a"], ref('t', 'a')],
    ['informix.s.NEXTVAL', ref('informix', 's', 'nextval')],
    [
      'DATETIME(2024-03-09 10:15:00.5) YEAR TO FRACTION(1)',
      { kind: 'time', text: '2024-03-09 10:15:00.5', type: datetime('year', 'fraction', 1) },
    ],
    [
      'interval(    -30) day(9) to day',
      {
        kind: 'time',
        text: '-30',
        type: { kind: 'interval', first: 'day', last: 'day', scale: 0, precision: 9 },
      },
    ],
    ['CURRENT', { kind: 'current', type: datetime('year', 'fraction', 3) }],
    ['CURRENT HOUR TO SECOND', { kind: 'current', type: datetime('hour', 'second') }],
    ...['today', 'sysdate', 'user', 'current_user', 'dbservername', 'sitename'].map((name) => [
      name,
      call(name),
    ]),
    ['user.today', ref('user', 'today')],
  ]);

  test('DELIMIDENT makes double quotes a case-sensitive name', () => {
    const tree = parseExpression(`"My ""T""".a || 'b'`, { delimitedIdentifiers: true });
    assert.deepEqual(plain(tree), op('concat', ref('My "T"', 'a'), str('b')));
  });

  test('names, calls and operators know their offsets', () => {
    const { offset, args } = parseExpression('  t.a + f(1)');
    assert.deepEqual([args[0].offset, offset, args[1].name.offset], [2, 6, 8]);
  });

  test('parameters are numbered from 0 and counted', () => {
    const [first, second] = [0, 1].map((index) => ({ kind: 'parameter', index }));
    assert.deepEqual(plain(parseExpression('? + ?')), op('plus', first, second));
    const numbered = [second, first].map((each) => ({ ...each, isNumbered: true }));
    assert.deepEqual(plain(parseExpression('$2 + $1')), op('plus', ...numbered));
    assert.equal(parseStatement("SELECT ?, '?', ? -- ?").parameterCount, 2);
    assert.equal(parseStatement('SELECT $3, $1, $3').parameterCount, 3);
    assert.equal(parseStatement('SELECT 1').parameterCount, 0);
  });
});

describe('operators', () => {
  parsesAs(parseExpression, [
    ['a + b * c', op('plus', a, op('times', b, c))],
    ['a - b - c', op('minus', op('minus', a, b), c)],
    ['a / b * c + 1', op('plus', op('times', op('divide', a, b), c), num(1))],
    ['(a + b) * c', op('times', op('plus', a, b), c)],
    ['a || b + c || 1', op('concat', op('concat', a, op('plus', b, c)), num(1))],
    ['- + - 5', op('negate', op('positive', op('negate', num(5))))],
    ['-a * b', op('times', op('negate', a), b)],
    ['-a::INT', op('negate', { kind: 'cast', operand: a, type: INT })],
    [
      ['a::CHAR(2)::INT', 'CAST(CAST(a AS CHAR(2)) AS INT)'],
      {
        kind: 'cast',
        operand: { kind: 'cast', operand: a, type: builtin('char', { length: 2 }) },
        type: INT,
      },
    ],
    ['a + b UNITS DAY', op('plus', a, { kind: 'units', operand: b, unit: 'day' })],
    ['a[2, 4]', { kind: 'substring', operand: a, first: 2, last: 4 }],
    ['a[2]', { kind: 'substring', operand: a, first: 2, last: 2 }],
    ['f(a).x', { kind: 'field', operand: call('f', a), field: 'x' }],
  ]);
});

describe('conditions', () => {
  const between = { kind: 'between', operand: a, low: b, high: c };
  parsesAs(parseExpression, [
    [['a = b', 'a == b'], cmp(a, '=', b)],
    [['a <> b', 'a != b', 'a ^= b'], cmp(a, '<>', b)],
    ...['<', '<=', '>', '>='].map((operator) => [`a ${operator} b`, cmp(a, operator, b)]),
    [
      'a OR b AND NOT c OR a',
      { kind: 'or', operands: [a, { kind: 'and', operands: [b, not(c)] }, a] },
    ],
    ['NOT a = b', not(cmp(a, '=', b))],
    [['NOT NULL IS NULL', 'NULL IS NOT NULL'], not({ kind: 'isNull', operand: NULL })],
    ['a BETWEEN b AND c AND a', { kind: 'and', operands: [between, a] }],
    ['a NOT BETWEEN b AND c', not(between)],
    ['a IN ()', { kind: 'inList', operand: a, items: [] }],
    ['a NOT IN (b, c)', not({ kind: 'inList', operand: a, items: [b, c] })],
    ['a IN ((SELECT a FROM t), b)', { kind: 'inList', operand: a, items: [SUBQUERY, b] }],
    ['a IN b', { kind: 'inCollection', operand: a, collection: b }],
    [
      [
        'b IN (SELECT a FROM t)',
        'b IN ((SELECT a FROM t))',
        'b = ANY (SELECT a FROM t)',
        'b = SOME (SELECT a FROM t)',
      ],
      quantified('=', 'any'),
    ],
    ['b > ALL (SELECT a FROM t)', quantified('>', 'all')],
    ['NOT EXISTS (SELECT a FROM t)', not({ kind: 'exists', query: SIMPLE_QUERY })],
    ['((SELECT a FROM t) + 1)', op('plus', SUBQUERY, num(1))],
    ["a LIKE b || c ESCAPE '!'", op('like', a, op('concat', b, c), str('!'))],
    ['a NOT MATCHES b', not(op('matches', a, b))],
  ]);
});

describe('constructors', () => {
  const collection = (kind, ...elements) => ({ kind: 'collection', collection: kind, elements });
  parsesAs(parseExpression, [
    ['CASE WHEN a THEN b END', { kind: 'case', arms: [{ when: a, then: b }] }],
    [
      'CASE a WHEN 1 THEN b WHEN 2 THEN c ELSE NULL END',
      {
        kind: 'case',
        operand: a,
        arms: [
          { when: num(1), then: b },
          { when: num(2), then: c },
        ],
        otherwise: NULL,
      },
    ],
    ['EXTEND(a)', { kind: 'extend', operand: a, type: datetime('year', 'fraction', 3) }],
    ['EXTEND(a, MONTH TO DAY)', { kind: 'extend', operand: a, type: datetime('month', 'day') }],
    ['ROW(a, b)', { kind: 'row', fields: [a, b] }],
    ['LIST{}', collection('list')],
    [
      'SET {+1, { comment } MULTISET{a}}',
      collection('set', op('positive', num(1)), collection('multiset', a)),
    ],
    ['MULTISET(SELECT a FROM t)', { kind: 'collectionQuery', query: SIMPLE_QUERY, item: false }],
    [
      'MULTISET(SELECT ITEM a FROM t)',
      { kind: 'collectionQuery', query: SIMPLE_QUERY, item: true },
    ],
  ]);
});

describe('calls', () => {
  const sumOver = (window) => ({
    ...call('sum', a),
    over: { partitionBy: [], orderBy: [], ...window },
  });
  parsesAs(parseExpression, [
    ['f()', call('f')],
    ['f(a = 1)', call('f', cmp(a, '=', num(1)))],
    [
      'd:"informix".f(a)',
      { ...call('f', a), name: { database: 'd', owner: 'informix', name: 'f' } },
    ],
    ['COUNT(*)', { ...call('count'), star: true }],
    [['COUNT(DISTINCT a)', 'COUNT(UNIQUE(a))'], { ...call('count', a), distinct: true }],
    ['COUNT(ALL a)', call('count', a)],
    ...['union', 'equal', 'left', 'like', 'nextval', 'date', 'interval', 'user'].map((name) => [
      `${name}(a)`,
      call(name, a),
    ]),
    ['TRIM(a)', call('trim', a)],
    [['TRIM(b FROM a)', 'TRIM(BOTH b FROM a)', 'trim(a, b)'], call('trim', a, b)],
    ["TRIM(LEADING '0' FROM a)", call('ltrim', a, str('0'))],
    ['TRIM(TRAILING FROM a)', call('rtrim', a)],
    ['SUBSTRING(a FROM b)', call('substring', a, b)],
    [['SUBSTRING(a FROM b FOR c)', 'substring(a, b, c)'], call('substring', a, b, c)],
    ['SUM(a) OVER ()', sumOver({})],
    [
      'SUM(a) IGNORE NULLS OVER (PARTITION BY b, c ORDER BY a DESC)',
      sumOver({
        partitionBy: [b, c],
        orderBy: [{ expression: a, descending: true }],
        ignoreNulls: true,
      }),
    ],
    [
      ['SUM(a) OVER (ROWS 2 PRECEDING)', 'SUM(a) OVER (ROWS BETWEEN 2 PRECEDING AND CURRENT ROW)'],
      sumOver({
        frame: {
          unit: 'rows',
          start: { kind: 'preceding', distance: num(2) },
          end: { kind: 'currentRow' },
        },
      }),
    ],
    [
      'SUM(a) OVER (RANGE BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)',
      sumOver({
        frame: {
          unit: 'range',
          start: { kind: 'unboundedPreceding' },
          end: { kind: 'unboundedFollowing' },
        },
      }),
    ],
  ]);
});
