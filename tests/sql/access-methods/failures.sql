-- A purpose function that fails takes its statement with it, and leaves table and index as they were.
-- @include register.sql
CREATE TABLE t (n INTEGER);
CREATE INDEX i ON t (n) USING list;
INSERT INTO t VALUES (1), (2), (3);

-- This method meets each row again after its key has moved ahead.
UPDATE t SET n = n + 10 WHERE n > 1;
UPDATE t SET n = n - 10 WHERE n > 1;

BEGIN WORK;
ALTER ACCESS_METHOD list MODIFY am_insert = insert_but_not_13, DROP am_update;
-- @error -9862
INSERT INTO t VALUES (12), (13);
-- @error -9862
UPDATE t SET n = n + 10;
ALTER ACCESS_METHOD list MODIFY am_delete = fail;
-- @error -9862
DELETE FROM t WHERE n = 1;
ALTER ACCESS_METHOD list DROP am_delete;
-- @error -9862
DELETE FROM t WHERE n = 1;
ALTER ACCESS_METHOD list MODIFY am_close = nonsense;
-- @error -9862
INSERT INTO t VALUES (4);
ALTER ACCESS_METHOD list MODIFY am_close = raise_error;
-- @error -937
INSERT INTO t VALUES (4);
ALTER ACCESS_METHOD list DROP am_close;
COMMIT WORK;
SELECT n FROM t WHERE n > 0;
CHECK TABLE t;

ALTER ACCESS_METHOD list MODIFY am_create = fail, MODIFY am_drop = fail;
-- @error -9862
CREATE INDEX j ON t (n) USING list;
SELECT idxname FROM sysindices;

ALTER ACCESS_METHOD list MODIFY am_getnext = stray_rowid;
-- @error -9862
SELECT n FROM t WHERE n = 1;
ALTER ACCESS_METHOD list MODIFY am_getnext = rows_for_ever;
-- @error -9862
SELECT n FROM t WHERE n = 1;
ALTER ACCESS_METHOD list MODIFY am_scancost = nonsense, MODIFY am_stats = negative_leaves;
-- @error -9862
SELECT n FROM t WHERE n = 1;
-- @error -9862
UPDATE STATISTICS;

-- CHECK fails if am_check reports damage, or answers MI_ERROR.
ALTER ACCESS_METHOD list MODIFY am_insert = succeed;
INSERT INTO t VALUES (4);
-- @error -105
CHECK INDEX i;
ALTER ACCESS_METHOD list MODIFY am_check = fail;
-- @error -105
CHECK TABLE t;
ALTER ACCESS_METHOD list DROP am_check;
CHECK INDEX i;

-- An index whose module has gone can still be dropped.
CREATE FUNCTION gone_open(POINTER) RETURNS INTEGER EXTERNAL NAME 'gone(open)' LANGUAGE JAVASCRIPT;
ALTER ACCESS_METHOD list MODIFY am_open = gone_open;
-- @error -9862
INSERT INTO t VALUES (5);
DROP INDEX i;
INSERT INTO t VALUES (5);
