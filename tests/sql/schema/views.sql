-- A view keeps its meaning whatever happens to its tables.
CREATE TABLE t (a INT, b CHAR(1), CHECK (t.a > 0 AND b <> 'a') CONSTRAINT ck);
CREATE TABLE u (a INT, c INT, spare INT);
INSERT INTO t VALUES (1, 'x'), (2, 'y');
INSERT INTO u VALUES (1, 10, 0);
CREATE VIEW whole AS SELECT * FROM t;
CREATE VIEW joined (b, c) AS SELECT b, c FROM t JOIN u USING (a);
CREATE VIEW upper_view AS SELECT c FROM joined;

ALTER TABLE t ADD (c INT DEFAULT 99 BEFORE a);
RENAME COLUMN t.a TO id;
RENAME TABLE t TO things;
CREATE TABLE t (other INT);
CREATE TEMP TABLE u (other INT);
SELECT * FROM whole ORDER BY a;
SELECT * FROM joined;
DROP TABLE u;
SELECT TRIM(viewtext) AS text FROM sysviews WHERE tabid IN (102, 104) ORDER BY tabid;

-- So does a check, also under a name that is a keyword.
RENAME COLUMN things.b TO today;
SELECT seqno, checktext FROM syschecks;
-- @error -530
INSERT INTO things VALUES (0, 3, 'a');

ALTER TABLE u DROP (spare);
-- @error -791
ALTER TABLE u DROP (c);
-- @error -791
ALTER TABLE u DROP (a);
ALTER TABLE u MODIFY (c MONEY(6,2));
SELECT * FROM upper_view;
SELECT coltype FROM syscolumns WHERE tabid = 104;

RENAME TABLE joined TO renamed;
SELECT * FROM upper_view;
SELECT * FROM sysdepend ORDER BY dtabid, btabid;
-- @error -791
DROP VIEW renamed RESTRICT;
DROP TABLE u;
SELECT tabname FROM systables WHERE tabid > 99 ORDER BY tabid;

-- @error -310
RENAME TABLE things TO whole;
-- @error -328
RENAME COLUMN things.id TO c;
CREATE INDEX one ON things (id);
CREATE INDEX two ON things (c);
-- @error -316
RENAME INDEX one TO two;
RENAME INDEX one TO three;
SELECT {+INDEX(things three)} id FROM things WHERE id = 2;
