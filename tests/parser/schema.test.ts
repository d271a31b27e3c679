import { describe } from 'node:test';
import {
  a,
  b,
  builtin,
  call,
  cmp,
  INT,
  named,
  num,
  op,
  parsesAs,
  ref,
  SIMPLE_QUERY,
  statementOf,
} from './support.ts';

const t = named('t');
const column = (name, more = {}) => ({ name, type: INT, ...more });
const constraint = (kind, columns, more = {}) => ({ kind, columns, disabled: false, ...more });

describe('CREATE TABLE', () => {
  const create = (more) => ({
    kind: 'createTable',
    name: t,
    ifNotExists: false,
    temporary: false,
    columns: [column('a')],
    constraints: [],
    storage: {},
    ...more,
  });
  const foreign = constraint('foreign', ['a'], {
    parent: named('p'),
    parentColumns: ['b'],
    cascade: true,
  });
  parsesAs(statementOf, [
    [
      'CREATE TEMP TABLE IF NOT EXISTS t (a INT NULL)',
      create({ temporary: true, ifNotExists: true }),
    ],
    [
      'CREATE TABLE t (a INT DEFAULT -1 NOT NULL CONSTRAINT "informix".nn UNIQUE DISABLED)',
      create({
        columns: [column('a', { default: { node: op('negate', num(1)), text: '-1' } })],
        constraints: [
          constraint('notNull', ['a'], { name: 'nn' }),
          constraint('unique', ['a'], { disabled: true }),
        ],
      }),
    ],
    [
      [
        'CREATE TABLE t (a INT PRIMARY KEY CONSTRAINT pk)',
        'CREATE TABLE t (a INT, PRIMARY KEY (a) CONSTRAINT pk)',
        'CREATE TABLE t (a INT CONSTRAINT pk PRIMARY KEY)',
        'CREATE TABLE t (a INT, CONSTRAINT pk PRIMARY KEY (a))',
      ],
      create({ constraints: [constraint('primary', ['a'], { name: 'pk' })] }),
    ],
    [
      [
        'CREATE TABLE t (a INT REFERENCES p (b) ON DELETE CASCADE)',
        'CREATE TABLE t (a INT, FOREIGN KEY (a) REFERENCES p (b) ON DELETE CASCADE)',
      ],
      create({ constraints: [foreign] }),
    ],
    [
      ['CREATE TABLE t (a INT CHECK ( a > b ))', 'CREATE TABLE t (a INT, CHECK (a > b))'],
      create({
        constraints: [
          { kind: 'check', condition: { node: cmp(a, '>', b), text: 'a > b' }, disabled: false },
        ],
      }),
    ],
    [
      'CREATE TABLE t (a TEXT IN TABLE)',
      create({ columns: [column('a', { type: builtin('text') })] }),
    ],
    [
      'CREATE TABLE t OF TYPE r (UNIQUE (a))',
      create({ columns: [], ofType: named('r'), constraints: [constraint('unique', ['a'])] }),
    ],
    [
      'CREATE TABLE t AS SELECT a FROM t',
      create({ columns: [], asQuery: { query: SIMPLE_QUERY } }),
    ],
    [
      'CREATE TABLE t (x) AS (SELECT a FROM t)',
      create({ columns: [], asQuery: { columns: ['x'], query: SIMPLE_QUERY } }),
    ],
    [
      "CREATE RAW TABLE t (a INT) IN s EXTENT SIZE 16 NEXT SIZE 32 LOCK MODE ROW USING m (k = 'v', flag)",
      create({
        storage: { raw: true, space: 's', extentSize: 16, nextSize: 32, lockMode: 'row' },
        using: { name: named('m'), parameters: [{ name: 'k', value: 'v' }, { name: 'flag' }] },
      }),
    ],
    ...[
      'WITH NO LOG',
      'WITH CRCOLS, WITH VERCOLS, ERKEY',
      'FRAGMENT BY ROUND ROBIN IN s1, s2',
      'FRAGMENT BY ROUND ROBIN PARTITION p1 IN s1, PARTITION p2 IN s1',
      'FRAGMENT BY EXPRESSION a < 5 IN s1, PARTITION p (a IN (5, 6)) IN s2, a > 6 AND a < 9 IN s2, REMAINDER IN s3',
      'FRAGMENT BY LIST (a) PARTITION p VALUES (1, 2) IN s1, PARTITION q REMAINDER IN s2',
      'FRAGMENT BY RANGE (a) INTERVAL (100) STORE IN (s1, s2) PARTITION p VALUES < 0 IN s1',
      'PUT a IN (s1, s2) (EXTENT SIZE 32, NO LOG, KEEP ACCESS TIME), b IN (s1)',
    ].map((clause) => [
      `CREATE TABLE t (a INT) ${clause} LOCK MODE PAGE`,
      create({ storage: { other: [clause], lockMode: 'page' } }),
    ]),
  ]);
});

