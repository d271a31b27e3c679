-- @include ../../../examples/lo/register.sql
CREATE TABLE t (id INT PRIMARY KEY, c CLOB);
INSERT INTO t VALUES (1, 'abcdef');
SELECT lo_open(c::BLOB, 'write') AS fd FROM t;

-- Savepoints and failed statements take back writes and truncations.
BEGIN WORK;
EXECUTE FUNCTION lo_write(1, 0, 'A');
SAVEPOINT s;
SELECT lo_truncate(1, 2) AS cut, lo_write(1, 2, 'XY') AS written;
SELECT c FROM t;
ROLLBACK WORK TO SAVEPOINT s;
-- @error -268
INSERT INTO t VALUES (lo_write(1, 1, 'B'), NULL);
-- @error -9811
EXECUTE FUNCTION lo_close(lo_write(1, 2, 'CD'));
COMMIT WORK;
-- @error -9811
EXECUTE FUNCTION lo_close(lo_write(1, 2, 'CD'));
SELECT c FROM t;

-- A failed call keeps the rows that it has stored, and so their objects.
CREATE PROCEDURE half(); INSERT INTO t VALUES (2, 'kept'); RAISE EXCEPTION -746, 0, 'stop'; END PROCEDURE;
-- @error -746
EXECUTE PROCEDURE half();

-- Objects commit with the tables or not at all.
BEGIN WORK;
SET CONSTRAINTS ALL DEFERRED;
INSERT INTO t VALUES (lo_write(1, 5, 'F'), 'twin');
-- @error -268
COMMIT WORK;
SELECT * FROM t;

BEGIN WORK;
SET TRANSACTION READ ONLY;
-- @error -878
EXECUTE FUNCTION lo_write(1, 0, 'x');
SELECT lo_write(lo_open(lo_create(), 'write'), 0, 'scratch') AS written;
COMMIT WORK;

-- What nothing refers to goes with its session.
SELECT lo_write(lo_open(lo_create(), 'write'), 0, 'transient') AS written;
-- @connection other
SELECT size, refcnt FROM syslargeobjects ORDER BY size;
-- @restart
SELECT size, refcnt FROM syslargeobjects ORDER BY size;
