-- @include shop.sql
SELECT customer, MONTH(placed) AS m, COUNT(*), COUNT(total), AVG(total) FROM orders GROUP BY 1, 2 ORDER BY 1, 2;
SELECT COUNT(*), SUM(qty), MAX(qty) FROM item WHERE qty > 9;
SELECT COUNT(UNIQUE total), RANGE(total) FROM orders;
SELECT AVG(id), VARIANCE(id), ROUND(STDEV(id), 4) AS stdev FROM customer;
SELECT UNIQUE total FROM orders ORDER BY 1;

-- In HAVING an alias hides a column that is not grouped by, but not inside an aggregate.
SELECT customer, SUM(total) AS total FROM orders GROUP BY 1 HAVING total > 35;
SELECT customer, SUM(total) AS total FROM orders GROUP BY 1 HAVING MIN(total) = 30;
SELECT -customer AS customer FROM orders GROUP BY customer HAVING customer = 2;

-- @error -294
SELECT customer, num FROM orders GROUP BY customer;
-- @error -294
SELECT (SELECT qty FROM item WHERE num = o.num) FROM orders o GROUP BY customer;
-- @error -309
SELECT DISTINCT customer FROM orders ORDER BY total;
-- @error -595
SELECT num FROM orders WHERE total > AVG(total);
-- @error -595
SELECT MAX(COUNT(*)) FROM orders;
-- @error -800
SELECT CASE WHEN num > 1 THEN placed ELSE 1 UNITS DAY END FROM orders;
-- @error -236
INSERT INTO item VALUES (1, 'few');
