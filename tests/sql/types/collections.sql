CREATE TABLE t (id INT, s SET(INT NOT NULL), l LIST(ROW(a INT, b VARCHAR(3)) NOT NULL));
INSERT INTO t VALUES (1, SET{1, 2, 2}, LIST{ROW(1, 'x'), ROW(2, NULL)}), (2, 'SET{}', "LIST{ROW(3,'y')}");
INSERT INTO t (id) VALUES (3);
SELECT id, s, CARDINALITY(s) AS size, 2 IN s AS has, l FROM t;
SELECT id, e.* FROM t, TABLE(t.l) e;
SELECT SET{1, 2} = SET{2, 1} AS sets, LIST{1, 2} = LIST{2, 1} AS lists, LIST{SET{1}, SET{}} AS nested;
SELECT MULTISET(SELECT ITEM id FROM t) AS bare, MULTISET(SELECT id, -id AS m FROM t WHERE id = 1) AS rows;
SELECT SUM(n) FROM TABLE(MULTISET{1, 2, 2}) AS t(n);

-- @error -9978
SELECT SET{1, NULL};
-- @error -9650
SELECT * FROM t WHERE 1 IN id;
-- @error -9606
SELECT s FROM t GROUP BY s;
-- @error -9607
SELECT DISTINCT s FROM t;
-- @error -9608
SELECT id FROM t ORDER BY s;
-- @error -9926
SELECT s FROM t UNION SELECT s FROM t;
-- @error -9926
CREATE INDEX i ON t (s);
-- @error -9806
SELECT MULTISET(SELECT id, id FROM t);
