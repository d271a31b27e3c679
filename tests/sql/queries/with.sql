-- @include shop.sql
WITH spent (who, sum) AS (SELECT customer, SUM(total) FROM orders GROUP BY 1),
  most AS (SELECT MAX(sum) AS sum FROM spent)
SELECT who FROM spent, most WHERE spent.sum = most.sum;

-- The path outgrows the type of the first arm.
WITH tree (id, depth, path) AS (
  SELECT id, 0, name FROM customer WHERE boss IS NULL
  UNION ALL
  SELECT c.id, depth + 1, path || ' then ' || name FROM customer c, tree WHERE boss = tree.id)
SELECT * FROM tree ORDER BY path;

-- UNION ends a cycle, and FIRST a recursion without end.
WITH ring (n) AS (SELECT 0 UNION SELECT MOD(n + 2, 3) FROM ring) SELECT * FROM ring;
WITH RECURSIVE fib (a, b) AS (SELECT 0, 1 UNION ALL SELECT b, a + b FROM fib)
SELECT SKIP 10 FIRST 2 a FROM fib;

-- Several arms of each kind.
WITH t (n) AS (
  SELECT 1 UNION ALL SELECT 100
  UNION ALL SELECT n * 2 FROM t WHERE n < 3
  UNION ALL SELECT n + 1 FROM t WHERE n = 100)
SELECT * FROM t ORDER BY 1;

-- A recursion for each outer row.
SELECT name, (
  WITH up (id) AS (SELECT c.boss UNION ALL SELECT boss FROM customer JOIN up USING (id))
  SELECT COUNT(id) FROM up) AS bosses
FROM customer c ORDER BY 1;

-- The first arm cannot read the table that it defines.
-- @error -206
WITH t (n) AS (SELECT n FROM t UNION ALL SELECT 1) SELECT * FROM t;
-- @error -317
WITH t (n) AS (SELECT 1 UNION ALL SELECT n, n FROM t) SELECT * FROM t;
