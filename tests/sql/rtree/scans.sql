-- @include register.sql
CREATE TABLE t (id INTEGER, s shape);
CREATE INDEX t_s ON t (s boxed_ops) USING rtree;
INSERT INTO t VALUES
  (1, '0 0 10 10'), (2, '2 2 3 3'), (3, '10 10 12 12'), (4, '20 0 21 1'), (5, NULL), (6, 'empty'),
  (7, '2 2 50 3 3 60');

-- Touching counts, and a shape is unlimited along an axis that it lacks.
EXPLAIN SELECT id FROM t WHERE meets(s, '9 9 10 10');
SELECT id FROM t WHERE meets(s, '9 9 10 10') ORDER BY id;
SELECT id FROM t WHERE meets(s, '2 2 0 2 2 1') ORDER BY id;

-- With the column second, holds is searched as lies_in. An empty shape lies in everything.
SELECT id FROM t WHERE holds('1 1 4 4', s) ORDER BY id;
SELECT id FROM t WHERE same(s, 'empty');
SELECT {+INDEX(t t_s)} id FROM t WHERE NOT meets(s, '0 0 5 5') ORDER BY id;

-- Nearest first: NULL distances lead, as in a sort.
EXPLAIN SELECT FIRST 4 id FROM t ORDER BY straight(s, '20 3 20 3');
SELECT FIRST 4 id, ROUND(straight(s, '20 3 20 3'), 1) AS away FROM t ORDER BY straight(s, '20 3 20 3');

-- The class does not name longest_gap, so the index is not trusted with it.
EXPLAIN SELECT FIRST 4 id FROM t ORDER BY longest_gap(s, '20 3 20 3');

-- The tree is part of the transaction, for this connection and for others.
BEGIN WORK;
INSERT INTO t VALUES (8, '30 30 31 31');
SELECT id FROM t WHERE meets(s, '30 30 40 40');
-- @connection other
SELECT id FROM t WHERE meets(s, '30 30 40 40');
-- @connection main
ROLLBACK WORK;
INSERT INTO t VALUES (9, '35 35 36 36');
-- @connection other
SELECT id FROM t WHERE meets(s, '30 30 40 40');
-- @restart
SELECT id FROM t WHERE meets(s, '30 30 40 40');
