-- @include shop.sql
SELECT num, total,
  ROW_NUMBER() OVER (ORDER BY total, num) AS n,
  RANK() OVER (ORDER BY total DESC) AS rank,
  DENSERANK() OVER (ORDER BY total DESC) AS dense,
  PERCENT_RANK() OVER (ORDER BY total) AS percent,
  CUME_DIST() OVER (ORDER BY total) AS cume,
  NTILE(2) OVER (ORDER BY num) AS half
FROM orders ORDER BY num;

SELECT num,
  LAG(total, 1, 0) OVER (ORDER BY num) AS lag,
  LEAD(total) IGNORE NULLS OVER (ORDER BY num) AS lead,
  FIRST_VALUE(placed) OVER (PARTITION BY customer ORDER BY num) AS first,
  RATIO_TO_REPORT(total) OVER (PARTITION BY customer) AS share
FROM orders ORDER BY num;

-- Without a frame, rows that sort alike are added together.
SELECT num,
  SUM(total) OVER (ORDER BY placed) AS running,
  SUM(total) OVER (ORDER BY num ROWS 1 PRECEDING) AS pair,
  COUNT(*) OVER (ORDER BY placed RANGE 2 PRECEDING) AS recent,
  COUNT(*) OVER (ORDER BY placed DESC RANGE 25 UNITS DAY PRECEDING) AS coming,
  COUNT(DISTINCT total) OVER () AS totals
FROM orders ORDER BY num;

-- Windows come after grouping, and before DISTINCT and FIRST.
SELECT FIRST 2 customer, SUM(SUM(total)) OVER () AS everyone
FROM orders GROUP BY customer ORDER BY RANK() OVER (ORDER BY SUM(total) DESC);
SELECT DISTINCT customer, COUNT(*) OVER (PARTITION BY customer) AS n FROM orders ORDER BY 1;
SELECT * FROM (SELECT num, ROWNUMBER() OVER (ORDER BY num) AS n FROM orders) WHERE num = 12;

-- A user's aggregate is given its frame in order.
CREATE FUNCTION append(a INT, b INT) RETURNING INT; RETURN NVL(a, 0) * 10 + b; END FUNCTION;
CREATE AGGREGATE digits WITH (ITER = append, COMBINE = append);
SELECT id, digits(id) OVER (ORDER BY id ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS rest
FROM customer ORDER BY 1;

-- @error -595
SELECT num FROM orders WHERE RANK() OVER (ORDER BY num) = 1;
-- @error -595
SELECT MAX(RANK() OVER (ORDER BY num)) FROM orders;
-- @error -595
SELECT RANK() OVER (ORDER BY 1) FROM orders GROUP BY 1;
-- @error -294
SELECT SUM(total) OVER () FROM orders GROUP BY customer;
-- @error -674
SELECT ABS(total) OVER () FROM orders;
-- @error -201
SELECT SUM(total) OVER (ROWS BETWEEN CURRENT ROW AND 1 PRECEDING) FROM orders;
-- @error -201
SELECT SUM(total) OVER (ORDER BY num, total RANGE 1 PRECEDING) FROM orders;
-- @error -25700
SELECT SUM(total) OVER (ORDER BY num RANGE -1 PRECEDING) FROM orders;
-- @error -25700
SELECT NTILE(0) OVER (ORDER BY num) FROM orders;
