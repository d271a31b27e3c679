CREATE TABLE plain (a INT);
CREATE TABLE placed (a INT) IN dbs1;
CREATE TABLE robin (a INT) FRAGMENT BY ROUND ROBIN IN dbs1, dbs2;
CREATE TABLE split (a INT, s CHAR(3)) FRAGMENT BY EXPRESSION
  PARTITION low (a IN (1, 2)) IN dbs1, -- the first, and smallest
  s = ',)' IN dbs2, REMAINDER IN dbs3;
CREATE TABLE listed (s CHAR(2)) FRAGMENT BY LIST (s)
  PARTITION north VALUES ('no', 'se') IN dbs1, PARTITION rest REMAINDER IN dbs2;
CREATE TABLE ranged (a INT) FRAGMENT BY RANGE (a) INTERVAL (100) STORE IN (dbs1, dbs2)
  PARTITION first VALUES < 0 IN dbs3;
CREATE INDEX by_a ON plain (a) IN idx1;
SELECT tabname, fragtype, indexname, strategy, evalpos, exprtext, dbspace, partition
  FROM sysfragments f, systables t WHERE f.tabid = t.tabid ORDER BY f.tabid, evalpos;
