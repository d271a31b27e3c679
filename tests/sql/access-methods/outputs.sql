-- A strategy with an OUT parameter.
-- @include register.sql
-- @include ../routines/near.sql
CREATE OPCLASS near_ops FOR list STRATEGIES (near(INTEGER, INTEGER, FLOAT)) SUPPORT (none);
CREATE TABLE t (n INTEGER);
INSERT INTO t VALUES (12), (19), (23), (28), (50);

-- Where the method supplies nothing, the server calls the function, even if the scan is exact.
CREATE INDEX t_n ON t (n near_ops) USING list (exact);
EXPLAIN SELECT n, d FROM t WHERE near(n, 20, d # FLOAT) AND d < 5 ORDER BY d;
SELECT n, d FROM t WHERE near(n, 20, d # FLOAT) AND d < 5 ORDER BY d;
SELECT n, d, e FROM t WHERE near(n, 5, d # FLOAT) OR near(45, n, e # FLOAT);
EXPLAIN SELECT {+ORDERED USE_NL(b)} d FROM t a, t b WHERE a.n = 28 AND near(b.n, a.n, d # FLOAT);
SELECT {+ORDERED USE_NL(b)} b.n, d FROM t a, t b WHERE a.n = 28 AND near(b.n, a.n, d # FLOAT);
DROP INDEX t_n;

-- This one supplies -n, but NULL for 28 and nothing for 23.
CREATE INDEX t_n ON t (n near_ops) USING list (outputs, careless);
SELECT n, d FROM t WHERE near(n, 20, d # INTEGER);
DROP INDEX t_n;
CREATE INDEX t_n ON t (n near_ops) USING list (outputs, exact, batch = 3);
SELECT n, d FROM t WHERE near(n, 20, d # INTEGER);
DELETE FROM t WHERE near(n, 20, d # INTEGER) AND d < 0;
SELECT n FROM t;
