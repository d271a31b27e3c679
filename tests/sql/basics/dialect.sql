-- @error -202
SELECT 1 ` 2;

-- These tables are ordinary ones.
CREATE RAW TABLE t (n INT, s CHAR(1));
CREATE TABLE shadowed (n INT) WITH VERCOLS, ERKEY;
INSERT INTO t VALUES (1, 'a'), (NULL, 'b'), (2, 'c');
INSERT INTO shadowed VALUES (1);
SELECT * FROM shadowed;
SELECT n FROM t ORDER BY n DESC NULLS FIRST;

CREATE INDEX t_n ON t (n DESC, s);
EXPLAIN SELECT --+ INDEX(t t_n)
  * FROM t WHERE n = 1;
EXPLAIN SELECT --+ FULL(t)
  * FROM t WHERE n = 1;
SELECT ikeyextractcolno(indexkeys, 0) AS a, ikeyextractcolno(indexkeys, 1) AS b,
  ikeyextractcolno(indexkeys, 2) AS c FROM sysindices WHERE idxname = 't_n';

CREATE OPAQUE TYPE small (INTERNALLENGTH = 4, PASSEDBYVALUE);
SELECT name, type, length, maxlen, byvalue FROM sysxtdtypes
  WHERE extended_id IN (1, 5, 7, 10, 23, 27) OR name = 'small';

-- A wait that runs out has the ISAM code -154.
BEGIN WORK;
LOCK TABLE t IN EXCLUSIVE MODE;
-- @connection other
SET LOCK MODE TO WAIT 1;
-- @error -271
DELETE FROM t;

-- @error -282
SELECT 'unclosed;
