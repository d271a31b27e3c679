CREATE TABLE t (n INT);
INSERT INTO t VALUES (1);

-- No level waits for a writer or sees what it has not committed.
BEGIN WORK;
UPDATE t SET n = 2;
ALTER TABLE t ADD (m INT);
-- @connection reader
SET ISOLATION TO DIRTY READ;
SELECT * FROM t;
SET ISOLATION TO COMMITTED READ LAST COMMITTED;
BEGIN WORK;
SELECT * FROM t;
-- @connection main
COMMIT WORK;
-- @connection reader
SELECT * FROM t;
COMMIT WORK;

-- REPEATABLE READ keeps its first view, and cannot write once that is out of date.
SET ISOLATION TO REPEATABLE READ;
BEGIN WORK;
SELECT n FROM t;
-- @connection main
UPDATE t SET n = 3;
-- @connection reader
SELECT n FROM t;
-- @error -244
UPDATE t SET n = n + 10;
ROLLBACK WORK;
BEGIN WORK;
SELECT n FROM t;
UPDATE t SET n = n + 10;
COMMIT WORK;
-- @connection main
SELECT n FROM t;
