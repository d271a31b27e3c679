-- @include register.sql
CREATE TABLE t (id INTEGER PRIMARY KEY, s shape);
INSERT INTO t
  WITH digits (n) AS (SELECT * FROM TABLE(LIST{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})),
       grid (x, y) AS (SELECT a.n * 10 + b.n, c.n FROM digits a, digits b, digits c)
  SELECT y * 100 + x, (x || ' ' || y || ' ' || x || ' ' || y)::shape FROM grid;
CREATE INDEX t_s ON t (s boxed_ops) USING rtree;

-- A thousand entries fill 19 leaves of 54.
UPDATE STATISTICS FOR TABLE t;
SELECT levels, leaves FROM sysindices WHERE idxname = 't_s';

-- The index is chosen for a small window, and not for one that holds everything.
EXPLAIN SELECT id FROM t WHERE meets(s, '0 0 3 3');
EXPLAIN SELECT id FROM t WHERE meets(s, '0 0 100 100');

-- Statements nested in a scan dissolve and split the nodes that it is reading.
CREATE FUNCTION churn() RETURNING INTEGER, INTEGER;
  DEFINE found, met, backwards INTEGER;
  DEFINE away, before FLOAT;
  LET met, backwards, before = 0, 0, 0;
  FOREACH SELECT {+INDEX(t t_s)} id, straight(s, '40 5 40 5') INTO found, away
          FROM t WHERE meets(s, '0 0 79 9') ORDER BY 2
    UPDATE t SET s = (found || ' 50 ' || found || ' 50')::shape WHERE id = found;
    LET met = met + 1;
    IF away < before THEN LET backwards = backwards + 1; END IF;
    LET before = away;
  END FOREACH;
  RETURN met, backwards;
END FUNCTION;
EXECUTE FUNCTION churn();
SELECT {+INDEX(t t_s)} COUNT(*) FROM t WHERE meets(s, '0 0 99 9');
CHECK INDEX t_s;

TRUNCATE t;
INSERT INTO t VALUES (1, '0 0 1 1'), (2, '5 5 6 6');
SELECT id FROM t WHERE meets(s, '5 5 5 5');

-- The check finds boxes that have changed.
CREATE FUNCTION drifting(shape) RETURNS BYTE EXTERNAL NAME 'shapes(driftingCorners)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION drift() RETURNS INTEGER EXTERNAL NAME 'shapes(drift)' LANGUAGE JAVASCRIPT;
CREATE OPCLASS drifting_ops FOR rtree STRATEGIES (meets, same, holds, lies_in)
  SUPPORT (shape_union, shape_size, shape_inter, NULL, NULL, NULL, NULL, NULL, drifting);
CREATE INDEX t_drifting ON t (s drifting_ops) USING rtree;
EXECUTE FUNCTION drift();
-- @error -105
CHECK INDEX t_drifting;
