-- ORDER BY a call is served by a functional index, or by an rtree that measures the distance.
-- @include ../rtree/register.sql
CREATE FUNCTION area(INTEGER, INTEGER) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'keys(area)' LANGUAGE JAVASCRIPT;
CREATE TABLE t (id INTEGER, side INTEGER, s shape);
INSERT INTO t VALUES (1, 9, '0 0 1 1'), (2, 3, '8 0 9 1'), (3, 1, '4 0 5 1'), (4, NULL, NULL);
CREATE INDEX t_area ON t (area(id, side));
CREATE INDEX t_s ON t (s boxed_ops) USING rtree;
EXPLAIN SELECT FIRST 2 id FROM t ORDER BY area(id, side) DESC;
SELECT FIRST 2 id FROM t ORDER BY area(id, side) DESC;
EXPLAIN SELECT FIRST 3 id FROM t ORDER BY straight(s, '10 0 10 0');
SELECT FIRST 3 id, straight(s, '10 0 10 0') AS away FROM t ORDER BY away;
SELECT FIRST 2 id FROM t WHERE meets(s, '0 0 6 6') ORDER BY straight(s, '10 0 10 0');
EXPLAIN SELECT FIRST 3 id FROM t ORDER BY straight(s, '10 0 10 0') DESC;