describe('ALTER TABLE', () => {
  const add = (name, more?) => ({ kind: 'addColumn', column: column(name, more), constraints: [] });
  const primary = {
    kind: 'addConstraint',
    constraint: constraint('primary', ['a'], { name: 'pk' }),
  };
  parsesAs(
    (clause) => statementOf(`ALTER TABLE t ${clause}`).actions,
    [
      [
        ['ADD (a INT BEFORE c, b INT)', 'ADD a INT BEFORE c, ADD COLUMN b INT'],
        [add('a', { before: 'c' }), add('b')],
      ],
      ['ADD type INT', [add('type')]],
      [
        ['MODIFY (next INT NOT NULL)', 'MODIFY next INT NOT NULL'],
        [
          {
            kind: 'modifyColumn',
            column: column('next'),
            constraints: [constraint('notNull', ['next'])],
          },
        ],
      ],
      [['DROP (a)', 'DROP a', 'DROP COLUMN a'], [{ kind: 'dropColumn', name: 'a' }]],
      [
        [
          'ADD CONSTRAINT PRIMARY KEY (a) CONSTRAINT pk',
          'ADD CONSTRAINT (PRIMARY KEY (a) CONSTRAINT "informix".pk)',
          'ADD CONSTRAINT pk PRIMARY KEY (a)',
        ],
        [primary],
      ],
      [
        ['DROP CONSTRAINT pk', 'DROP CONSTRAINT (informix.pk)'],
        [{ kind: 'dropConstraint', name: 'pk' }],
      ],
      [
        'LOCK MODE (ROW), MODIFY NEXT SIZE 8, TYPE (RAW), ADD CRCOLS',
        [{ lockMode: 'row' }, { nextSize: 8 }, { raw: true }, { other: ['ADD CRCOLS'] }].map(
          (storage) => ({ kind: 'storage', storage }),
        ),
      ],
    ],
  );
});

describe('CREATE INDEX', () => {
  const create = (more) => ({
    kind: 'createIndex',
    name: named('i'),
    ifNotExists: false,
    table: t,
    unique: false,
    cluster: false,
    online: false,
    disabled: false,
    keys: [{ expression: a }],
    storage: {},
    ...more,
  });
  parsesAs(statementOf, [
    [
      ['CREATE UNIQUE CLUSTER INDEX i ON t (a)', 'CREATE DISTINCT CLUSTER INDEX i ON t (a)'],
      create({ unique: true, cluster: true }),
    ],
    [
      'CREATE INDEX i ON t (desc DESC, f(a, b) ops ASC)',
      create({
        keys: [
          { expression: ref('desc'), direction: 'desc' },
          { expression: call('f', a, b), opclass: named('ops'), direction: 'asc' },
        ],
      }),
    ],
    [
      'CREATE INDEX i ON t (a) USING grid (size = 0.5) FILLFACTOR 80 IN s DISABLED ONLINE',
      create({
        using: { name: named('grid'), parameters: [{ name: 'size', value: '0.5' }] },
        storage: { space: 's', other: ['FILLFACTOR 80'] },
        disabled: true,
        online: true,
      }),
    ],
  ]);
});

describe('CREATE TRIGGER', () => {
  const trigger = (text, more) => [
    text,
    {
      kind: 'createTrigger',
      name: named('g'),
      ifNotExists: false,
      insteadOf: false,
      table: t,
      before: [],
      forEachRow: [],
      after: [],
      disabled: false,
      text,
      ...more,
    },
  ];
  const change = { with: [], directives: [], table: t };
  const remove = { kind: 'delete', ...change };
  const run = { kind: 'execute', routineKind: 'procedure', call: call('p') };
  parsesAs(statementOf, [
    trigger(
      `CREATE TRIGGER g UPDATE OF a, b ON t REFERENCING NEW AS n OLD o BEFORE (DELETE FROM t)
       FOR EACH ROW WHEN (a) (EXECUTE PROCEDURE p()), (DELETE FROM t) AFTER (DELETE FROM t) DISABLED`,
      {
        event: 'update',
        columns: ['a', 'b'],
        oldName: 'o',
        newName: 'n',
        before: [{ statements: [remove] }],
        forEachRow: [{ when: a, statements: [run] }, { statements: [remove] }],
        after: [{ statements: [remove] }],
        disabled: true,
      },
    ),
    trigger(
      `CREATE TRIGGER g INSTEAD OF INSERT ON t FOR EACH ROW (
       INSERT INTO t VALUES (a), UPDATE t SET informix.t.a = b, INSERT INTO t SELECT a FROM t,
       EXECUTE PROCEDURE p() INTO a, DELETE FROM t)`,
      {
        event: 'insert',
        insteadOf: true,
        forEachRow: [
          {
            statements: [
              { kind: 'insert', table: t, source: { kind: 'values', rows: [[a]] } },
              { kind: 'update', ...change, assignments: [{ columns: ['a'], values: [b] }] },
              { kind: 'insert', table: t, source: { kind: 'query', query: SIMPLE_QUERY } },
              { ...run, into: [['a']] },
              remove,
            ],
          },
        ],
      },
    ),
  ]);
});

