-- @include register.sql
CREATE TABLE t (n INTEGER);
INSERT INTO t
  WITH digits (n) AS (SELECT * FROM TABLE(LIST{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}))
  SELECT a.n * 100 + b.n * 10 + c.n - 500 FROM digits a, digits b, digits c;
CREATE INDEX t_abs ON t (n abs_ops);
CREATE INDEX t_plain ON t (n);

-- From -500 to 499 there are 501 absolute values.
UPDATE STATISTICS FOR TABLE t;
SELECT idxname, levels, nunique FROM sysindices WHERE idxname LIKE 't\_%' ORDER BY idxname;

-- Statements nested in a scan split and free the pages that it is reading.
CREATE FUNCTION churn() RETURNING INTEGER;
  DEFINE found, met INTEGER;
  LET met = 0;
  FOREACH SELECT {+INDEX(t t_abs)} n INTO found FROM t WHERE abs_ge(n, 100)
    DELETE FROM t WHERE abs_eq(n, found) AND n = found;
    INSERT INTO t VALUES (MOD(found, 100));
    LET met = met + 1;
  END FOREACH;
  RETURN met;
END FUNCTION;
-- 401 below zero and 400 above.
EXECUTE FUNCTION churn();
SELECT {+INDEX(t t_abs)} COUNT(*) FROM t WHERE abs_lt(n, 100);
CHECK INDEX t_abs;
CHECK INDEX t_plain;

TRUNCATE t;
INSERT INTO t VALUES (1), (2), (3);
SELECT n FROM t WHERE abs_eq(n, -2);

-- The check finds an order that has changed.
CREATE FUNCTION fickle(INTEGER, INTEGER) RETURNS INTEGER
  EXTERNAL NAME 'orders(fickleCompare)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION turn_around() RETURNS INTEGER EXTERNAL NAME 'orders(turnAround)' LANGUAGE JAVASCRIPT;
CREATE OPCLASS fickle_ops FOR btree STRATEGIES (abs_lt) SUPPORT (fickle);
CREATE INDEX t_fickle ON t (n fickle_ops);
EXECUTE FUNCTION turn_around();
-- @error -105
CHECK INDEX t_fickle;
