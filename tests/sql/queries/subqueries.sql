-- @include shop.sql
SELECT name, (SELECT SUM(total) FROM orders WHERE customer = id) AS spent FROM customer ORDER BY 1;
-- A NULL in the list keeps NOT IN from being true.
SELECT name FROM customer WHERE id NOT IN (SELECT customer FROM orders);
SELECT name FROM customer WHERE NOT EXISTS (SELECT 1 FROM orders WHERE customer = id) ORDER BY 1;
SELECT num FROM orders WHERE total >= ALL (SELECT total FROM orders WHERE total > 0) ORDER BY 1;
SELECT NULL IN (SELECT id FROM customer WHERE id > 9) AS in_none, 1 < ANY (SELECT id FROM customer) AS any;
-- @error -284
SELECT (SELECT num FROM orders WHERE customer = id) FROM customer;
-- @error -574
SELECT name FROM customer WHERE id IN (SELECT num, qty FROM item);

-- An aggregate of outer columns alone belongs to the outer query.
SELECT customer FROM orders o GROUP BY 1
HAVING EXISTS (SELECT 1 FROM item WHERE num = MIN(o.num) AND qty > 1);
SELECT (SELECT name FROM customer WHERE id = MAX(o.customer)) AS last FROM orders o;
SELECT num, (SELECT SUM(qty * o.total) FROM item WHERE num = o.num) AS worth FROM orders o WHERE num = 10;

-- Set operators group from the left.
SELECT id FROM customer MINUS SELECT customer FROM orders UNION SELECT 9.5 ORDER BY 1 DESC;
SELECT boss FROM customer INTERSECT SELECT customer FROM orders ORDER BY 1;
-- @error -317
SELECT id FROM customer UNION SELECT num, qty FROM item;
