-- The tables that the other scripts here include: 1,000 rows, and 10.
CREATE TABLE big (id INT, kind INT);
CREATE UNIQUE INDEX big_id ON big (id);
CREATE TABLE small (id INT, kind INT);
INSERT INTO big
SELECT * FROM (
  WITH t (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM t WHERE n < 1000) SELECT n, MOD(n, 7) FROM t);
INSERT INTO small SELECT * FROM big WHERE id <= 10;
