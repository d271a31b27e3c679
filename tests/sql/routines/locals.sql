-- Statement-local variables take the values of OUT parameters.
-- @include near.sql
CREATE FUNCTION numbered(INTEGER, OUT INTEGER) RETURNS BOOLEAN
  EXTERNAL NAME 'locals(numbered)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION split(n INTEGER, OUT tens INTEGER, OUT ones INTEGER) RETURNING INTEGER;
  LET tens, ones = TRUNC(n / 10), MOD(n, 10);
  RETURN tens + ones;
END FUNCTION;
CREATE TABLE t (n INTEGER, gap INTEGER);
INSERT INTO t (n) VALUES (12), (19), (23), (28), (50), (NULL);

SELECT n, d FROM t WHERE near(n, 20, d # FLOAT) AND d < 5 ORDER BY d DESC;
SELECT * FROM t WHERE d < 2 AND near(n, 20, d # SMALLINT);
SELECT d, COUNT(*) FROM t WHERE near(n, 20, d # FLOAT) GROUP BY d ORDER BY 1;
SELECT n, a, b FROM t WHERE split(n, a # INTEGER, b # INTEGER) BETWEEN 3 AND 5 AND a < b;
-- The function runs once for a row, and the variable is NULL where it does not run.
SELECT n, i, i + 0 AS again FROM t WHERE n < 20 OR numbered(n, i # INTEGER) ORDER BY i DESC, n;

-- Joins, views and subqueries
EXPLAIN SELECT d FROM t a, t b WHERE a.n < b.n AND near(a.n, b.n, d # FLOAT) AND d < 6;
SELECT a.n, b.n, d FROM t a, t b WHERE a.n < b.n AND near(a.n, b.n, d # FLOAT) AND d < 6 ORDER BY d;
SELECT a.n, d FROM t a LEFT JOIN t b ON b.n = a.n + 7 WHERE a.n < 20 AND (near(b.n, 20, d # FLOAT) OR 1 = 1);
CREATE VIEW close (n, d) AS SELECT n, d FROM t WHERE near(n, 20, d # FLOAT);
SELECT n, d, e FROM close WHERE d > 2 AND near(n, 30, e # FLOAT) ORDER BY n;
SELECT n FROM t o WHERE near(n, 20, d # FLOAT) AND EXISTS (SELECT 1 FROM t WHERE n = 20 + d AND n <> o.n);
SELECT n, (SELECT MIN(d) FROM t WHERE n <> o.n AND near(n, o.n, d # FLOAT)) AS nearest FROM t o;

-- Changes, and statements of a routine
UPDATE t SET gap = d WHERE near(n, 20, d # FLOAT);
DELETE FROM t WHERE near(n, 20, d # FLOAT) AND d = 8;
SELECT * FROM t;
CREATE FUNCTION least_gap(target INTEGER) RETURNING FLOAT;
  RETURN (SELECT MIN(d) FROM t WHERE near(n, target, d # FLOAT));
END FUNCTION;
EXECUTE FUNCTION least_gap(45);

-- @error -201
SELECT near(n, 20, d # FLOAT) FROM t;
-- @error -201
SELECT n FROM t WHERE near(n, 20, 1);
-- @error -201
SELECT n FROM t WHERE near(n, m # INTEGER, d # FLOAT);
-- @error -201
SELECT n FROM t WHERE near(n, 1, d # FLOAT) OR near(n, 2, d # FLOAT);
-- @error -674
SELECT n FROM t WHERE ABS(d # FLOAT) > 1;
-- @error -217
SELECT d FROM t WHERE EXISTS (SELECT 1 FROM t WHERE near(n, 20, d # FLOAT));
-- @error -201
SELECT d FROM t WHERE NVL(TRUE, near(n, 20, d # FLOAT));
