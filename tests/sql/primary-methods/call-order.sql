-- @include register.sql
SET ISOLATION TO REPEATABLE READ;
CREATE TABLE t (n INT NOT NULL, s VARCHAR(9)) IN extspace1 USING shelf;
SELECT calls();
INSERT INTO t VALUES (1, 'a'), (2, 'b');
SELECT calls();
SELECT s FROM t WHERE n = 2;
SELECT calls();
-- An abandoned scan is ended too.
SELECT FIRST 1 n FROM t;
SELECT calls();
UPDATE t SET s = 'c';
SELECT calls();
DELETE FROM t WHERE n = 1;
SELECT calls();
SELECT * FROM t WHERE rowid = 1;
SELECT calls();
UPDATE STATISTICS FOR TABLE t;
SELECT calls(), nrows, npused FROM systables WHERE tabname = 't';
CHECK TABLE t;
SELECT calls();
TRUNCATE t;
SELECT calls();
SELECT COUNT(*) FROM t;
EXECUTE PROCEDURE forget();
DROP TABLE t;
SELECT calls();

-- A cheap search drives a nested loop, with am_rescan or without it.
CREATE TABLE v USING shelf (cheap, exact) AS SELECT tabid AS n FROM systables WHERE tabid < 3;
CREATE TABLE keys (k INT);
INSERT INTO keys VALUES (2), (NULL), (5);
EXPLAIN SELECT k FROM keys, v WHERE n = k;
EXECUTE PROCEDURE forget();
SELECT k FROM keys, v WHERE n = k;
SELECT calls();
ALTER ACCESS_METHOD shelf DROP am_rescan;
SELECT k FROM keys, v WHERE n = k;
SELECT calls();
ALTER ACCESS_METHOD shelf MODIFY am_costfactor = 100;
ALTER ACCESS_METHOD shelf DROP am_scancost;
EXPLAIN SELECT k FROM keys, v WHERE n = k;

-- Batches of two, with each row still changed by its own call.
CREATE TABLE b (n INT) USING shelf (batch);
INSERT INTO b VALUES (1), (2), (3);
EXECUTE PROCEDURE forget();
UPDATE b SET n = n * 10;
SELECT calls();
SELECT x.n, y.n FROM b x, b y WHERE x.n < y.n ORDER BY 1, 2;

CREATE DATABASE doomed;
-- @include register.sql
CREATE TABLE t (n INT) USING shelf (loud);
DATABASE main;
DROP DATABASE doomed;
