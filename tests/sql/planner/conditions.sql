-- @include tables.sql
-- A condition goes into the arms of a union, and below the keys of a group.
EXPLAIN SELECT * FROM (SELECT * FROM big UNION SELECT * FROM small) WHERE id = 5;
EXPLAIN SELECT * FROM (SELECT id, COUNT(*) AS n FROM big GROUP BY id) WHERE id = 5 AND n > 1;

-- An outer join is an inner one if WHERE removes its padded rows.
EXPLAIN SELECT * FROM big b LEFT JOIN small s ON b.id = s.id WHERE s.kind = 1;
EXPLAIN SELECT * FROM big b FULL JOIN small s ON b.id = s.id WHERE s.kind = 1;
EXPLAIN SELECT * FROM big b LEFT JOIN small s ON b.id = s.id WHERE s.kind IS NULL;

-- What cannot change the answer is not worked out.
EXPLAIN SELECT * FROM big WHERE id * 2147483647 = NULL;
SELECT COUNT(*) FROM big WHERE id * 2147483647 > 0 OR 1 = 1;

-- A subquery uses an index, or else hashes its table once.
EXPLAIN SELECT * FROM small s WHERE EXISTS (SELECT 1 FROM big WHERE id = s.id);
EXPLAIN SELECT * FROM small s WHERE EXISTS (SELECT 1 FROM big WHERE kind = s.id);

-- An index serves a join through a view, and the order of a window.
CREATE VIEW odd AS SELECT id FROM big WHERE MOD(id, 2) = 1;
EXPLAIN SELECT * FROM small JOIN odd USING (id);
EXPLAIN SELECT RANK() OVER (ORDER BY id), SUM(id) OVER (ORDER BY id) FROM big WHERE id IN (1, 2);

-- The table, not the last round, is the side that a recursion keeps hashed.
EXPLAIN WITH t (n) AS (SELECT 1 UNION SELECT id FROM big, t WHERE kind = n) SELECT * FROM t;
