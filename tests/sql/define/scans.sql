-- The warnings show what each method is asked.
CREATE EXTENSION kit;
CREATE TABLE t (a INTEGER, b SMALLINT);
INSERT INTO t VALUES (1, 6), (2, 5), (3, 4), (4, NULL), (NULL, 2), (6, 1);
CREATE INDEX i ON t (a, b) USING by_call;

-- AND and OR are taken apart into calls, on either column.
SELECT a FROM t WHERE multiple_of(a, 2) AND divides(a, 6) ORDER BY a;
SELECT a FROM t WHERE a = 1 OR multiple_of(b, 2) ORDER BY a;
SELECT a FROM t WHERE 3 = a;

-- A negated call, and one with its arguments swapped, are left to the server, though the method is exact.
SELECT {+INDEX(t i)} a FROM t WHERE divides(a, 6) AND NOT multiple_of(a, 2) ORDER BY a;
SELECT {+INDEX(t i)} a FROM t WHERE divides(3, a) ORDER BY a;
SELECT {+INDEX(t i)} a FROM t WHERE a = 2 OR NOT multiple_of(a, 2) ORDER BY a;
-- So are the rows of allRows, among which is that of the NULL key.
SELECT a FROM t WHERE divides(a, 0) ORDER BY a;
-- With no condition, every row comes.
SELECT {+INDEX(t i)} COUNT(*) AS six FROM t;

-- The method's cost decides, and a negation is never worth the index.
EXPLAIN SELECT a FROM t WHERE a = 3;
EXPLAIN SELECT a FROM t WHERE a = 4;
EXPLAIN SELECT a FROM t WHERE NOT multiple_of(a, 2);

-- An update that moves keys ahead of the scan meets each row once.
UPDATE t SET a = a + 10 WHERE multiple_of(a, 2);
SELECT a FROM t ORDER BY a;

-- scanTree gets all that concerns one column together.
DROP INDEX i;
CREATE INDEX i ON t (a, b) USING by_tree;
SELECT {+INDEX(t i)} a FROM t WHERE (a = 1 OR divides(a, 24)) AND multiple_of(b, 2) AND NOT multiple_of(a, 2) ORDER BY a;
