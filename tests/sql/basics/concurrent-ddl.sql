-- A statement that waits to write sees what was committed meanwhile, the catalog included.
CREATE TABLE t (n INTEGER);
INSERT INTO t VALUES (1);

-- The waiting INSERT was planned without the index, and must still keep it up.
BEGIN WORK;
CREATE INDEX t_n ON t (n);
-- @connection other
-- @blocks
INSERT INTO t VALUES (2);
-- @connection main
COMMIT WORK;
-- @await other
SELECT {+INDEX(t t_n)} n FROM t;

-- No update is lost.
BEGIN WORK;
UPDATE t SET n = n + 10;
-- @connection other
-- @blocks
UPDATE t SET n = n + 100;
-- @connection main
COMMIT WORK;
-- @await other
SELECT n FROM t;

BEGIN WORK;
DROP TABLE t;
-- @connection other
-- @blocks
INSERT INTO t VALUES (3);
-- @connection main
COMMIT WORK;
-- @error -206
-- @await other
