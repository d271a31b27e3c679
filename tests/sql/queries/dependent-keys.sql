-- The join of b and c is thought to give a single row. Even so, a is not scanned for each of its rows.
CREATE TABLE t (id INT, x INT, y INT);
INSERT INTO t WITH counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < 3000)
  SELECT n, n, n FROM counted;
EXPLAIN SELECT {+ORDERED} COUNT(*) FROM t b, t c, t a WHERE b.x = c.x AND b.y = c.y AND a.id = b.id;
