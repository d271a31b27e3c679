-- The tree that a scan is given. Each leaf is shown as function#strategy(arguments).
-- @include register.sql
ALTER ACCESS_METHOD list MODIFY am_beginscan = show_qualification, DROP am_rescan;
CREATE TABLE t (a INTEGER, b INTEGER, word VARCHAR(9));
INSERT INTO t VALUES (2, 1, 'two'), (3, 2, 'three'), (6, 3, 'six'), (NULL, 4, NULL);
CREATE INDEX i ON t (a, b) USING list;

SELECT a FROM t WHERE a IN (2, 3) AND (b > 1 OR is_even(a));
-- An operator arrives with the key on its left; a function as it is written.
SELECT a FROM t WHERE 3 < a;
SELECT a FROM t WHERE is_multiple(9, a);
SELECT a FROM t WHERE NOT (is_multiple(a, 3) OR b <= 0);
SELECT a FROM t WHERE is_even(a) = 'f';
-- What is no strategy is left out of an AND, and keeps a whole OR from the index.
SELECT a FROM t WHERE a > 2 AND b < 3;
SELECT a FROM t WHERE a > 5 OR b < 2;
-- A function is not asked about a NULL constant.
SELECT a FROM t WHERE a = NULL OR a = 6;
SELECT {+INDEX(t i)} b FROM t WHERE a IS NULL;

-- Functions that are tied to a strategy by COMMUTATOR or NEGATOR
CREATE FUNCTION divides(INTEGER, INTEGER) RETURNS BOOLEAN WITH (NOT VARIANT, COMMUTATOR = is_multiple)
  EXTERNAL NAME 'list(divides)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION is_no_multiple(INTEGER, INTEGER) RETURNS BOOLEAN WITH (NOT VARIANT, NEGATOR = is_multiple)
  EXTERNAL NAME 'list(isNoMultiple)' LANGUAGE JAVASCRIPT;
SELECT a FROM t WHERE divides(3, a);
SELECT a FROM t WHERE divides(a, 4);
SELECT a FROM t WHERE is_no_multiple(a, 3);
SELECT a FROM t WHERE NOT is_no_multiple(a, 3);

-- Constants from another table, and from a variable
SELECT x.b, t.a FROM t x, t WHERE x.word = 'three' AND is_multiple(t.a, x.b);
CREATE FUNCTION word_for(n INTEGER) RETURNING VARCHAR(9);
  RETURN (SELECT word FROM t WHERE a = n);
END FUNCTION;
EXECUTE FUNCTION word_for(6);

-- A built-in function can be a strategy.
CREATE INDEX words ON t (word) USING list;
SELECT word FROM t WHERE word LIKE '%wo';
