-- The effect of each purpose flag and value.
-- @include register.sql
CREATE TABLE t (n INTEGER, note CHAR(3));
INSERT INTO t VALUES (3, 'c'), (1, 'a'), (2, 'b');

-- The server tests every row again, unless the method says that its answer is exact.
CREATE INDEX i ON t (n) USING list (careless);
SELECT note FROM t WHERE n = 2;
DROP INDEX i;
CREATE INDEX i ON t (n) USING list (careless, exact);
SELECT note FROM t WHERE n = 2 AND note <> 'a';
DROP INDEX i;

-- am_keyscan: a method that claims every key is 99 is believed, unless the table is needed.
CREATE INDEX i ON t (n) USING list;
ALTER ACCESS_METHOD list MODIFY am_getnext = false_keys;
SELECT n FROM t WHERE n > 2;
ALTER ACCESS_METHOD list ADD am_keyscan;
EXPLAIN SELECT n, rowid FROM t WHERE n > 2;
SELECT n, rowid FROM t WHERE n > 2;
SELECT n, note FROM t WHERE n > 2;
ALTER ACCESS_METHOD list MODIFY am_getnext = no_keys;
-- @error -9862
SELECT n FROM t WHERE n > 2;
ALTER ACCESS_METHOD list MODIFY am_getnext = list_getnext;

-- am_readwrite. An index needs no am_rowids.
ALTER ACCESS_METHOD list DROP am_readwrite;
-- @error -9862
INSERT INTO t VALUES (4, 'd');
-- @error -9862
UPDATE t SET n = 4;
-- @error -9862
DELETE FROM t;
ALTER ACCESS_METHOD list ADD am_readwrite;
INSERT INTO t VALUES (4, 'd'), (5, 'e');
DELETE FROM t WHERE n = 4;
ALTER ACCESS_METHOD list ADD am_rowids;
DELETE FROM t WHERE n = 5;
DROP INDEX i;

-- am_scancost times am_costfactor is weighed against a full scan, which costs 4 here.
CREATE INDEX i ON t (n) USING list (cost = 3);
EXPLAIN SELECT note FROM t WHERE n = 2;
ALTER ACCESS_METHOD list ADD am_costfactor = 2;
EXPLAIN SELECT note FROM t WHERE n = 2;
ALTER ACCESS_METHOD list DROP am_costfactor;
EXPLAIN SELECT note FROM t WHERE n = 2;
DROP INDEX i;

-- am_unique
-- @error -9859
CREATE UNIQUE INDEX i ON t (n) USING list;
ALTER ACCESS_METHOD list ADD am_unique;
CREATE UNIQUE INDEX i ON t (n) USING list;
-- @error -239
INSERT INTO t VALUES (7, 'g'), (1, 'dup');
-- @error -239
UPDATE t SET n = 1 WHERE n = 2;
DROP INDEX i;
INSERT INTO t VALUES (1, 'dup');
-- @error -371
CREATE UNIQUE INDEX i ON t (n) USING list;

-- am_cluster: the table takes the order of the index.
-- @error -9858
CREATE CLUSTER INDEX i ON t (n) USING list;
ALTER ACCESS_METHOD list ADD am_cluster;
CREATE CLUSTER INDEX i ON t (n) USING list;
SELECT rowid, n, note FROM t;
SELECT note FROM t WHERE n = 3;
DROP INDEX i;
-- A method whose scan loses rows must not lose them from the table.
ALTER ACCESS_METHOD list MODIFY am_getnext = succeed;
-- @error -9862
CREATE CLUSTER INDEX i ON t (n) USING list;
SELECT COUNT(*) FROM t;

-- am_defopclass
ALTER ACCESS_METHOD list DROP am_defopclass;
-- @error -9841
CREATE INDEX i ON t (n) USING list;
CREATE INDEX i ON t (n list_ops) USING list;

-- am_sptype. The name of a space tells its kind; one that tells nothing suits any method.
CREATE SECONDARY ACCESS_METHOD inside (am_getnext = list_getnext, am_sptype = 'S');
CREATE SECONDARY ACCESS_METHOD outside (am_getnext = list_getnext, am_sptype = "x");
CREATE OPCLASS inside_ops FOR inside STRATEGIES (equal) SUPPORT (none);
CREATE OPCLASS outside_ops FOR outside STRATEGIES (equal) SUPPORT (none);
CREATE INDEX s1 ON t (n inside_ops) USING inside IN sbspace1;
CREATE INDEX s2 ON t (n inside_ops) USING inside IN attic;
-- @error -9880
CREATE INDEX s3 ON t (n inside_ops) USING inside IN extspace1;
CREATE INDEX x1 ON t (n outside_ops) USING outside IN '/var/lists';
-- @error -9880
CREATE INDEX x2 ON t (n outside_ops) USING outside IN sbspace1;
-- @error -9880
CREATE INDEX a1 ON t (n list_ops) USING list IN rootdbs;
CREATE INDEX d1 ON t (n) IN rootdbs;
-- @error -9880
CREATE INDEX d2 ON t (note) IN sbspace1;

-- am_parallel: 1 for scans, and with it 2 for deletes, 4 for updates and 8 for inserts.
CREATE FUNCTION parallel_step(POINTER) RETURNS INTEGER WITH (PARALLELIZABLE)
  EXTERNAL NAME 'spies(succeed)' LANGUAGE JAVASCRIPT;
CREATE SECONDARY ACCESS_METHOD scans (am_getnext = parallel_step, am_insert = list_insert);
CREATE SECONDARY ACCESS_METHOD writes (am_getnext = parallel_step, am_insert = parallel_step, am_delete = parallel_step);
CREATE SECONDARY ACCESS_METHOD serial (am_getnext = parallel_step, am_open = list_open, am_insert = parallel_step);
SELECT am_name, am_sptype, am_keyscan, am_unique, am_cluster, am_rowids, am_readwrite, am_parallel
  FROM sysams WHERE am_id >= 100 ORDER BY am_id;
