CREATE TABLE t (n INT);
CREATE TABLE u (n INT);
CREATE SYNONYM one FOR t;
CREATE SYNONYM two FOR one;
INSERT INTO two VALUES (1);
INSERT INTO u VALUES (2);
RENAME TABLE t TO renamed;
DROP SYNONYM one;
UPDATE two SET n = two.n WHERE two.n = 1;
SELECT two.n FROM two;

-- A private synonym hides a public one from its owner alone.
CREATE PRIVATE SYNONYM anna.two FOR u;
SELECT a.n, b.n FROM two a, anna.two b;
CREATE PRIVATE SYNONYM two FOR u;
SELECT n FROM two;
-- @error -310
CREATE SYNONYM two FOR u;
-- @error -310
CREATE PRIVATE SYNONYM u FOR renamed;
-- @error -206
CREATE SYNONYM bad FOR nothing;
-- @error -394
DROP SYNONYM u;

CREATE SYNONYM dual FOR sysmaster:sysdual;
CREATE VIEW x AS SELECT dummy FROM dual;
SELECT * FROM x;
-- One for another database can be created, as dumps do, but not read.
CREATE SYNONYM far FOR archive:"anna".t;
-- @error -999
SELECT * FROM far;

DROP TABLE u;
SELECT t.tabname, tabtype, s.dbname, s.tabname, btabid
  FROM systables t JOIN syssyntable s USING (tabid) ORDER BY 1;
