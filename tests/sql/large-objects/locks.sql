-- @include ../../../examples/lo/register.sql
CREATE TABLE t (id INT, b BLOB);
INSERT INTO t VALUES (1, 'aaaaaaaa'::CLOB::BLOB);
CREATE VIEW waits AS SELECT kind, type, first_byte, last_byte, owner, granted, waiter FROM syslocks WHERE kind <> 'database';

-- Whole objects: shared goes with update, update not with update, and a write waits for readers.
BEGIN WORK;
SELECT lo_open(b, 'write') AS fd FROM t;
-- @connection other
SET LOCK MODE TO NOT WAIT;
BEGIN WORK;
SELECT lo_open(b, 'read') AS fd FROM t;
-- @error -9810
SELECT lo_open(b, 'write') FROM t;
-- @error -9810
EXECUTE FUNCTION lo_lock(1, 0, 1, 'shared');
-- @connection main
-- @blocks
EXECUTE FUNCTION lo_write(1, 0, 'b');
-- @connection other
SELECT * FROM waits;
EXECUTE FUNCTION lo_close(1);
-- @await main

-- The exclusive lock outlasts the descriptor. Queries and dirty reads do not wait for it.
-- @connection main
EXECUTE FUNCTION lo_close(1);
-- @connection other
SET LOCK MODE TO WAIT 1;
-- @error -9810
SELECT lo_open(b, 'read') FROM t;
SELECT b::CLOB AS queried, lo_read(lo_open(b, 'dirty'), 0, 8) AS dirty FROM t;

-- One that has waited reads what was committed, though its statement began before.
SET LOCK MODE TO WAIT;
-- @blocks
SELECT lo_read(lo_open(b, 'read'), 0, 8) AS fresh FROM t;
-- @connection main
COMMIT WORK;
-- @await other
-- @restart

-- A deadlock between ranges fails the request that closes the circle.
-- @connection main
SELECT lo_open(b, 'write ranges') AS fd FROM t;
BEGIN WORK;
EXECUTE FUNCTION lo_write(1, 0, 'c');
-- @connection other
SELECT lo_open(b, 'write ranges') AS fd FROM t;
BEGIN WORK;
EXECUTE FUNCTION lo_write(1, 1, 'd');
-- @blocks
EXECUTE FUNCTION lo_write(1, 0, 'd');
-- @connection main
-- @error -9810
EXECUTE FUNCTION lo_write(1, 1, 'c');
ROLLBACK WORK;
-- @await other

-- So does one between a range and the writer lock, even at a commit, which then rolls back.
BEGIN WORK;
INSERT INTO t VALUES (2, NULL);
-- @blocks
EXECUTE FUNCTION lo_read(1, 0, 8);
-- @connection other
-- @error -271
UPDATE t SET id = 3;
-- @error -271
COMMIT WORK;
-- @await main

-- Otherwise a commit waits its turn behind a writer of tables.
BEGIN WORK;
EXECUTE FUNCTION lo_write(1, 7, 'e');
-- @blocks
COMMIT WORK;
-- @connection main
COMMIT WORK;
-- @await other

-- Those who append queue at the end.
SELECT lo_open(b, 'append ranges') AS fd FROM t WHERE id = 1;
BEGIN WORK;
EXECUTE FUNCTION lo_write(2, 0, 'ff');
-- @connection other
-- @blocks
SELECT lo_write(lo_open(b, 'append ranges'), 0, 'gg') AS written FROM t WHERE id = 1;
-- @connection main
COMMIT WORK;
-- @await other
SELECT id, b::CLOB AS b FROM t;

-- A read keeps its range only under REPEATABLE READ.
BEGIN WORK;
EXECUTE FUNCTION lo_read(1, 0, 2);
SET ISOLATION TO REPEATABLE READ;
EXECUTE FUNCTION lo_read(1, 4, 2);
SELECT * FROM waits;
ROLLBACK WORK;
