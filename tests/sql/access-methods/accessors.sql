-- What a method can learn about its index and its scans.
-- @include register.sql
CREATE TABLE t (a INTEGER, b INTEGER, c INTEGER);
CREATE INDEX older ON t (a, b) USING list (cost = 1000);
ALTER ACCESS_METHOD list MODIFY am_create = show_index, MODIFY am_beginscan = show_scan, ADD am_unique;
CREATE UNIQUE INDEX i ON t (a, b) USING list (colour = 'red', size = 2) IN extspace1;
SELECT c FROM t WHERE b = 1;
DELETE FROM t WHERE a = 1;
SET ISOLATION TO REPEATABLE READ;
SELECT b FROM t WHERE a = 1;
