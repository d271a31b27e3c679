-- A plan is kept unless the method calls mi_qual_setreopt.
-- @include register.sql
CREATE FUNCTION noisy_cost(pointer, pointer) RETURNS SMALLFLOAT
  EXTERNAL NAME 'replanning' LANGUAGE JAVASCRIPT;
ALTER ACCESS_METHOD list ADD am_scancost = noisy_cost;
CREATE TABLE t (a INTEGER);
INSERT INTO t VALUES (1), (2);
CREATE INDEX i ON t (a) USING list;

SELECT a FROM t WHERE a = 1;
SELECT a FROM t WHERE a = 1;
SELECT a FROM t WHERE a = 2;
SELECT a FROM t WHERE a = 2;
