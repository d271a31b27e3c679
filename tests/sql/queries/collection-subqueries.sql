CREATE TABLE p (id INT, s SET(INT NOT NULL), l LIST(ROW(a INT, b CHAR(1)) NOT NULL));
INSERT INTO p VALUES (1, SET{1, 2}, LIST{ROW(1, 'x'), ROW(2, 'y')}), (2, SET{7}, NULL);

-- A subquery that gives a collection stands for its elements.
SELECT * FROM TABLE((SELECT s FROM p WHERE id = 1));
SELECT k, v FROM TABLE((SELECT l FROM p WHERE id = 1)) AS e (k, v);
SELECT q.id, e.n FROM p q, TABLE((SELECT s FROM p WHERE id = q.id)) e (n);
SELECT * FROM TABLE((SELECT s FROM p WHERE id = 3));
-- @error -284
SELECT * FROM TABLE((SELECT s FROM p));

-- These stand for their rows.
SELECT * FROM TABLE(MULTISET(SELECT id FROM p));
SELECT * FROM TABLE((SELECT id FROM p));
SELECT * FROM TABLE((SELECT id FROM p) UNION (SELECT 3));
