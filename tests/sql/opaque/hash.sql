-- A type whose equal values differ in their bytes, and which has no order.
-- @include register.sql
CREATE FUNCTION equal(tag, tag) RETURNS BOOLEAN WITH (NOT VARIANT) EXTERNAL NAME 'tag' LANGUAGE JAVASCRIPT;
CREATE TABLE t (v tag);
INSERT INTO t VALUES ('ab'), ('AB'), ('cd'), ('Ab'), ('xyz'), (NULL);
-- The built-in hash goes by the bytes.
SELECT COUNT(DISTINCT v) FROM t;

CREATE FUNCTION hash(tag) RETURNS INTEGER WITH (NOT VARIANT) EXTERNAL NAME 'tag' LANGUAGE JAVASCRIPT;
SELECT COUNT(DISTINCT v) FROM t;
SELECT v, COUNT(*) FROM t GROUP BY v ORDER BY 2 DESC, v::LVARCHAR;
SELECT COUNT(*) FROM t WHERE v IN ('aB', 'XYZ');
SELECT CARDINALITY(SET{'ab'::tag, 'AB'::tag, 'cd'::tag});
EXPLAIN SELECT COUNT(*) FROM t a, t b WHERE a.v = b.v;
-- 3 * 3 + 1 + 1
SELECT COUNT(*) FROM t a, t b WHERE a.v = b.v;
