import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import {
  a,
  b,
  c,
  call,
  INT,
  num,
  op,
  parsesAs,
  SIMPLE_QUERY,
  statementOf,
  str,
  userType,
} from './support.ts';

const blockOf = (body) => statementOf(`CREATE PROCEDURE p() ${body} END PROCEDURE`).body.block;

/** Each case is on one line. */
const action = (kind, more = {}) => ({ kind, line: 1, ...more });
const block = (statements, more = {}) => ({ definitions: [], handlers: [], statements, ...more });
const LET = action('let', { targets: [['a']], values: [b] });
const BODY = block([LET]);

describe('blocks', () => {
  const handler = (more = {}) => ({ codes: [], set: [], body: BODY, resume: false, ...more });
  const wait = action('sql', {
    statement: { kind: 'setLockMode', seconds: Infinity },
    text: 'SET LOCK MODE TO WAIT',
  });
  parsesAs(blockOf, [
    [['LET a = b;', '; LET a = b;;', 'LET a = b'], BODY],
    [
      'DEFINE a, b INT; DEFINE GLOBAL g INT DEFAULT 1; DEFINE global COLLECTION;',
      block([], {
        definitions: [
          { name: 'a', type: INT },
          { name: 'b', type: INT },
          { name: 'g', type: INT, global: num(1) },
          { name: 'global', type: userType('collection') },
        ],
      }),
    ],
    [
      'ON EXCEPTION IN (-206, 100) SET a, b LET a = b; END EXCEPTION WITH RESUME; LET a = b;',
      block([LET], { handlers: [handler({ codes: [-206, 100], set: ['a', 'b'], resume: true })] }),
    ],
    [
      'ON EXCEPTION SET LOCK MODE TO WAIT; END EXCEPTION',
      block([], { handlers: [handler({ body: block([wait]) })] }),
    ],
    [
      'LET a = b; ON EXCEPTION LET a = b; END EXCEPTION LET a = b;',
      block([LET, action('block', { block: block([LET], { handlers: [handler()] }) })]),
    ],
  ]);

  test('statements know their lines', () => {
    const { statements } = blockOf('\nLET a = 1;\r\n\n{ two\nlines } RETURN;');
    assert.deepEqual(
      statements.map(({ line }) => line),
      [2, 5],
    );
  });
});

describe('statements', () => {
  const onlyStatement = (body) => {
    const { statements } = blockOf(body);
    assert.equal(statements.length, 1);
    return statements[0];
  };
  const arms = [
    { when: a, then: BODY },
    { when: b, then: block([]) },
  ];
  const cursor = { kind: 'select', query: SIMPLE_QUERY, into: [['b']] };
  parsesAs(onlyStatement, [
    [
      'LET a, r.f = 1, 2;',
      action('let', { targets: [['a'], ['r', 'f']], values: [num(1), num(2)] }),
    ],
    ['BEGIN LET a = b; END;', action('block', { block: BODY })],
    ['BEGIN WORK;', action('sql', { statement: { kind: 'begin' }, text: 'BEGIN WORK' })],
    [
      'SELECT a INTO b FROM t;',
      action('sql', { statement: cursor, text: 'SELECT a INTO b FROM t' }),
    ],
    [
      'IF a THEN LET a = b; ELIF (b) THEN ELSE LET a = b END IF',
      action('branch', { arms, otherwise: BODY }),
    ],
    ['CASE c WHEN a THEN LET a = b; WHEN b THEN END CASE;', action('branch', { operand: c, arms })],
    [
      ['WHILE a LET a = b; END WHILE;', 'WHILE (a) LOOP LET a = b; END LOOP'],
      action('while', { condition: a, body: BODY }),
    ],
    ['<<l>> LOOP LET a = b; END LOOP l;', action('loop', { label: 'l', body: BODY })],
    [
      [
        'FOR i = a TO b STEP -1, c LET a = b; END FOR',
        'FOR i IN (a TO b STEP -1, c) LET a = b; END FOR;',
        'FOR i IN (a) TO b STEP -1, c LOOP LET a = b; END LOOP;',
      ],
      action('for', {
        variable: 'i',
        ranges: [{ from: a, to: b, step: op('negate', num(1)) }, { from: c }],
        body: BODY,
      }),
    ],
    [
      [
        'FOREACH SELECT a INTO b FROM t LET a = b; END FOREACH',
        'FOREACH SELECT a INTO b FROM t; LET a = b; END FOREACH;',
      ],
      action('foreach', { hold: false, source: cursor, body: BODY }),
    ],
    [
      'FOREACH k WITH HOLD FOR SELECT a INTO b FROM t END FOREACH',
      action('foreach', { cursor: 'k', hold: true, source: cursor, body: block([]) }),
    ],
    [
      'FOREACH EXECUTE FUNCTION f() INTO b LET a = b; END FOREACH',
      action('foreach', {
        hold: false,
        source: { kind: 'execute', routineKind: 'function', call: call('f'), into: [['b']] },
        body: BODY,
      }),
    ],
    ['EXIT FOREACH;', action('exit', { loop: 'foreach' })],
    ['CONTINUE l WHEN a;', action('continue', { label: 'l', when: a })],
    [['RETURN;', 'RETURN'], action('return', { values: [], resume: false })],
    ['RETURN a, b WITH RESUME;', action('return', { values: [a, b], resume: true })],
    [
      "RAISE EXCEPTION -746, 0, 'no';",
      action('raise', { args: [op('negate', num(746)), num(0), str('no')] }),
    ],
    ['<<l>>', action('label', { label: 'l' })],
    ['GOTO l;', action('goto', { label: 'l' })],
    ['TRACE ON;', action('trace', { what: 'on' })],
    ['TRACE a;', action('trace', { what: a })],
    [
      "SET DEBUG FILE TO 'f' WITH APPEND;",
      action('setDebugFile', { path: str('f'), append: true }),
    ],
    ['EXECUTE IMMEDIATE a;', action('executeImmediate', { sql: a })],
    ['PREPARE s FROM a;', action('prepare', { name: 's', sql: a })],
    ['DECLARE k CURSOR FOR s;', action('declare', { cursor: 'k', prepared: 's', hold: false })],
    ['OPEN k USING a, b;', action('open', { cursor: 'k', using: [a, b] })],
    ['FETCH k INTO a;', action('fetch', { cursor: 'k', into: [['a']] })],
    ['CLOSE k;', action('close', { name: 'k' })],
    ['FREE s;', action('free', { name: 's' })],
  ]);
});
