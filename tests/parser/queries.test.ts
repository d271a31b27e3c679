import { describe } from 'node:test';
import { parseQuery } from '../../src/parser/index.ts';
import {
  a,
  A_FROM_T,
  b,
  c,
  call,
  cmp,
  item,
  named,
  num,
  op,
  parsesAs,
  query,
  ref,
  select,
  SIMPLE_QUERY,
  STAR,
  statementOf,
  table,
} from './support.ts';

const [t, u, v] = ['t', 'u', 'v'].map((name) => table(name));

describe('select lists', () => {
  parsesAs(
    (items) => parseQuery(`SELECT ${items} FROM t`).body.items,
    [
      ['*, t.*, "informix".t.r.*', [STAR, { ...STAR, path: ['t'] }, { ...STAR, path: ['t', 'r'] }]],
      [
        ['a x, b y', 'a AS x, b AS y', 'ALL a x, b y'],
        [item(a, 'x'), item(b, 'y')],
      ],
      ['t.a * b', [item(op('times', ref('t', 'a'), b))]],
      ['first x, skip, a end', [item(ref('first'), 'x'), item(ref('skip')), item(a, 'end')]],
      ['item a', [item(ref('item'), 'a')]],
    ],
  );
});

describe('clauses', () => {
  const from = (more) => query({ ...A_FROM_T, ...more });
  parsesAs(parseQuery, [
    ['SELECT 1', query(select([item(num(1))], []))],
    [['SELECT a FROM t', '((SELECT a FROM t))', 'SELECT a {+FULL(t)} FROM t'], SIMPLE_QUERY],
    [['SELECT DISTINCT a FROM t', 'SELECT UNIQUE (a) FROM t'], from({ distinct: true })],
    [
      'SELECT a FROM t WHERE b GROUP BY 1, c HAVING a',
      from({ where: b, groupBy: [num(1), c], having: a }),
    ],
    [
      'SELECT a FROM t ORDER BY a ASC, desc DESC NULLS LAST',
      query(A_FROM_T, {
        orderBy: [
          { expression: a, descending: false },
          { expression: ref('desc'), descending: true, nulls: 'last' },
        ],
      }),
    ],
    [
      [
        'SELECT SKIP 1 FIRST 2 a FROM t',
        'SELECT SKIP 1 LIMIT 2 a FROM t',
        'SELECT SKIP 1 a FROM t LIMIT 2',
        'SELECT a FROM t LIMIT 2 OFFSET 1',
      ],
      query(A_FROM_T, { skip: num(1), first: num(2) }),
    ],
    ['SELECT SKIP b FIRST c DISTINCT a FROM t', { ...from({ distinct: true }), skip: b, first: c }],
    [
      'SELECT FIRST ? * FROM t',
      { ...from({ items: [STAR] }), first: { kind: 'parameter', index: 0 } },
    ],
    [
      [
        'SELECT {+FULL(t), INDEX(u "informix".i) ORDERED} a FROM t',
        'SELECT --+ full(t) index(u, i), ordered\n a FROM t',
        'SELECT /*+ FULL(t) */ {+INDEX(u i) ORDERED} a FROM t',
      ],
      from({
        directives: [
          { name: 'full', args: ['t'] },
          { name: 'index', args: ['u', 'i'] },
          { name: 'ordered', args: [] },
        ],
      }),
    ],
    [
      [
        'WITH w (x) AS (SELECT a FROM t) SELECT a FROM t',
        'WITH RECURSIVE w (x) AS (SELECT a FROM t) SELECT a FROM t',
      ],
      query(A_FROM_T, { with: [{ name: 'w', columns: ['x'], query: SIMPLE_QUERY }] }),
    ],
  ]);
});

