-- A method that keeps something outside the database hears of what fails.
-- @include register.sql
CREATE FUNCTION files() RETURNS LVARCHAR EXTERNAL NAME 'outside(fileNames)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION file_create(POINTER) RETURNS INTEGER EXTERNAL NAME 'outside(create)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION file_drop(POINTER) RETURNS INTEGER EXTERNAL NAME 'outside(drop)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION file_close(POINTER) RETURNS INTEGER EXTERNAL NAME 'outside(close)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION file_check(POINTER, INTEGER) RETURNS INTEGER EXTERNAL NAME 'outside(check)' LANGUAGE JAVASCRIPT;
ALTER ACCESS_METHOD list MODIFY am_create = file_create, MODIFY am_drop = file_drop, ADD am_unique, ADD am_cluster;
CREATE TABLE t (n INTEGER CHECK (n < 9) CONSTRAINT small, m INTEGER);
INSERT INTO t VALUES (1, 1), (2, 1);

-- am_drop follows am_create, whichever later step fails.
-- @error -371
CREATE UNIQUE INDEX i ON t (m) USING list;
ALTER ACCESS_METHOD list MODIFY am_open = fail;
-- @error -9862
CREATE INDEX i ON t (n) USING list;
ALTER ACCESS_METHOD list MODIFY am_open = list_open, MODIFY am_close = fail;
-- @error -9862
CREATE INDEX i ON t (n) USING list;
ALTER ACCESS_METHOD list MODIFY am_close = list_close, MODIFY am_beginscan = fail;
-- @error -9862
CREATE CLUSTER INDEX i ON t (n) USING list;
ALTER ACCESS_METHOD list MODIFY am_beginscan = list_beginscan;
CREATE INDEX i ON t (n) USING list DISABLED;
CREATE UNIQUE INDEX j ON t (m) USING list DISABLED;
-- @error -371
SET INDEXES i, j ENABLED;
SELECT files();

-- tableChangesFailed
ALTER ACCESS_METHOD list MODIFY am_close = file_close, MODIFY am_check = file_check;
SET INDEXES i ENABLED;
SELECT files();
INSERT INTO t VALUES (3, 1);
-- @error -530
INSERT INTO t VALUES (4, 1), (9, 1);
UPDATE {+INDEX(t i)} t SET n = n + 1 WHERE n > 2;
-- @error -530
UPDATE {+INDEX(t i)} t SET n = n * 3 WHERE n > 1;
DELETE FROM t WHERE n = 1;
TRUNCATE t;
CHECK INDEX i;

-- A failing am_open or am_drop holds up neither disabling nor dropping.
ALTER ACCESS_METHOD list DROP am_close, MODIFY am_drop = raise_error;
CREATE INDEX k ON t (n, m) USING list;
SET INDEXES i DISABLED;
ALTER ACCESS_METHOD list MODIFY am_open = fail;
DROP TABLE t;
SELECT COUNT(*), files() FROM sysindices;
