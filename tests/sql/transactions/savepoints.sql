CREATE TABLE t (n INT UNIQUE);
-- @error -255
COMMIT WORK;
-- @error -255
SAVEPOINT a;
BEGIN WORK;
-- @error -535
BEGIN WORK;

-- A failed statement undoes only itself.
INSERT INTO t VALUES (1);
-- @error -268
INSERT INTO t VALUES (2), (1);

-- A savepoint covers definitions and temporary tables, and can be used again.
SAVEPOINT a;
INSERT INTO t VALUES (3);
SAVEPOINT b UNIQUE;
-- @error -32420
SAVEPOINT b;
ALTER TABLE t ADD (m INT);
CREATE TEMP TABLE scratch (n INT);
ROLLBACK TO SAVEPOINT;
SELECT * FROM t ORDER BY n;
-- @error -206
SELECT * FROM scratch;
ROLLBACK WORK TO SAVEPOINT a;
-- @error -32419
ROLLBACK TO SAVEPOINT b;
DROP TABLE t;
ROLLBACK TO SAVEPOINT a;

-- Releasing one keeps its work, and a name that is used again moves.
INSERT INTO t VALUES (4);
SAVEPOINT c;
INSERT INTO t VALUES (5);
RELEASE SAVEPOINT c;
SAVEPOINT a;
INSERT INTO t VALUES (6);
ROLLBACK TO SAVEPOINT a;
COMMIT;
-- @restart
SELECT * FROM t ORDER BY n;
