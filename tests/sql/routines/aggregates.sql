CREATE TABLE t (g INT, n INT, word VARCHAR(3));
INSERT INTO t VALUES (1, 2, 'one'), (1, 2, 'two'), (1, NULL, NULL), (1, 5, 'six'), (2, 7, 'ten');

-- The support functions are looked up at use, for the type of the argument.
CREATE AGGREGATE product WITH (COMBINE = multiply, ITER = multiply);
-- @error -9406
SELECT product(n) FROM t;
CREATE FUNCTION multiply(state INT, n INT) RETURNING INT; RETURN NVL(state, 1) * n; END FUNCTION;
SELECT g, product(n), product(DISTINCT n) FROM t GROUP BY g HAVING product(n) > 1 ORDER BY product(n);
SELECT product(n) FROM t WHERE g = 3;

-- INIT fixes the state's type and takes the setup value. FINAL makes the result.
CREATE ROW TYPE joining (text LVARCHAR, glue VARCHAR(5));
CREATE FUNCTION join_init(dummy LVARCHAR, glue VARCHAR(5) DEFAULT ',') RETURNING joining;
  RETURN ROW(NULL, glue)::joining;
END FUNCTION;
CREATE FUNCTION join_iter(state joining, word LVARCHAR) RETURNING joining;
  LET state.text = NVL(state.text || state.glue, '') || NVL(word, '?');
  RETURN state;
END FUNCTION;
CREATE FUNCTION join_combine(a joining, b joining) RETURNING joining; RETURN join_iter(a, b.text); END FUNCTION;
CREATE FUNCTION join_final(state joining) RETURNING LVARCHAR; RETURN state.text; END FUNCTION;
CREATE AGGREGATE joined WITH (INIT = join_init, ITER = join_iter, COMBINE = join_combine, FINAL = join_final);
CREATE AGGREGATE joined_all
  WITH (INIT = join_init, ITER = join_iter, COMBINE = join_combine, FINAL = join_final, HANDLESNULLS);
SELECT joined(word), joined(word, '-'), joined(word, g), joined_all(word) FROM t GROUP BY g ORDER BY g;
SELECT n, product(n) OVER (ORDER BY g, n), joined(word, '-') OVER (PARTITION BY g) FROM t ORDER BY g, n;
SELECT name, init_func, iter_func, combine_func, final_func, handlesnulls FROM sysaggregates;

-- @error -9407
SELECT joined(word, n) FROM t GROUP BY g;
-- @error -9408
SELECT joined() FROM t;
-- @error -9409
SELECT joined(word, 1, 2) FROM t;
-- @error -9410
SELECT product(n, 1) FROM t;
-- @error -595
SELECT n FROM t WHERE product(n) > 1;

-- Support functions in a module. Without INIT, ITER starts from NULL and so must handle that.
CREATE FUNCTION larger(INT, INT) RETURNING INT EXTERNAL NAME 'samples(larger)' LANGUAGE JAVASCRIPT;
CREATE AGGREGATE largest WITH (ITER = larger, COMBINE = larger);
-- @error -9411
SELECT largest(n) FROM t;
CREATE OR REPLACE FUNCTION larger(INT, INT) RETURNING INT WITH (HANDLESNULLS)
  EXTERNAL NAME 'samples(larger)' LANGUAGE JAVASCRIPT;
SELECT largest(n) FROM t;

-- @error -9400
CREATE AGGREGATE product WITH (ITER = f, COMBINE = f);
CREATE AGGREGATE IF NOT EXISTS product WITH (ITER = f, COMBINE = f);
-- @error -9400
CREATE AGGREGATE multiply WITH (ITER = f, COMBINE = f);
-- @error -9400
CREATE FUNCTION product(n INT) RETURNING INT; RETURN n; END FUNCTION;
-- @error -9401
CREATE AGGREGATE sum WITH (ITER = f, COMBINE = f);
-- @error -9710
CREATE FUNCTION sum(n INT) RETURNING INT; RETURN n; END FUNCTION;
-- @error -9402
CREATE AGGREGATE a WITH (ITER = f, ITER = g, COMBINE = f);
-- @error -9403
CREATE AGGREGATE a WITH (ITER = f);
DROP AGGREGATE product;
-- @error -9404
DROP AGGREGATE product;
DROP AGGREGATE IF EXISTS product;