describe('other schema statements', () => {
  const s = named('s');
  parsesAs(statementOf, [
    [
      'CREATE VIEW s (x) AS SELECT a FROM t WITH CHECK OPTION',
      {
        kind: 'createView',
        name: s,
        ifNotExists: false,
        columns: ['x'],
        query: { node: SIMPLE_QUERY, text: 'SELECT a FROM t' },
        checkOption: true,
      },
    ],
    [
      'CREATE PRIVATE SYNONYM s FOR d:"o".t',
      {
        kind: 'createSynonym',
        name: s,
        ifNotExists: false,
        private: true,
        target: { database: 'd', owner: 'o', name: 't' },
      },
    ],
    [
      'CREATE SEQUENCE s INCREMENT BY -2 START WITH 9 MAXVALUE 9 NOMINVALUE CYCLE CACHE 20 NOORDER',
      {
        kind: 'createSequence',
        name: s,
        ifNotExists: false,
        options: {
          increment: -2n,
          start: 9n,
          max: 9n,
          min: null,
          cycle: true,
          cache: 20,
          order: false,
        },
      },
    ],
    [
      'ALTER SEQUENCE s RESTART WITH 5 NOCACHE',
      { kind: 'alterSequence', name: s, options: { restart: 5n, cache: null } },
    ],
    [
      'DROP TABLE IF EXISTS t CASCADE',
      { kind: 'dropTable', name: t, ifExists: true, restrict: false },
    ],
    [
      'DROP VIEW if RESTRICT',
      { kind: 'dropView', name: named('if'), ifExists: false, restrict: true },
    ],
    ...['Index', 'Synonym', 'Sequence', 'Trigger'].map((object) => [
      `DROP ${object} s`,
      { kind: `drop${object}`, name: s, ifExists: false },
    ]),
    [['TRUNCATE t', 'TRUNCATE TABLE t DROP STORAGE'], { kind: 'truncate', table: t }],
    ['RENAME TABLE t TO u', { kind: 'rename', object: 'table', name: t, to: 'u' }],
    ['RENAME COLUMN t.a TO b', { kind: 'renameColumn', table: t, column: 'a', to: 'b' }],
    [
      'RENAME COLUMN "o".t.a TO b',
      { kind: 'renameColumn', table: { ...t, owner: 'o' }, column: 'a', to: 'b' },
    ],
    ['SET CONSTRAINTS ALL DEFERRED', { kind: 'setConstraintTiming', names: 'all', deferred: true }],
    [
      'SET CONSTRAINTS a, b IMMEDIATE',
      { kind: 'setConstraintTiming', names: ['a', 'b'], deferred: false },
    ],
    [
      'SET CONSTRAINTS, INDEXES FOR t DISABLED',
      {
        kind: 'setObjectMode',
        objects: ['constraints', 'indexes'],
        target: { table: t },
        enabled: false,
      },
    ],
    [
      'SET TRIGGERS "o".a ENABLED',
      { kind: 'setObjectMode', objects: ['triggers'], target: { names: ['a'] }, enabled: true },
    ],
    [
      ['UPDATE STATISTICS', 'UPDATE STATISTICS LOW FOR TABLE'],
      { kind: 'updateStatistics', level: 'low', target: { kind: 'tables' } },
    ],
    [
      'UPDATE STATISTICS HIGH FOR TABLE t (a)',
      {
        kind: 'updateStatistics',
        level: 'high',
        target: { kind: 'tables', table: t, columns: ['a'] },
      },
    ],
    [
      'UPDATE STATISTICS FOR PROCEDURE s',
      { kind: 'updateStatistics', level: 'low', target: { kind: 'routines', routine: s } },
    ],
  ]);
});
