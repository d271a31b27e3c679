CREATE TABLE t (a INT, b INT, c INT, d INT);
CREATE TABLE log (n INT);
INSERT INTO t VALUES (1, 1, 1, 1);
CREATE TRIGGER keep UPDATE OF b, d ON t REFERENCING OLD AS before NEW AS after
  FOR EACH ROW (INSERT INTO log VALUES (after.b - before.b), EXECUTE FUNCTION abs(after.b) INTO t.c) DISABLED;
SELECT trigname, event, old, new FROM systriggers;
UPDATE t SET b = 2;
SET TRIGGERS keep ENABLED;
UPDATE t SET b = 12;
SET TRIGGERS FOR t DISABLED;
UPDATE t SET b = 3;
SET CONSTRAINTS, TRIGGERS FOR t ENABLED;
-- @error -634
SET TRIGGERS nothing DISABLED;

-- A trigger follows its table and its columns, and outlasts a restart.
RENAME COLUMN t.b TO beta;
RENAME COLUMN t.c TO gamma;
RENAME TABLE t TO u;
ALTER TABLE u DROP (a, d), ADD (z INT BEFORE gamma);
SELECT datakey, TRIM(data) AS data FROM systrigbody ORDER BY datakey DESC, seqno;
-- @restart
UPDATE u SET z = 5;
UPDATE u SET beta = -17;
SELECT * FROM u;
SELECT * FROM log;

-- A change that it cannot follow is refused. One to another table only warns.
-- @error -791
ALTER TABLE u DROP (gamma);
RENAME TABLE log TO old_log;
-- @error -206
UPDATE u SET beta = 0;
CREATE TABLE log (n INT);
UPDATE u SET beta = 0;

-- It goes with the last of its columns, or with its table; a rollback brings it back.
BEGIN WORK;
ALTER TABLE u DROP (beta);
SELECT COUNT(*) FROM systriggers;
ROLLBACK WORK;
SELECT COUNT(*) FROM systriggers;

-- A statement that waited for the lock sees a trigger that was made meanwhile.
BEGIN WORK;
CREATE TRIGGER late DELETE ON u AFTER (INSERT INTO log VALUES (99));
-- @connection other
-- @blocks
DELETE FROM u;
-- @connection main
COMMIT WORK;
-- @await other
SELECT * FROM log;
DROP TABLE u;
SELECT COUNT(*) FROM systrigbody;
