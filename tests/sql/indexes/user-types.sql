-- Comparisons of opaque types reach btree whether they call the operator's function or compare.
-- @include ../btree/register.sql
CREATE TABLE releases (v version, n BIGINT);
INSERT INTO releases VALUES ('1.10', -2), ('1.9', 3), ('2', 2), ('1.9', 1), (NULL, NULL);
CREATE INDEX by_version ON releases (v, n DESC);
EXPLAIN SELECT n FROM releases WHERE v >= '1.9' AND v < '2';
SELECT n FROM releases WHERE '1.9' <= v AND '2' > v;
EXPLAIN SELECT n FROM releases WHERE v = '1.09' ORDER BY n;
SELECT n FROM releases WHERE v = '1.09' ORDER BY n;
EXPLAIN SELECT FIRST 2 v FROM releases ORDER BY v DESC;
SELECT FIRST 2 v FROM releases ORDER BY v DESC;
EXPLAIN SELECT n FROM releases WHERE v <> '2';

-- A key may be cast to the type that the functions of its class take.
CREATE INDEX by_size ON releases (n abs_ops);
EXPLAIN SELECT v FROM releases WHERE abs_eq(n, 2);
SELECT v FROM releases WHERE abs_eq(n, 2);

-- Variables of another type than the key
CREATE TABLE t (n SMALLINT);
INSERT INTO t VALUES (1), (2), (3);
CREATE INDEX t_n ON t (n);
CREATE FUNCTION counts(wide BIGINT, exact DECIMAL(5,2), rough FLOAT) RETURNING INTEGER, INTEGER, INTEGER;
  RETURN (SELECT {+INDEX(t)} COUNT(*) FROM t WHERE n < wide),
    (SELECT {+INDEX(t)} COUNT(*) FROM t WHERE n > exact),
    (SELECT {+INDEX(t)} COUNT(*) FROM t WHERE n = rough);
END FUNCTION;
EXECUTE FUNCTION counts(3, 1.99, 2);
EXECUTE FUNCTION counts(99999999999, 2.01, 2.5);
