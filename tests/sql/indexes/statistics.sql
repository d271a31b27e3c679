-- UPDATE STATISTICS fills sysindices, and changes what the planner expects of a column.
-- @include ../access-methods/register.sql
CREATE TABLE digits (d INTEGER);
INSERT INTO digits VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
CREATE TABLE t (id INTEGER, parity INTEGER, essay TEXT);
INSERT INTO t (id, parity) SELECT 100 * a.d + 10 * b.d + c.d, MOD(c.d, 2) FROM digits a, digits b, digits c;
CREATE INDEX t_parity ON t (parity);
CREATE INDEX digits_list ON digits (d) USING list;

EXPLAIN SELECT id FROM t WHERE parity = DAY(TODAY);
UPDATE STATISTICS MEDIUM FOR TABLE t (id);
EXPLAIN SELECT id FROM t WHERE parity = DAY(TODAY);
SELECT idxname, levels, leaves, nunique, clust FROM sysindexes ORDER BY 1;
UPDATE STATISTICS;
EXPLAIN SELECT id FROM t WHERE parity = DAY(TODAY);
-- @restart
SELECT idxname, nunique FROM sysindices ORDER BY 1;
SELECT levels, leaves, clust FROM sysindices WHERE idxname = 'digits_list';

UPDATE STATISTICS FOR TABLE systables;
UPDATE STATISTICS FOR FUNCTION is_even;
-- @error -674
UPDATE STATISTICS FOR FUNCTION missing;
-- @error -206
UPDATE STATISTICS FOR TABLE missing;
-- @error -217
UPDATE STATISTICS FOR TABLE t (missing);
-- @error -319
CHECK INDEX missing;

-- Options, as dumps have them. Without its distribution, parity looks worth an index again.
UPDATE STATISTICS LOW FOR TABLE t (parity) DROP DISTRIBUTIONS ONLY;
EXPLAIN SELECT id FROM t WHERE parity = DAY(TODAY);
INSERT INTO t (id, parity) VALUES (1000, 2);
UPDATE STATISTICS MEDIUM FOR TABLE t (parity) SAMPLING SIZE 0.5 RESOLUTION 2.50000 0.95000 DISTRIBUTIONS ONLY;
EXPLAIN SELECT id FROM t WHERE parity = DAY(TODAY);
SELECT nunique FROM sysindices WHERE idxname = 't_parity';
UPDATE STATISTICS FOR TABLE ONLY (t) DROP DISTRIBUTIONS FORCE;
EXPLAIN SELECT id FROM t WHERE parity = DAY(TODAY);
SELECT nunique FROM sysindices WHERE idxname = 't_parity';
UPDATE STATISTICS HIGH FOR TABLE RESOLUTION 0.5 AUTO;
UPDATE STATISTICS FOR FUNCTION is_even(INTEGER);
-- @error -674
UPDATE STATISTICS FOR FUNCTION is_even(DATE);
-- @error -674
UPDATE STATISTICS FOR SPECIFIC FUNCTION is_even;
-- @error -201
UPDATE STATISTICS HIGH RESOLUTION 50;
