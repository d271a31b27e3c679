-- What each routine modifier does, and ALTER FUNCTION.
CREATE FUNCTION tally() RETURNS LVARCHAR EXTERNAL NAME 'planning' LANGUAGE C;
CREATE FUNCTION slow(INT, INT) RETURNS BOOLEAN SPECIFIC slow_ints WITH (NOT VARIANT, PERCALL_COST = 50)
  EXTERNAL NAME 'planning(below)' LANGUAGE C;
CREATE FUNCTION quick(INT, INT) RETURNS BOOLEAN WITH (NOT VARIANT) EXTERNAL NAME 'planning(from)' LANGUAGE C;
CREATE TABLE t (id INT, n INT);
INSERT INTO t SELECT a.n * 10 + b.n, a.n * 10 + b.n
  FROM TABLE(LIST{0,1,2,3,4,5,6,7,8,9}) a(n), TABLE(LIST{0,1,2,3,4,5,6,7,8,9}) b(n);

-- The costly condition is tested last, on the 10 rows that are left.
SELECT COUNT(*) FROM t WHERE slow(n, 95) AND quick(n, 90);
EXECUTE FUNCTION tally();
-- A NEGATOR that costs less is called instead.
ALTER SPECIFIC FUNCTION slow_ints WITH (ADD NEGATOR = quick);
SELECT COUNT(*) FROM t WHERE NOT slow(n, 95);
EXECUTE FUNCTION tally();

-- COSTFUNC and SELFUNC are asked about each call.
-- @error -9703
ALTER FUNCTION slow (INT, INT) WITH (ADD COSTFUNC = cost_of);
ALTER FUNCTION slow (INT, INT) WITH (DROP PERCALL_COST, ADD COSTFUNC = cost_of, ADD SELFUNC = share_of);
-- @error -674
SELECT COUNT(*) FROM t WHERE slow(n, 95);
CREATE FUNCTION cost_of(SELFUNCARGS, SELFUNCARGS) RETURNS INT EXTERNAL NAME 'planning' LANGUAGE C;
CREATE FUNCTION share_of(SELFUNCARGS, SELFUNCARGS) RETURNS FLOAT EXTERNAL NAME 'planning' LANGUAGE C;
CREATE FUNCTION questions() RETURNS LVARCHAR EXTERNAL NAME 'planning' LANGUAGE C;
SELECT COUNT(*) FROM t WHERE slow(n, 95) AND slow(n, 5);
EXECUTE FUNCTION tally();
EXECUTE FUNCTION questions();
-- The side that keeps fewer rows is read first.
EXPLAIN SELECT a.id FROM t a, t b WHERE a.id = b.id AND slow(a.n, 1) AND slow(b.n, 99);
EXPLAIN SELECT a.id FROM t a, t b WHERE a.id = b.id AND slow(a.n, 99) AND slow(b.n, 1);
-- @error -9791
SELECT COUNT(*) FROM t WHERE slow(n, 101);

ALTER ROUTINE slow WITH (ADD CLASS = 'vp', MODIFY STACK = 64000, DROP NOT VARIANT, ADD HANDLESNULLS);
SELECT variant, handlesnulls, class, stack, negator, costfunc, selfunc FROM sysprocedures WHERE procname = 'slow';
ALTER FUNCTION quick WITH (MODIFY EXTERNAL NAME = 'planning(below)');
EXECUTE FUNCTION quick(1, 2);
ALTER FUNCTION quick WITH (ADD INTERNAL);
-- @error -674
EXECUTE FUNCTION quick(1, 2);
ALTER FUNCTION quick WITH (DROP INTERNAL);

-- An index has relied on what its function answered.
CREATE INDEX t_quick ON t (quick(id, n));
-- @error -9809
ALTER FUNCTION quick WITH (ADD VARIANT);
-- @error -9809
ALTER FUNCTION quick WITH (MODIFY EXTERNAL NAME = 'planning(from)');
ALTER FUNCTION quick WITH (ADD SELCONST = 0.5);

-- @error -674
ALTER PROCEDURE quick WITH (ADD VARIANT);
-- @error -9707
CREATE PROCEDURE p(INT) WITH (NEGATOR = quick) EXTERNAL NAME 'planning(below)' LANGUAGE C;
CREATE PROCEDURE p() END PROCEDURE;
-- @error -9705
ALTER PROCEDURE p () WITH (ADD HANDLESNULLS);
-- @error -387
ALTER FUNCTION btree_insert WITH (ADD HANDLESNULLS);
