CREATE TABLE t (n INT);
CREATE DATABASE second WITH BUFFERED LOG;
-- @error -206
SELECT * FROM t;
-- @error -330
CREATE DATABASE second;
-- @error -759
DROP DATABASE second;

-- A database is logged, whatever its statement says.
CREATE DATABASE third;
BEGIN WORK;
CREATE TABLE t (n INT);
-- @error -759
DATABASE second;
ROLLBACK WORK;
-- @error -206
SELECT * FROM t;

CLOSE DATABASE;
-- @error -349
SELECT * FROM systables;
DROP DATABASE second;
DROP DATABASE third;
DROP DATABASE IF EXISTS third;
-- @error -329
DATABASE second;
