import { describe } from 'node:test';
import { builtin, INT, named, num, parsesAs, statementOf, userType } from './support.ts';

const x = named('x');
const create = (kind, more = {}) => ({ kind, name: x, ifNotExists: false, ...more });
const option = (name, kind?, text?) => ({ name, value: kind && { kind, text } });
const POINT = userType('point');

describe('types, casts and methods', () => {
  parsesAs(statementOf, [
    [
      'CREATE OPAQUE TYPE x (INTERNALLENGTH = VARIABLE, MAXLEN = 64, CANNOTHASH)',
      create('createOpaqueType', {
        options: [
          option('internallength', 'name', 'variable'),
          option('maxlen', 'number', '64'),
          option('cannothash'),
        ],
      }),
    ],
    ['CREATE DISTINCT TYPE x AS INT', create('createDistinctType', { source: INT })],
    [
      'CREATE ROW TYPE x (a INT) UNDER y',
      create('createRowType', {
        fields: [{ name: 'a', type: INT, notNull: false }],
        under: named('y'),
      }),
    ],
    [
      'CREATE IMPLICIT CAST (INT AS point WITH f)',
      {
        kind: 'createCast',
        ifNotExists: false,
        implicit: true,
        source: INT,
        target: POINT,
        routine: named('f'),
      },
    ],
    [
      'DROP CAST (point AS DATETIME)',
      {
        kind: 'dropCast',
        ifExists: false,
        source: POINT,
        target: builtin('datetime', { first: 'year', last: 'fraction', scale: 3 }),
      },
    ],
    [
      'CREATE AGGREGATE x WITH (ITER = "o".f, HANDLESNULLS)',
      create('createAggregate', { options: [option('iter', 'name', 'f'), option('handlesnulls')] }),
    ],
    [
      'CREATE SECONDARY ACCESS_METHOD x (AM_OPEN = f, am_sptype = "A")',
      create('createAccessMethod', {
        primary: false,
        purposes: [option('am_open', 'name', 'f'), option('am_sptype', 'string', 'A')],
      }),
    ],
    [
      [
        'ALTER ACCESS_METHOD x ADD am_unique, ADD am_rowids, DROP am_open',
        'ALTER ACCESS_METHOD x ADD (am_unique, am_rowids), DROP am_open',
      ],
      {
        kind: 'alterAccessMethod',
        name: x,
        changes: [
          { action: 'add', purpose: option('am_unique') },
          { action: 'add', purpose: option('am_rowids') },
          { action: 'drop', purpose: option('am_open') },
        ],
      },
    ],
    [
      'CREATE OPCLASS x FOR m STRATEGIES (equal(point, INT)) SUPPORT (union, size)',
      create('createOpclass', {
        method: named('m'),
        strategies: [{ name: 'equal', signature: [POINT, INT] }],
        support: [named('union'), named('size')],
      }),
    ],
    [
      'CREATE OPCLASS x FOR m STRATEGIES (f) SUPPORT (none)',
      create('createOpclass', { method: named('m'), strategies: [named('f')], support: [] }),
    ],
    ['CREATE EXTENSION IF NOT EXISTS x', create('createExtension', { ifNotExists: true })],
    ...Object.entries({
      'DROP TYPE x RESTRICT': 'dropType',
      'DROP ROW TYPE x RESTRICT': 'dropRowType',
      'DROP AGGREGATE x': 'dropAggregate',
      'DROP ACCESS_METHOD x RESTRICT': 'dropAccessMethod',
      'DROP OPCLASS x RESTRICT': 'dropOpclass',
      'DROP EXTENSION x': 'dropExtension',
    }).map(([sql, kind]) => [sql, { kind, name: x, ifExists: false }]),
  ]);
});

