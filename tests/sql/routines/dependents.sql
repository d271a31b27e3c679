-- What an index key or a CHECK constraint computes with cannot change under it.
CREATE TABLE zones (length INT, width INT);
CREATE FUNCTION multiplied(a FLOAT, b FLOAT) RETURNING INT WITH (NOT VARIANT); RETURN a * b; END FUNCTION;
CREATE FUNCTION area(a INT, b INT) RETURNING INT WITH (NOT VARIANT); RETURN multiplied(a, b); END FUNCTION;
CREATE INDEX zone_area ON zones (area(length, width));
-- @error -9809
DROP FUNCTION area;
-- @error -9809
DROP FUNCTION multiplied;
-- @error -9809
CREATE OR REPLACE FUNCTION multiplied(a FLOAT, b FLOAT) RETURNING INT; RETURN 0; END FUNCTION;
-- A better overload would take the call over. One for another type cannot.
-- @error -9809
CREATE FUNCTION multiplied(a INT, b INT) RETURNING INT; RETURN 0; END FUNCTION;
CREATE ROW TYPE vector (x INT, y INT);
CREATE FUNCTION multiplied(a vector, b vector) RETURNING INT; RETURN 0; END FUNCTION;
DROP FUNCTION multiplied(vector, vector);
DROP INDEX zone_area;

CREATE TABLE plots (length INT, width INT, CHECK (area(length, width) < 100) CONSTRAINT small);
-- @error -530
INSERT INTO plots VALUES (10, 10);
-- @error -9809
DROP FUNCTION multiplied;
DROP TABLE plots;
DROP FUNCTION multiplied;

-- A key function may not read or change rows, nor may what it calls.
CREATE OR REPLACE FUNCTION multiplied(a INT, b INT) RETURNING INT WITH (NOT VARIANT);
  RETURN a * b * (SELECT COUNT(*) FROM zones);
END FUNCTION;
-- @error -9844
CREATE INDEX zone_area ON zones (area(length, width));
