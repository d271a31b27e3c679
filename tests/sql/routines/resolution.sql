-- Which overload a call reaches.
CREATE FUNCTION pick(v FLOAT) RETURNING LVARCHAR; RETURN 'float'; END FUNCTION;
CREATE FUNCTION pick(v SMALLINT) RETURNING LVARCHAR; RETURN 'smallint'; END FUNCTION;
SELECT pick(1), pick(1::SMALLINT), pick(1.5);
CREATE FUNCTION pick(v DECIMAL) RETURNING LVARCHAR; RETURN 'decimal'; END FUNCTION;
SELECT pick(1), pick(1::MONEY), pick(1::SMALLFLOAT);
CREATE FUNCTION pick(v INT8) RETURNING LVARCHAR; RETURN 'int8'; END FUNCTION;
CREATE FUNCTION pick(v LVARCHAR) RETURNING LVARCHAR; RETURN 'lvarchar'; END FUNCTION;
CREATE FUNCTION pick(v VARCHAR(9)) RETURNING LVARCHAR; RETURN 'varchar'; END FUNCTION;
SELECT pick(1), pick('1');
-- @error -9700
SELECT pick(NULL);
-- @error -674
SELECT pick(1, 2);
-- Sizes are no part of a signature.
-- @error -673
CREATE FUNCTION pick(v VARCHAR(20)) RETURNING INT; RETURN 1; END FUNCTION;

-- The leftmost argument decides first.
CREATE FUNCTION two(a INT, b FLOAT) RETURNING LVARCHAR; RETURN 'int, float'; END FUNCTION;
CREATE FUNCTION two(a BIGINT, b INT) RETURNING LVARCHAR; RETURN 'bigint, int'; END FUNCTION;
SELECT two(1, 1);

-- A distinct type falls back on its source, and a row type on its nearest supertype.
CREATE DISTINCT TYPE metres AS FLOAT;
CREATE DISTINCT TYPE depth AS metres;
SELECT pick(1::FLOAT::metres::depth);
CREATE FUNCTION pick(v metres) RETURNING LVARCHAR; RETURN 'metres'; END FUNCTION;
SELECT pick(1::FLOAT::metres::depth);
CREATE ROW TYPE thing (id INT);
CREATE ROW TYPE vessel (tons INT) UNDER thing;
CREATE ROW TYPE ferry (seats INT) UNDER vessel;
CREATE FUNCTION pick(v thing) RETURNING LVARCHAR; RETURN 'thing ' || v.id; END FUNCTION;
SELECT pick(ROW(1, 2, 3)::ferry);
CREATE FUNCTION pick(v vessel) RETURNING LVARCHAR; RETURN 'vessel ' || v.tons; END FUNCTION;
SELECT pick(ROW(1, 2, 3)::ferry);

-- @error -9700
DROP FUNCTION pick;
DROP FUNCTION pick(vessel);
SELECT pick(ROW(1, 2, 3)::ferry);
