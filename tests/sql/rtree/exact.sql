-- @include register.sql
-- A class that claims more than is true shows which rows are tested again: `never` refuses them all.
CREATE FUNCTION never(a shape, b shape) RETURNS BOOLEAN WITH (NOT VARIANT); RETURN 'f'; END FUNCTION;
CREATE FUNCTION never_in(a shape, b shape) RETURNS BOOLEAN WITH (NOT VARIANT); RETURN 'f'; END FUNCTION;
CREATE FUNCTION never_near(a shape, b shape) RETURNS BOOLEAN WITH (NOT VARIANT); RETURN 'f'; END FUNCTION;
CREATE OPCLASS claiming_ops FOR rtree STRATEGIES (never, same, holds, never_in, never_near)
  SUPPORT (NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, shape_corners, NULL, is_near_origin);
CREATE TABLE t (id INTEGER, s shape);
INSERT INTO t VALUES (1, '0 0 1 1'), (2, '2 2 3 3'), (3, '20 20 21 21'), (4, NULL);

-- @error -9865
CREATE INDEX t_s ON t (s claiming_ops) USING rtree;
CREATE FUNCTION is_near_origin(a shape) RETURNS BOOLEAN WITH (NOT VARIANT);
  RETURN holds('0 0 10 10', a);
END FUNCTION;
CREATE INDEX t_s ON t (s claiming_ops) USING rtree;

-- The boxes decide for a constant of which the function is true: rows 1 and 2, each time.
SELECT {+INDEX(t t_s)} id FROM t WHERE never(s, '1 1 2 2') ORDER BY id;
SELECT {+INDEX(t t_s)} id FROM t WHERE never_in(s, '0 0 5 5') ORDER BY id;
SELECT {+INDEX(t t_s)} id FROM t WHERE never(s, '0 0 0 0') OR never(s, '3 3 4 4') ORDER BY id;

-- Not for another constant, a fifth strategy, or a condition that has either: no rows.
SELECT {+INDEX(t t_s)} id FROM t WHERE never(s, '1 1 30 30');
SELECT {+INDEX(t t_s)} id FROM t WHERE never_near(s, '1 1 2 2');
SELECT {+INDEX(t t_s)} id FROM t WHERE never(s, '1 1 2 2') AND never(s, '1 1 30 30');
SELECT {+INDEX(t t_s)} id FROM t WHERE never(s, '1 1 2 2') AND NOT same(s, '0 0 1 1');

-- Nor where a key without a box may qualify.
INSERT INTO t VALUES (5, 'empty');
SELECT {+INDEX(t t_s)} id FROM t WHERE never_in(s, '0 0 5 5');
