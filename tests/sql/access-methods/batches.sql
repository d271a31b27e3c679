-- A method that calls mi_tab_setniorows takes and gives entries in batches.
-- @include register.sql
CREATE TABLE t (n INTEGER);
INSERT INTO t VALUES (1), (2), (3), (4), (5);
CREATE INDEX i ON t (n) USING list (trace, batch = 3);
-- Only the building of an index waits for a batch to fill.
INSERT INTO t VALUES (6), (7);
SELECT n FROM t WHERE n > 2;
-- Rows are still deleted one by one.
DELETE FROM t WHERE n > 5;

-- What is left of a batch is forgotten when the next pass starts.
DROP INDEX i;
CREATE INDEX i ON t (n) USING list (batch = 4);
SELECT n FROM t a WHERE EXISTS (SELECT 1 FROM t b WHERE b.n > a.n + 1) ORDER BY n;
-- Two scans of one index do not share a batch.
SELECT a.n, b.n FROM t a, t b WHERE a.n > 2 AND b.n > a.n ORDER BY 1, 2;

ALTER ACCESS_METHOD list MODIFY am_getnext = overfill_batch, MODIFY am_insert = succeed;
-- @error -9862
SELECT n FROM t WHERE n = 1;
-- @error -9862
CREATE INDEX j ON t (n) USING list (batch = 4);
