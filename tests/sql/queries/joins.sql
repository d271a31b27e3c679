-- @include shop.sql
SELECT name, num FROM customer c FULL JOIN orders o ON o.customer = c.id AND total > 10 ORDER BY 1, 2;
SELECT * FROM orders NATURAL JOIN item ORDER BY qty;
SELECT num, product FROM item RIGHT JOIN orders USING (num) WHERE num > 11 ORDER BY 1;

-- Every WHERE term on an OUTER table belongs to its join, and removes no customer.
SELECT name, num FROM customer c, OUTER orders o WHERE o.customer = c.id AND total > 10 ORDER BY 1;
SELECT name, num FROM customer c, OUTER orders o WHERE o.customer = c.id AND total = NULL ORDER BY 1;
-- Nested, an order stays without items; grouped, it needs one.
SELECT name, o.num, qty FROM customer c, OUTER (orders o, OUTER item i)
WHERE o.customer = c.id AND i.num = o.num ORDER BY 1, 2, 3;
SELECT name, o.num, qty FROM customer c, OUTER (orders o, item i)
WHERE o.customer = c.id AND i.num = o.num ORDER BY 1, 2, 3;
-- @error -201
SELECT * FROM OUTER orders;
-- @error -999
SELECT * FROM customer, OUTER orders o, TABLE(LIST{o.num});

-- LATERAL and TABLE(...) read the tables before them.
SELECT name, top.num FROM customer c
LEFT JOIN LATERAL (SELECT FIRST 1 num FROM orders WHERE customer = c.id ORDER BY total DESC) top ON 1 = 1
ORDER BY 1;
SELECT name, n FROM customer, TABLE(LIST{id, id * 10}) AS t(n) WHERE id < 3 ORDER BY n;
SELECT * FROM TABLE(MULTISET(SELECT name, id FROM customer WHERE id > 3));
-- @error -217
SELECT * FROM customer c, (SELECT num FROM orders WHERE customer = c.id);
-- @error -324
SELECT num FROM orders, item;
