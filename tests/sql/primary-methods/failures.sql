-- @include register.sql
CREATE TABLE t (n INT) USING shelf;
CREATE INDEX i ON t (n);
INSERT INTO t VALUES (1), (2);

EXECUTE PROCEDURE sabotage('create', 'throw');
-- @error -9862
CREATE TABLE u (n INT) USING shelf;
EXECUTE PROCEDURE sabotage('open', 'error');
-- @error -9862
SELECT {+FULL(t)} * FROM t;
EXECUTE PROCEDURE sabotage('scancost', 'negative');
-- @error -9862
SELECT n + 1 FROM t;
EXECUTE PROCEDURE sabotage('getnext', 'no row');
-- @error -9862
SELECT {+FULL(t)} * FROM t;
EXECUTE PROCEDURE sabotage('getnext', 'array');
-- @error -9862
SELECT {+FULL(t)} * FROM t;
EXECUTE PROCEDURE sabotage('getnext', 'no rowid');
-- @error -9862
SELECT {+FULL(t)} * FROM t;
EXECUTE PROCEDURE sabotage('getnext', 'bad rowid');
-- @error -9862
SELECT {+FULL(t)} * FROM t;
EXECUTE PROCEDURE sabotage('getnext', 'bad result');
-- @error -9862
SELECT {+FULL(t)} * FROM t;
EXECUTE PROCEDURE sabotage('getbyid', 'text');
-- @error -9862
SELECT * FROM t WHERE rowid = 0;
EXECUTE PROCEDURE sabotage('insert', 'no rowid');
-- @error -9862
INSERT INTO t VALUES (3);
EXECUTE PROCEDURE sabotage('update', 'throw');
-- @error -9862
UPDATE t SET n = 5;
EXECUTE PROCEDURE sabotage('delete', 'error');
-- @error -9862
DELETE FROM t;
EXECUTE PROCEDURE sabotage('close', 'throw');
-- @error -9862
INSERT INTO t VALUES (3);
EXECUTE PROCEDURE sabotage('truncate', 'error');
-- @error -9862
TRUNCATE t;
EXECUTE PROCEDURE sabotage('stats', 'negative');
-- @error -9862
UPDATE STATISTICS;
EXECUTE PROCEDURE sabotage('check', 'fault');
-- @error -105
CHECK TABLE t;

-- Table and index are as they were.
SELECT {+FULL(t)} * FROM t;
CHECK TABLE t;
SELECT tabname FROM systables WHERE tabid >= 100;

-- A table is dropped even if its method objects.
EXECUTE PROCEDURE sabotage('drop', 'throw');
DROP TABLE t;
CREATE TABLE t (n INT) USING shelf;
EXECUTE PROCEDURE sabotage('open', 'error');
DROP TABLE t;

-- A creation that fails after am_create is followed by am_drop.
SELECT calls() IS NOT NULL AS forgotten;
EXECUTE PROCEDURE sabotage('close', 'throw');
-- @error -9862
CREATE TABLE t (n INT) USING shelf;
SELECT calls();
EXECUTE PROCEDURE sabotage('insert', 'throw');
-- @error -9862
CREATE TABLE t USING shelf AS SELECT 1 AS n;
SELECT calls();
