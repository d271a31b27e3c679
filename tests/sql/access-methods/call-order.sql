-- Which purpose functions each statement calls, and in what order.
-- @include register.sql
CREATE TABLE t (n INTEGER, note CHAR(3));
INSERT INTO t VALUES (1, 'a'), (2, 'b');
CREATE INDEX i ON t (n) USING list (trace);
INSERT INTO t VALUES (3, 'c');
SELECT note FROM t WHERE n > 1;
-- A scan that is abandoned is still ended.
SELECT FIRST 1 note FROM t WHERE n > 0;

-- Each row is changed before the next is asked for, and only if its key changes.
UPDATE t SET n = 4 WHERE n = 3;
UPDATE t SET note = 'x' WHERE note = 'a';
UPDATE t SET n = 3 WHERE rowid = 259;
DELETE FROM t WHERE n > 2;

-- A join makes a pass for each outer row.
CREATE TABLE wanted (n INTEGER);
INSERT INTO wanted VALUES (2), (7);
EXPLAIN SELECT note FROM wanted, t WHERE t.n = wanted.n;
SELECT note FROM wanted, t WHERE t.n = wanted.n;

UPDATE STATISTICS HIGH FOR TABLE t;
CHECK INDEX i;

-- What stands in for the optional functions
ALTER ACCESS_METHOD list DROP am_rescan, DROP am_update, DROP am_scancost;
SELECT n, (SELECT {+INDEX(t i)} note FROM t WHERE t.n = wanted.n) AS note FROM wanted;
UPDATE t SET n = 5 WHERE note = 'x';

DROP INDEX i;
CREATE INDEX j ON t (n) USING list (trace);
DROP TABLE t;

-- CLUSTER moves the rows, so every index is emptied and filled again: by am_truncate if it has one.
CREATE INDEX k ON wanted (n) USING list (trace);
CREATE CLUSTER INDEX up ON wanted (n);
DROP INDEX up;
ALTER ACCESS_METHOD list DROP am_truncate;
CREATE CLUSTER INDEX down ON wanted (n DESC);
