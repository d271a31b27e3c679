import { describe } from 'node:test';
import {
  a,
  b,
  call,
  item,
  named,
  num,
  parsesAs,
  query,
  select,
  SIMPLE_QUERY,
  STAR,
  statementOf,
  table,
} from './support.ts';

const t = named('t');
const [one, two] = [num(1), num(2)];
const commonTables = [{ name: 'w', query: SIMPLE_QUERY }];

describe('INSERT', () => {
  const insert = (source, columns?) => ({ kind: 'insert', table: t, columns, source });
  parsesAs(statementOf, [
    [
      'INSERT INTO t (a, b) VALUES (1, 2), (2, 1)',
      insert(
        {
          kind: 'values',
          rows: [
            [one, two],
            [two, one],
          ],
        },
        ['a', 'b'],
      ),
    ],
    [
      ['INSERT INTO t SELECT a FROM t', 'INSERT INTO t (SELECT a FROM t)'],
      insert({ kind: 'query', query: SIMPLE_QUERY }),
    ],
    [
      [
        'WITH w AS (SELECT a FROM t) INSERT INTO t SELECT a FROM t',
        'INSERT INTO t WITH w AS (SELECT a FROM t) SELECT a FROM t',
      ],
      insert({ kind: 'query', query: { ...SIMPLE_QUERY, with: commonTables } }),
    ],
    ['INSERT INTO t EXECUTE FUNCTION f(1)', insert({ kind: 'execute', call: call('f', one) })],
  ]);
});

describe('UPDATE, DELETE and MERGE', () => {
  const change = { with: [], directives: [], table: t };
  const setA = { columns: ['a'], values: [one] };
  const update = (assignments, more = {}) => ({ kind: 'update', ...change, assignments, ...more });
  const merge = { kind: 'merge', directives: [], table: t, source: table('u'), on: a };
  parsesAs(statementOf, [
    [
      'UPDATE t SET t.a = 1, b = 2 WHERE a',
      update([setA, { columns: ['b'], values: [two] }], { where: a }),
    ],
    [
      'UPDATE {+FULL(x)} t x SET x.a = 1',
      update([setA], { alias: 'x', directives: [{ name: 'full', args: ['x'] }] }),
    ],
    [
      'UPDATE t SET * = (1, 2) WHERE CURRENT OF c',
      update([{ columns: '*', values: [one, two] }], { currentOf: 'c' }),
    ],
    [
      ['UPDATE t SET (a, b) = (SELECT a FROM t)', 'UPDATE t SET (a, b) = ((SELECT a FROM t))'],
      update([{ columns: ['a', 'b'], values: [{ kind: 'subquery', query: SIMPLE_QUERY }] }]),
    ],
    ['UPDATE statistics SET a = 1', update([setA], { table: named('statistics') })],
    [['DELETE FROM t WHERE a', 'DELETE t WHERE a'], { kind: 'delete', ...change, where: a }],
    [
      'WITH w AS (SELECT a FROM t) DELETE FROM t AS x',
      { kind: 'delete', ...change, with: commonTables, alias: 'x' },
    ],
    [
      'MERGE INTO t USING u ON a WHEN MATCHED THEN DELETE',
      { ...merge, matched: { kind: 'delete' } },
    ],
    [
      `MERGE INTO t x USING u ON a WHEN NOT MATCHED THEN INSERT (x.a) VALUES (b)
      WHEN MATCHED THEN UPDATE SET x.a = 1`,
      {
        ...merge,
        alias: 'x',
        matched: { kind: 'update', assignments: [setA] },
        notMatched: { columns: ['a'], values: [b] },
      },
    ],
  ]);
});

describe('EXECUTE', () => {
  parsesAs(statementOf, [
    [
      'EXECUTE FUNCTION nextval(1) INTO a, r.b',
      {
        kind: 'execute',
        routineKind: 'function',
        call: call('nextval', one),
        into: [['a'], ['r', 'b']],
      },
    ],
    [
      'EXECUTE PROCEDURE p() WITH TRIGGER REFERENCES',
      { kind: 'execute', routineKind: 'procedure', call: call('p'), withTriggerReferences: true },
    ],
    ['CALL f() RETURNING a', { kind: 'execute', call: call('f'), into: [['a']] }],
  ]);
});

