-- A defined method's storage heeds the limit of a scan.
CREATE EXTENSION limits;
CREATE TABLE t (id INTEGER, k INTEGER);
INSERT INTO t VALUES (1, 7), (2, 7), (3, 7), (4, 7), (5, 8);
CREATE INDEX t_k ON t (k) USING last_two;
SELECT {+INDEX(t t_k)} id FROM t WHERE k = 7 ORDER BY id;
