-- @include shop.sql
-- NULL sorts lowest.
SELECT num, total FROM orders ORDER BY total, num;
SELECT FIRST 2 num FROM orders ORDER BY total NULLS LAST;
SELECT SKIP 1 FIRST 2 DISTINCT total FROM orders ORDER BY 1 DESC;
SELECT num FROM orders ORDER BY num DESC LIMIT 1;
SELECT SKIP 9 num FROM orders;
-- The limit is that of the whole union.
SELECT FIRST 2 id FROM customer UNION SELECT -qty FROM item ORDER BY 1;
-- A condition outside does not reach past a limit.
SELECT * FROM (SELECT LIMIT 2 num FROM orders ORDER BY num) WHERE num > 10;
-- Informix refuses a limit in this kind of subquery.
SELECT name FROM customer WHERE id = (SELECT FIRST 1 customer FROM orders ORDER BY num);
-- @error -944
SELECT id FROM customer UNION SELECT FIRST 1 num FROM orders;
-- @error -25700
SELECT FIRST 1.5 num FROM orders;
