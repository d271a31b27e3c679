import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { Errors } from '../../src/types/conditions.ts';
import { errorOf } from './support.ts';

const END = 'the end of the statement';

describe('syntax errors', () => {
  test('give the line, the column and the offset', () => {
    const error = errorOf('SELECT a\nFROM t ORDER a');
    assert.equal(error.message, 'Syntax error at line 2, column 14: expected BY, but found "a".');
    assert.deepEqual([error.sqlcode, error.offset], [-201, 22]);
  });

  const PROBLEMS = {
    '': `expected a statement, but found ${END}`,
    'SELEC 1': 'expected a statement, but found "SELEC"',
    'SELECT 1; SELECT 2': `expected ${END}, but found "SELECT"`,
    'SELECT a, FROM t': 'expected an expression, but found "FROM"',
    'SELECT a b form t': `expected ",", FROM, WHERE, GROUP BY, HAVING, UNION, ORDER BY or ${END}, but found "form"`,
    'SELECT 1 +': `expected an expression, but found ${END}`,
    'SELECT f(1 2)': 'expected "," or ")", but found "2"',
    'SELECT * FROM': `expected a table, but found ${END}`,
    "SELECT * FROM 't'": "expected a table, but found the string 't'",
    'SELECT * FROM t JOIN u': `expected ON or USING, but found ${END}`,
    'SELECT CASE WHEN a THEN b FROM t': 'expected WHEN, ELSE or END, but found "FROM"',
    'DROP TABLE 5': 'expected IF EXISTS or a name, but found "5"',
    'CREATE TABLE t (a)': 'expected a type, but found ")"',
    'CREATE TABLE t (a INT b INT)': 'expected DEFAULT, a constraint, "," or ")", but found "b"',
    'CREATE TABLE t (a DATETIME)': 'expected a qualifier such as YEAR TO SECOND, but found ")"',
    'CREATE VIEW v AS 1': 'expected a query, but found "1"',
    'CREATE PROCEDURE p() LET a = 1 LET b = 2; END PROCEDURE':
      'expected "," or ";", but found "LET"',
    'CREATE PROCEDURE p() IF a THEN RETURN; END PROCEDURE': 'expected IF, but found "PROCEDURE"',
    'SELECT 1 { open': 'this comment is never closed',
    'SELECT ?, $1': 'write parameters as ? or as $1, but not both ways',
    'SELECT $0': 'parameters are numbered from 1 to 65535',
    [`DROP TABLE ${'t'.repeat(129)}`]: 'a name must have 1 to 128 characters',
    'SELECT (SELECT a INTO b FROM t)':
      'INTO is allowed only in the outermost SELECT of a statement',
    'SELECT FIRST 1 a FROM t LIMIT 2':
      'this query limits its rows both after SELECT and at its end',
    'UPDATE t SET address.city = 1':
      'only whole columns of t can be set, and address.city is not one',
    'CREATE TABLE t (a INT DEFAULT 1 DEFAULT 2)': 'the column a has two defaults',
    'CREATE TABLE t (a INT) FRAGMENT BY EXPRESSION a < 1':
      'this fragment needs IN and a storage space',
    'CREATE SEQUENCE s CYCLE NOCYCLE': 'an option of the sequence is given twice',
    "COPY t FROM STDIN DELIMITER 'ab'":
      'DELIMITER must be one ASCII character other than a line end',
    "COPY t FROM STDIN QUOTE 'x'": 'QUOTE and ESCAPE apply only to the CSV format',
  };
  for (const [sql, problem] of Object.entries(PROBLEMS)) {
    test(problem, () => {
      const { message, sqlcode } = errorOf(sql);
      assert.equal(message.replace(/^Syntax error at line 1, column \d+: /, ''), `${problem}.`);
      assert.equal(sqlcode, Errors.syntax.sqlcode);
    });
  }

  const CODES = [
    ["SELECT 'it''s", -282, 7],
    ['SELECT a, "b', -282, 10],
    ['SELECT a % b', -202, 9],
    ['SELECT ‘a’', -202, 7],
    ['SELECT 1 UNION SELECT FIRST 1 2', -944, 15],
  ];
  for (const [sql, sqlcode, offset] of CODES) {
    test(`${sql} fails with ${sqlcode}`, () => {
      const error = errorOf(sql);
      assert.deepEqual([error.sqlcode, error.offset], [sqlcode, offset]);
    });
  }
});

describe('what Informix has and we lack is refused by name', () => {
  const FEATURES = {
    'GRANT DBSECADM TO u': 'DBSECADM',
    'INFO TABLES': 'INFO',
    'OUTPUT TO f SELECT 1': 'OUTPUT',
    'ALTER FRAGMENT ON TABLE t INIT IN s': 'ALTER FRAGMENT',
    'ALTER INDEX i TO CLUSTER': 'ALTER INDEX',
    'SELECT a FROM t CONNECT BY PRIOR a = b': 'CONNECT BY',
    'SELECT a FROM t START WITH a = 1 CONNECT BY PRIOR a = b':
      'A hierarchical query (START WITH, CONNECT BY)',
    'DATABASE d@s': 'A database on another server (db@server)',
    'SELECT d:t.a FROM d:t': 'A database name before a column or sequence',
    'SELECT 0x1F': 'A hexadecimal literal',
    'INSERT INTO TABLE (c) VALUES (1)': 'Changing a collection variable through TABLE(...)',
    'MERGE INTO t USING u ON a WHEN MATCHED AND b THEN DELETE': 'A condition on a branch of MERGE',
    'CREATE TABLE t OF TYPE r UNDER p': 'A table hierarchy (UNDER)',
    'CREATE TABLE t (a INT REFERENCES p ON DELETE SET NULL)':
      'An ON DELETE action other than CASCADE',
    'ALTER TABLE t ADD TYPE r': 'ALTER TABLE ... ADD TYPE',
    'SET CONSTRAINTS FOR t FILTERING': 'FILTERING',
    'CREATE DATABASE d WITH LOG MODE ANSI': 'LOG MODE ANSI',
    "CREATE PROCEDURE FROM 'f'": 'Creating a routine FROM a file',
    "EXECUTE IMMEDIATE 'COMMIT'": 'EXECUTE IMMEDIATE outside an SPL routine',
    "COPY t FROM 'f'": 'COPY with a file on the server',
    'COPY t TO STDOUT (FORMAT xml)': 'The COPY format XML',
    'COPY t TO STDOUT (FORMAT csv, FORCE_QUOTE *)': 'The COPY option FORCE_QUOTE',
  };
  for (const [sql, feature] of Object.entries(FEATURES)) {
    test(feature, () => {
      const { message, sqlcode, offset } = errorOf(sql);
      assert.equal(message, `${feature} is not supported.`);
      assert.equal(sqlcode, Errors.notSupported.sqlcode);
      assert.ok(offset < sql.length);
    });
  }
});