describe('routines', () => {
  const routine = (text, more) => [
    text,
    create('createRoutine', {
      routineKind: 'function',
      orReplace: false,
      dba: false,
      parameters: [],
      results: [{ type: INT }],
      modifiers: [],
      document: [],
      text,
      ...more,
    }),
  ];
  const external = { kind: 'external', externalName: 'lib(f)', language: 'c' };
  const spl = {
    kind: 'spl',
    block: {
      definitions: [],
      handlers: [],
      statements: [{ kind: 'return', values: [num(1)], resume: false, line: 1 }],
    },
  };
  parsesAs(statementOf, [
    ...['', ' END FUNCTION', '; END FUNCTION'].map((end) =>
      routine(`CREATE FUNCTION x() RETURNS INT; EXTERNAL NAME 'lib(f)' LANGUAGE C${end}`, {
        body: external,
      }),
    ),
    routine(
      `CREATE OR REPLACE DBA FUNCTION x() RETURNS INT SPECIFIC y WITH (NEGATOR = g)
      EXTERNAL NAME 'lib(f)' LANGUAGE C NOT VARIANT`,
      {
        orReplace: true,
        dba: true,
        specificName: 'y',
        modifiers: [option('negator', 'name', 'g'), option('not variant')],
        body: external,
      },
    ),
    routine(
      "CREATE FUNCTION x() RETURNING INT AS a, point WITH (NOT VARIANT); RETURN 1; END FUNCTION DOCUMENT 'a', 'b'",
      {
        results: [{ type: INT, label: 'a' }, { type: POINT }],
        modifiers: [option('not variant')],
        document: ['a', 'b'],
        body: spl,
      },
    ),
    ...[
      'RETURN 1 end function',
      '$$ RETURN 1; END FUNCTION; $$',
      '$$RETURN 1$$ END FUNCTION',
      'AS $$ RETURN 1; $$ LANGUAGE SPL',
    ].map((body) => routine(`CREATE FUNCTION x() RETURNING INT ${body}`, { body: spl })),
    routine('CREATE PROCEDURE x() REFERENCING OLD AS o FOR t; RETURN 1; END PROCEDURE', {
      routineKind: 'procedure',
      results: [],
      referencing: { oldName: 'o', table: named('t') },
      body: spl,
    }),
    [
      'DROP FUNCTION IF EXISTS x (INT, point)',
      {
        kind: 'dropRoutine',
        name: x,
        ifExists: true,
        routineKind: 'function',
        specific: false,
        parameters: [INT, POINT],
      },
    ],
    ['DROP SPECIFIC ROUTINE x', { kind: 'dropRoutine', name: x, ifExists: false, specific: true }],
  ]);
});

describe('parameters', () => {
  const parameter = (name, type, more = {}) => ({ name, type, mode: 'in', ...more });
  const time = builtin('datetime', { first: 'hour', last: 'minute', scale: 0 });
  parsesAs(
    (list) => statementOf(`CREATE PROCEDURE x(${list}) EXTERNAL NAME 'm' LANGUAGE C`).parameters,
    [
      [
        'point, DOUBLE PRECISION, DATETIME HOUR TO MINUTE',
        [POINT, builtin('float'), time].map((type) => parameter(undefined, type)),
      ],
      ['final INT DEFAULT 1', [parameter('final', INT, { default: { node: num(1), text: '1' } })]],
      [
        'datetime DATETIME HOUR TO MINUTE, double point',
        [parameter('datetime', time), parameter('double', POINT)],
      ],
      [
        'OUT a INT, INOUT INT',
        [parameter('a', INT, { mode: 'out' }), parameter(undefined, INT, { mode: 'inout' })],
      ],
      [
        'a LIKE t.c, b REFERENCES TEXT',
        [
          parameter('a', { kind: 'like', table: named('t'), column: 'c' }),
          parameter('b', builtin('text')),
        ],
      ],
    ],
  );
  parsesAs(
    (sql) => statementOf(sql).parameters,
    [['CREATE PROCEDURE x(out INT) END PROCEDURE', [parameter('out', INT)]]],
  );
});
