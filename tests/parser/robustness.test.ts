import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { ENTRY_RULES } from '../../src/parser/grammar/statement.ts';
import { parseExpression, parseStatement } from '../../src/parser/index.ts';
import { GrammarParser, MAX_NESTING } from '../../src/parser/notation/parser.ts';
import { splitScript } from '../../src/parser/script.ts';
import { keywords } from '../../src/parser/tokens.ts';
import { Errors } from '../../src/types/conditions.ts';
import { SqlError } from '../../src/types/sql-error.ts';
import { errorOf, statementOf } from './support.ts';

test("the grammar passes Chevrotain's validations, and no alternative hides another", () => {
  assert.doesNotThrow(() => new GrammarParser(ENTRY_RULES, { validate: true }));
});

describe('nesting', () => {
  const SHAPES = {
    parentheses: ['SELECT ', '(', '1', ')'],
    calls: ['SELECT ', 'f(', '1', ')'],
    subqueries: ['SELECT ', '(SELECT ', '1', ')'],
    queries: ['', '(', 'SELECT 1', ')'],
    joins: ['SELECT * FROM ', '(t CROSS JOIN ', 't', ')'],
    types: ['SELECT a::', 'SET(', 'INT', ' NOT NULL)'],
    blocks: ['CREATE PROCEDURE p() $$', ' BEGIN ', 'RETURN;', ' END', '$$'],
    explains: ['', 'EXPLAIN ', 'SELECT 1', ''],
  };
  for (const [shape, [start, open, core, close, end = '']] of Object.entries(SHAPES)) {
    test(`of ${shape} is limited`, () => {
      const nest = (depth) => start + open.repeat(depth) + core + close.repeat(depth) + end;
      assert.ok(statementOf(nest(60)));
      assert.ok(errorOf(nest(MAX_NESTING + 1)).is(Errors.limitExceeded));
      assert.ok(errorOf(nest(5_000)).is(Errors.limitExceeded));
    });
  }
});

test('flat lists may be long', () => {
  const times = (count, text, separator) => Array(count).fill(text).join(separator);
  assert.equal(parseExpression(`a IN (${times(100_000, '1', ',')})`).items.length, 100_000);
  assert.equal(parseExpression(times(10_000, 'a = 1', ' AND ')).operands.length, 10_000);
  const insert = statementOf(`INSERT INTO t VALUES ${times(100_000, '(1)', ',')}`);
  assert.equal(insert.source.rows.length, 100_000);
});

describe('mutated statements', () => {
  const SEEDS = [
    "WITH w AS ( SELECT FIRST 1 a , t . * FROM t , OUTER ( u ) ) SELECT CASE WHEN a IN ( 1 , ? ) THEN SET{ 'x' } END , SUM ( a ) OVER ( ORDER BY b ) FROM w LEFT JOIN v ON a :: INT = - 1 UNION SELECT 1 ORDER BY 1",
    'MERGE INTO t USING u ON a WHEN MATCHED THEN UPDATE SET ( a , b ) = ( 1 , DATETIME ( 10 : 15 ) HOUR TO MINUTE )',
    'CREATE TABLE t ( a SERIAL ( 5 ) PRIMARY KEY , b DECIMAL ( 5 , 2 ) DEFAULT 1 CHECK ( b > 0 ) ) FRAGMENT BY EXPRESSION a < 1 IN s',
    'ALTER TABLE t ADD CONSTRAINT ( FOREIGN KEY ( a ) REFERENCES p CONSTRAINT c ) , DROP b',
    'CREATE TRIGGER g UPDATE OF a ON t FOR EACH ROW WHEN ( a ) ( INSERT INTO u VALUES ( 1 ) , DELETE FROM u )',
    'CREATE FUNCTION f ( a INT ) RETURNING INT ; DEFINE b LIKE t . b ; FOREACH SELECT a INTO b FROM t IF b THEN RETURN b WITH RESUME ; END IF END FOREACH END FUNCTION',
    "CREATE FUNCTION f ( point ) RETURNS INT WITH ( NOT VARIANT ) ; EXTERNAL NAME 'm' LANGUAGE C",
    "COPY t ( a ) FROM STDIN WITH ( FORMAT csv , DELIMITER E'\\t' )",
  ];
  const SYMBOLS = `( ) , ; . : :: ' " { } [ ] -- /* $$ $1 ? * - 0 1.5 1e999 << @ \\`.split(' ');
  const piece = fc.oneof(
    fc.constantFrom(...SYMBOLS),
    fc.constantFrom(...keywords.keys()),
    fc.constant(''),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(100), fc.nat(2), piece), { minLength: 1, maxLength: 3 });
  const mutated = fc.tuple(fc.constantFrom(...SEEDS), edits).map(([seed, changes]) => {
    const words = seed.split(' ');
    for (const [at, removed, added] of changes) words.splice(at % words.length, removed, added);
    return words.join(' ');
  });
  const RUNS = { seed: 1, numRuns: 3_000 };

  test('start from statements that parse', () => {
    for (const seed of SEEDS) assert.ok(statementOf(seed));
  });

  test('give a tree, or a SqlError that points into the text', () => {
    const property = fc.property(mutated, (sql) => {
      try {
        parseStatement(sql);
      } catch (error) {
        if (!(error instanceof SqlError)) throw error;
        assert.ok(error.offset >= 0 && error.offset <= sql.length);
        assert.doesNotMatch(error.message, /expected ,|undefined/);
      }
    });
    fc.assert(property, RUNS);
  });

  test('split into pieces of the script', () => {
    const property = fc.property(mutated, (script) =>
      splitScript(script).every(({ text, offset }) => text && script.startsWith(text, offset)),
    );
    fc.assert(property, RUNS);
  });
});