describe('set operators', () => {
  const S = 'SELECT a FROM t';
  const combine = (left, operator, right) => ({ kind: 'setOperation', operator, left, right });
  const nested = (inner) => ({ kind: 'nested', query: inner });
  const union = combine(A_FROM_T, 'union', A_FROM_T);
  parsesAs(parseQuery, [
    [[`${S} EXCEPT ${S}`, `${S} MINUS ${S}`], query(combine(A_FROM_T, 'except', A_FROM_T))],
    [`${S} UNION ${S} INTERSECT ${S}`, query(combine(union, 'intersect', A_FROM_T))],
    [
      `${S} UNION ALL (${S} UNION ${S})`,
      query(combine(A_FROM_T, 'unionAll', nested(query(union)))),
    ],
    [
      `SELECT FIRST 1 a FROM t UNION ${S} ORDER BY 1`,
      query(union, { first: num(1), orderBy: [{ expression: num(1), descending: false }] }),
    ],
    [
      `(SELECT FIRST 1 a FROM t) UNION ${S}`,
      query(combine(nested({ ...SIMPLE_QUERY, first: num(1) }), 'union', A_FROM_T)),
    ],
  ]);
});

describe('FROM', () => {
  const join = (left, type, right, more = {}) => ({ kind: 'join', type, left, right, ...more });
  const outer = (...tables) => ({ kind: 'outer', tables });
  const derived = { kind: 'derived', query: SIMPLE_QUERY, lateral: false };
  parsesAs(
    (from) => parseQuery(`SELECT * FROM ${from}`).body.from,
    [
      ['t x, u AS y', [table('t', 'x'), table('u', 'y')]],
      [
        'other:"informix"\n  .t',
        [{ kind: 'table', name: { database: 'other', owner: 'informix', name: 't' } }],
      ],
      [
        ['t JOIN u ON a', 't INNER JOIN u ON a', '((t JOIN (u) ON (a)))'],
        [join(t, 'inner', u, { on: a })],
      ],
      ['(t CROSS JOIN u), v', [join(t, 'inner', u), v]],
      [
        't LEFT OUTER JOIN u ON a FULL JOIN v USING (b)',
        [join(join(t, 'left', u, { on: a }), 'full', v, { using: ['b'] })],
      ],
      [
        't RIGHT JOIN (u NATURAL JOIN v) ON a',
        [join(t, 'right', join(u, 'inner', v, { using: 'natural' }), { on: a })],
      ],
      [
        ['t, OUTER u', 't ,outer(u)'],
        [t, outer(u)],
      ],
      ['t, OUTER (u, OUTER v x)', [t, outer(u, outer(table('v', 'x')))]],
      [['(SELECT a FROM t)', '((SELECT a FROM t))', 'TABLE(SELECT a FROM t)'], [derived]],
      [
        '((SELECT a FROM t) x JOIN u ON a)',
        [join({ ...derived, alias: { name: 'x' } }, 'inner', u, { on: a })],
      ],
      [
        'LATERAL (SELECT a FROM t) AS x (y)',
        [{ ...derived, lateral: true, alias: { name: 'x', columns: ['y'] } }],
      ],
      [
        ['TABLE(f(a)) x', 'TABLE(FUNCTION f(a)) x', 'LATERAL TABLE(f(a)) x'],
        [{ kind: 'unnest', source: call('f', a), alias: { name: 'x' } }],
      ],
    ],
  );
});

describe('SELECT statements', () => {
  const statement = (more) => ({ kind: 'select', query: SIMPLE_QUERY, ...more });
  parsesAs(statementOf, [
    ['SELECT a FROM t;', statement({})],
    ['SELECT a INTO x, r.y FROM t', statement({ into: [['x'], ['r', 'y']] })],
    ['SELECT a INTO temp FROM t', statement({ into: [['temp']] })],
    [
      'SELECT a FROM t INTO TEMP x WITH NO LOG',
      statement({ intoTable: { name: named('x'), temporary: true } }),
    ],
    [
      ['SELECT a FROM t INTO x', 'SELECT a FROM t INTO RAW x'],
      statement({ intoTable: { name: named('x'), temporary: false } }),
    ],
    [
      'SELECT a INTO TEMP x',
      statement({
        query: query(select([item(a)], [])),
        intoTable: { name: named('x'), temporary: true },
      }),
    ],
    ['SELECT a FROM t FOR UPDATE OF a', statement({ forUpdate: true, forUpdateOf: ['a'] })],
    ['SELECT a FROM t FOR READ ONLY', statement({ forUpdate: false })],
    [
      'EXPLAIN SELECT a FROM t WHERE a = b',
      {
        kind: 'explain',
        statement: statement({ query: query({ ...A_FROM_T, where: cmp(a, '=', b) }) }),
      },
    ],
  ]);
});
