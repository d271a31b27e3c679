-- SPL routines as casts, as operators, and under the built-in aggregates.
CREATE ROW TYPE vector (x INT, y INT);
CREATE FUNCTION diagonal(n INT) RETURNING vector; RETURN ROW(n, n)::vector; END FUNCTION;
CREATE IMPLICIT CAST (INT AS vector WITH diagonal);
CREATE TABLE moves (v vector);
INSERT INTO moves VALUES (ROW(-9, 1)::vector), (2), (NULL), (ROW(1, 0)::vector);
-- @error -674
SELECT SUM(v) FROM moves;

CREATE FUNCTION plus(a vector, b vector) RETURNING vector;
  RETURN ROW(a.x + b.x, a.y + b.y)::vector;
END FUNCTION;
CREATE FUNCTION divide(a vector, n INT) RETURNING vector;
  RETURN ROW(a.x / n, a.y / n)::vector;
END FUNCTION;
CREATE FUNCTION compare(a vector, b vector) RETURNING INT;
  RETURN SIGN(a.x * a.x + a.y * a.y - b.x * b.x - b.y * b.y);
END FUNCTION;
SELECT v + 10 FROM moves WHERE v > 1;
SELECT SUM(v), AVG(v), MIN(v), MAX(v), COUNT(v) FROM moves;
SELECT SUM(v) FROM moves WHERE v IS NULL;

-- A distinct type uses its own operators where it has them, and otherwise those of its source.
CREATE DISTINCT TYPE bearing AS INT;
CREATE TABLE turns (b bearing);
INSERT INTO turns VALUES (200), (300);
SELECT SUM(b) FROM turns;
CREATE FUNCTION plus(a bearing, b bearing) RETURNING bearing;
  RETURN MOD(a::INT + b::INT, 360)::bearing;
END FUNCTION;
CREATE FUNCTION equal(a bearing, b bearing) RETURNING BOOLEAN;
  RETURN MOD(a::INT - b::INT, 360) = 0;
END FUNCTION;
SELECT SUM(b), MAX(b) FROM turns;
SELECT b FROM turns WHERE b = 560::bearing;

-- VARIANCE and STDEV of 2 4 4 4 5 5 7 9 are 4 and 2.
CREATE ROW TYPE boxed (n FLOAT);
CREATE FUNCTION plus(a boxed, b boxed) RETURNING boxed; RETURN ROW(a.n + b.n)::boxed; END FUNCTION;
CREATE FUNCTION minus(a boxed, b boxed) RETURNING boxed; RETURN ROW(a.n - b.n)::boxed; END FUNCTION;
CREATE FUNCTION times(a boxed, b boxed) RETURNING boxed; RETURN ROW(a.n * b.n)::boxed; END FUNCTION;
CREATE FUNCTION divide(a boxed, n INT) RETURNING boxed; RETURN ROW(a.n / n)::boxed; END FUNCTION;
CREATE FUNCTION sqrt(a boxed) RETURNING boxed; RETURN ROW(SQRT(a.n))::boxed; END FUNCTION;
CREATE FUNCTION compare(a boxed, b boxed) RETURNING INT; RETURN SIGN(a.n - b.n); END FUNCTION;
SELECT VARIANCE(b), STDEV(b), RANGE(b)
  FROM (SELECT ROW(n)::boxed AS b FROM TABLE(LIST{2, 4, 4, 4, 5, 5, 7, 9}) t(n));
