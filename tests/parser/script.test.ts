import assert from 'node:assert/strict';
import { test } from 'node:test';
import { positionAt, splitScript } from '../../src/parser/script.ts';

const WHOLE_STATEMENTS = [
  `SELECT ';', ";", 'it''s;'`,
  'SELECT 1 -- ;\n + { ; } 2 /* ; */ + 3',
  "SELECT 1 { it's } + 2",
  "SELECT SET{'}', ';'}, list {1}",
  "SELECT offset { ' } FROM t",
  "SELECT 'a\\'",
  "COPY t FROM STDIN CSV QUOTE E'\\''",
  'CREATE PROCEDURE p(); LET a = 1; IF a THEN RETURN; END IF; end\nprocedure',
  "CREATE OR REPLACE DBA FUNCTION f() RETURNING INT; RETURN 'END FUNCTION;'; END FUNCTION DOCUMENT ';'",
  'CREATE PROCEDURE p(external name) LET a = 1; END PROCEDURE',
  'CREATE FUNCTION f() RETURNS INT AS $$ RETURN 1; END FUNCTION; $$',
  'CREATE FUNCTION f() RETURNS INT; $$RETURN 1;$$ END FUNCTION',
  "CREATE FUNCTION f() RETURNS INT EXTERNAL NAME 'm' LANGUAGE C",
  "CREATE FUNCTION f() RETURNS INT; EXTERNAL NAME 'm' LANGUAGE C END FUNCTION",
  "CREATE FUNCTION f() RETURNS INT; EXTERNAL NAME 'm' LANGUAGE C; END FUNCTION",
  "CREATE PROCEDURE FROM 'f'",
  'DROP PROCEDURE p',
];

const piecesOf = (script) => splitScript(script).map(({ text, terminated }) => [text, terminated]);

for (const text of WHOLE_STATEMENTS) {
  test(`keeps together ${JSON.stringify(text)}`, () => {
    assert.deepEqual(piecesOf(`${text}; COMMIT;`), [
      [text, true],
      ['COMMIT', true],
    ]);
  });
}

const UNFINISHED = [
  'SELECT 1',
  "SELECT 'a; b",
  'SELECT 1 /* ;',
  '{ only; a comment',
  'CREATE PROCEDURE p() RETURN;',
  'CREATE PROCEDURE p() $$ RETURN; END PROCEDURE;',
];

for (const text of UNFINISHED) {
  test(`waits for the rest of ${JSON.stringify(text)}`, () => {
    assert.deepEqual(piecesOf(`COMMIT; ${text}`), [
      ['COMMIT', true],
      [text, false],
    ]);
  });
}

test('drops empty pieces and comments between statements', () => {
  assert.deepEqual(splitScript(''), []);
  assert.deepEqual(splitScript('\uFEFF;; { a } ; /* b */ -- c'), []);
  assert.deepEqual(splitScript('-- a\r\n\r\n  BEGIN { b } ;\nCOMMIT -- c'), [
    { text: 'BEGIN', offset: 10, line: 3, terminated: true },
    { text: 'COMMIT', offset: 24, line: 4, terminated: false },
  ]);
});

test('splits a long script', () => {
  const statements = splitScript("INSERT INTO t VALUES (1, 'a');\n".repeat(50_000));
  assert.deepEqual([statements.length, statements.at(-1).line], [50_000, 50_000]);
});

test('positions count from 1', () => {
  const positions = [0, 2, 3, 5].map((offset) => Object.values(positionAt('ab\ncd', offset)));
  assert.deepEqual(positions, [
    [1, 1],
    [1, 3],
    [2, 1],
    [2, 3],
  ]);
});
