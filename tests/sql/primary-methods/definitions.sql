-- @include register.sql
-- @error -9852
CREATE PRIMARY ACCESS_METHOD m (am_getnext = shelf_getnext, am_keyscan);
-- @error -9852
ALTER ACCESS_METHOD shelf ADD am_unique;
-- @error -9852
ALTER ACCESS_METHOD shelf ADD am_defopclass = btree_ops;
-- @error -9854
CREATE PRIMARY ACCESS_METHOD m (am_open = shelf_open);
-- @error -9838
CREATE OPCLASS ops FOR shelf STRATEGIES (equal) SUPPORT (none);
-- @error -9860
CREATE TABLE t (n INT) USING btree;
-- @error -9845
CREATE TABLE t (n INT) USING nothing;
-- @error -19833
CREATE RAW TABLE t (n INT) USING shelf;
-- @error -9880
CREATE TABLE t (n INT) IN rootdbs USING shelf;
-- @error -999
CREATE TEMP TABLE t (n INT) USING shelf;

CREATE TABLE t (n INT, s CHAR(2)) IN sbspace1 USING shelf (colour = 'red', plain);
SELECT tabname, am_name, am_type, am_param, am_space
  FROM systables t, sysams a, systabamdata d WHERE t.am_id = a.am_id AND d.tabid = t.tabid;
INSERT INTO t VALUES (1, 'a'), (2, NULL);
-- @error -9860
CREATE INDEX i ON t (n) USING shelf;
-- @error -9858
CREATE CLUSTER INDEX i ON t (n);
-- @error -9869
DROP ACCESS_METHOD shelf RESTRICT;

-- The shape of the rows is fixed. Names, defaults and constraints are not.
-- @error -9871
ALTER TABLE t ADD x INT;
-- @error -9871
ALTER TABLE t DROP s;
-- @error -9871
ALTER TABLE t MODIFY n BIGINT;
-- @error -19833
ALTER TABLE t TYPE (RAW);
-- @error -391
ALTER TABLE t MODIFY s CHAR(2) NOT NULL;
ALTER TABLE t MODIFY n INT DEFAULT 7 NOT NULL;
RENAME COLUMN t.s TO label;
INSERT INTO t (label) VALUES ('b');
SELECT * FROM t;

-- Each missing function or flag takes something away.
CREATE INDEX i ON t (n);
-- @error -9856
ALTER ACCESS_METHOD shelf DROP am_getbyid;
DROP INDEX i;
ALTER ACCESS_METHOD shelf DROP am_getbyid, DROP am_truncate, DROP am_delete, DROP am_stats, DROP am_check;
-- @error -9856
CREATE INDEX i ON t (n);
-- @error -9856
CREATE TABLE u (n INT PRIMARY KEY) USING shelf;
-- @error -9862
TRUNCATE t;
-- @error -9862
DELETE FROM t;
UPDATE t SET n = 3 WHERE rowid = 1;
CHECK TABLE t;
UPDATE STATISTICS HIGH;
SELECT nrows FROM systables WHERE tabname = 't';
ALTER ACCESS_METHOD shelf DROP am_rowids;
-- @error -9862
UPDATE t SET n = 4;
-- @error -857
SELECT rowid FROM t;
INSERT INTO t VALUES (8, 'c');
CREATE VIEW big AS SELECT * FROM t WHERE n > 2;
SELECT a.n FROM big a LEFT JOIN t b ON b.n = a.n + 1 WHERE EXISTS (SELECT * FROM t WHERE n = a.n) AND b.n IS NULL;
ALTER ACCESS_METHOD shelf DROP am_readwrite;
-- @error -9862
INSERT INTO t VALUES (9, 'd');
DROP TABLE t;
DROP ACCESS_METHOD shelf RESTRICT;

-- A table does not outlive its module.
CREATE FUNCTION lost(POINTER) RETURNS INTEGER EXTERNAL NAME 'shelf(lost)' LANGUAGE JAVASCRIPT;
CREATE PRIMARY ACCESS_METHOD m (am_getnext = shelf_getnext, am_drop = lost);
CREATE TABLE t (n INT) USING m;
DROP TABLE t;