describe('COPY', () => {
  const TEXT = {
    format: 'text',
    header: false,
    delimiter: '\t',
    null: '\\N',
    quote: '"',
    escape: '"',
  };
  const CSV = { ...TEXT, format: 'csv', delimiter: ',', null: '' };
  const copyFrom = (options, columns?) => ({ kind: 'copyFrom', table: t, columns, options });
  const copyTo = (source) => ({ kind: 'copyTo', query: source, options: TEXT });
  parsesAs(statementOf, [
    ['COPY  t ( a, b ) FROM STDIN ', copyFrom(TEXT, ['a', 'b'])],
    [
      [
        'COPY t FROM STDIN CSV HEADER',
        'COPY t FROM STDIN WITH CSV HEADER',
        'COPY t FROM STDIN WITH (FORMAT csv, HEADER true)',
        "COPY t FROM STDIN (HEADER, FORMAT 'CSV')",
      ],
      copyFrom({ ...CSV, header: true }),
    ],
    [
      "COPY t FROM STDIN WITH (FORMAT csv, HEADER off, DELIMITER E'\\t', NULL 'x')",
      copyFrom({ ...CSV, delimiter: '\t', null: 'x' }),
    ],
    [
      [
        "COPY t FROM STDIN DELIMITER AS '|' NULL ''",
        "COPY t FROM STDIN (DELIMITER e'\\x7c', NULL '')",
      ],
      copyFrom({ ...TEXT, delimiter: '|', null: '' }),
    ],
    ["COPY t FROM STDIN CSV QUOTE E'\\''", copyFrom({ ...CSV, quote: "'", escape: "'" })],
    ['COPY t TO STDOUT', copyTo(query(select([STAR], [table('t')])))],
    ['COPY t (b) TO STDOUT', copyTo(query(select([item(b)], [table('t')])))],
    ['COPY (SELECT a FROM t) TO STDOUT', copyTo(SIMPLE_QUERY)],
  ]);
});

describe('the session', () => {
  parsesAs(statementOf, [
    [['BEGIN', 'BEGIN WORK', 'BEGIN TRANSACTION', 'START TRANSACTION'], { kind: 'begin' }],
    [['COMMIT', 'COMMIT WORK'], { kind: 'commit' }],
    [['ROLLBACK', 'ROLLBACK WORK'], { kind: 'rollback' }],
    ['SAVEPOINT s UNIQUE', { kind: 'savepoint', name: 's', unique: true }],
    [['RELEASE SAVEPOINT s', 'RELEASE s'], { kind: 'releaseSavepoint', name: 's' }],
    [['ROLLBACK WORK TO SAVEPOINT s', 'ROLLBACK TO s'], { kind: 'rollbackToSavepoint', name: 's' }],
    ['ROLLBACK TO SAVEPOINT', { kind: 'rollbackToSavepoint' }],
    ['SET LOCK MODE TO NOT WAIT', { kind: 'setLockMode', seconds: 0 }],
    ['SET LOCK MODE TO WAIT 5', { kind: 'setLockMode', seconds: 5 }],
    ['SET LOCK MODE TO WAIT', { kind: 'setLockMode', seconds: Infinity }],
    [
      'SET ISOLATION TO COMMITTED READ LAST COMMITTED',
      { kind: 'setIsolation', level: 'committed read' },
    ],
    ['SET ISOLATION DIRTY READ', { kind: 'setIsolation', level: 'dirty read' }],
    ["SET ENVIRONMENT DBDATE 'Y4MD-'", { kind: 'setEnvironment', name: 'dbdate', value: 'Y4MD-' }],
    ['SET ENVIRONMENT DELIMIDENT ON', { kind: 'setEnvironment', name: 'delimident', value: 'on' }],
    ['SET EXPLAIN OFF', { kind: 'setExplain', mode: 'off' }],
    ['SET EXPLAIN ON AVOID_EXECUTE', { kind: 'setExplain', mode: 'avoidExecute' }],
    ["SET EXPLAIN FILE TO 'f'", { kind: 'setExplainFile', path: 'f' }],
    ['LOCK TABLE t IN EXCLUSIVE MODE', { kind: 'lockTable', table: t, exclusive: true }],
    ['UNLOCK TABLE t', { kind: 'unlockTable', table: t }],
    [
      ['CREATE DATABASE d', 'CREATE DATABASE d IN space WITH BUFFERED LOG'],
      { kind: 'createDatabase', name: 'd', ifNotExists: false },
    ],
    ['DROP DATABASE IF EXISTS d', { kind: 'dropDatabase', name: 'd', ifExists: true }],
    ['DATABASE d', { kind: 'database', name: 'd' }],
    ['CLOSE DATABASE', { kind: 'closeDatabase' }],
  ]);
});
