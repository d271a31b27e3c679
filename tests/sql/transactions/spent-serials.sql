-- A rollback keeps the serial numbers that it has drawn, and other sessions go on after them.
CREATE TABLE t (id SERIAL, who CHAR(5));

-- One that was waiting for its turn.
BEGIN WORK;
INSERT INTO t (who) VALUES ('main');
-- @connection other
-- @blocks
INSERT INTO t (who) VALUES ('other');
-- @connection main
ROLLBACK WORK;
-- @await other

-- One that has just read, and whose next transaction must not be taken for an outdated one.
-- @connection other
SET ISOLATION TO REPEATABLE READ;
-- @connection main
BEGIN WORK;
INSERT INTO t (who) VALUES ('main');
-- @connection other
SELECT COUNT(*) FROM t;
-- @connection main
ROLLBACK WORK;
-- @connection other
BEGIN WORK;
SELECT COUNT(*) FROM t;
INSERT INTO t (who) VALUES ('other');
COMMIT WORK;
SELECT * FROM t ORDER BY id;
