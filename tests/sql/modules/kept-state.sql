-- State that a module keeps between statements, and all that must end it.
CREATE TABLE t (n INT);
CREATE TABLE u (n INT);
CREATE VIEW v AS SELECT n FROM t;
CREATE EXTENSION keeper;
INSERT INTO t VALUES (1);
SELECT width(), total('t'), total('u'), total('v');
SELECT width(), total('t'), total('u'), total('v');

-- Another session's write counts once it is committed, and only for its table.
-- @connection other
BEGIN WORK;
UPDATE t SET n = 2;
-- @connection main
SELECT total('t');
-- @connection other
COMMIT WORK;
-- @connection main
SELECT width(), total('t'), total('u');

-- The session's own writes, and their undoing.
BEGIN WORK;
INSERT INTO t VALUES (10);
SAVEPOINT s;
SELECT total('t');
INSERT INTO t VALUES (100);
SELECT total('t');
ROLLBACK TO SAVEPOINT s;
SELECT total('t');
ROLLBACK WORK;
SELECT total('t');

-- Kept state is read like the table itself: it fixes the snapshot.
SET ISOLATION TO REPEATABLE READ;
SELECT total('t');
BEGIN WORK;
SELECT total('t');
-- @connection other
UPDATE t SET n = 3;
-- @connection main
SELECT total('t');
COMMIT WORK;
SELECT total('t');

-- @connection other
TRUNCATE t;
ALTER TABLE t ADD m INT;
-- @connection main
SELECT width(), total('t');
CREATE TEMP TABLE w (n INT);
INSERT INTO w VALUES (4);
SELECT total('w');
DELETE FROM w;
SELECT total('w');
-- @error -206
SELECT total('nowhere');
