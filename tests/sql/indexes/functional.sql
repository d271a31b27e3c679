-- Indexes on the results of functions.
CREATE TABLE zones (name VARCHAR(9), length INTEGER, width INTEGER, day DATE, tags SET(INTEGER NOT NULL));
INSERT INTO zones (name, length, width) VALUES ('Dock', 2, 6), ('Yard', 3, 4), ('Shed', 1, 5), ('Void', NULL, 1);
CREATE FUNCTION area(INTEGER, INTEGER) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'keys(area)' LANGUAGE JAVASCRIPT;
CREATE FUNCTION folded(name VARCHAR(9)) RETURNING VARCHAR(9) WITH (NOT VARIANT);
  RETURN LOWER(name);
END FUNCTION;

CREATE INDEX by_area ON zones (area(length, width));
CREATE UNIQUE INDEX by_name ON zones (folded(name), width DESC);
SELECT idxname, idxtype, indexkeys FROM sysindices ORDER BY 1;
UPDATE zones SET width = 12 WHERE name = 'Shed';
DELETE FROM zones WHERE name = 'Yard';
EXPLAIN SELECT name FROM zones WHERE area(length, width) = 12;
SELECT name FROM zones WHERE area(length, width) = 12;
SELECT name FROM zones WHERE area(length, width) IS NULL;
EXPLAIN SELECT name FROM zones WHERE area(width, length) = 12;
EXPLAIN SELECT name FROM zones WHERE folded(name) LIKE 'do%' AND width > 2;
SELECT name FROM zones WHERE folded(name) LIKE 'do%' AND width > 2;
-- @error -239
INSERT INTO zones (name, width) VALUES ('DOCK', 6);
-- @error -350
CREATE INDEX again ON zones (area(length, width));
-- @error -9809
DROP FUNCTION area;

-- The restrictions
-- @error -9844
CREATE INDEX i ON zones (LOWER(name));
-- @error -9844
CREATE INDEX i ON zones (SUM(width));
-- @error -517
CREATE INDEX i ON zones (area(length, 2));
-- @error -9843
CREATE INDEX i ON zones (area());
-- @error -25738
CREATE INDEX i ON zones (area(width, length)) ONLINE;
CREATE FUNCTION unsure(n INTEGER) RETURNING INTEGER; RETURN n; END FUNCTION;
-- @error -9848
CREATE INDEX i ON zones (unsure(width));
CREATE FUNCTION size_of(s SET(INTEGER NOT NULL)) RETURNING INTEGER WITH (NOT VARIANT);
  RETURN CARDINALITY(s);
END FUNCTION;
-- @error -9844
CREATE INDEX i ON zones (size_of(tags));
CREATE FUNCTION essay(VARCHAR(9)) RETURNS TEXT WITH (NOT VARIANT)
  EXTERNAL NAME 'keys(lower)' LANGUAGE JAVASCRIPT;
-- @error -9844
CREATE INDEX i ON zones (essay(name));
CREATE FUNCTION both_ways(n INTEGER) RETURNING INTEGER, INTEGER WITH (NOT VARIANT); RETURN n, -n; END FUNCTION;
-- @error -9844
CREATE INDEX i ON zones (both_ways(width));
CREATE FUNCTION rank_of(n INTEGER) RETURNING INTEGER WITH (NOT VARIANT);
  RETURN (SELECT COUNT(*) FROM zones WHERE width < n);
END FUNCTION;
-- @error -9844
CREATE INDEX i ON zones (rank_of(width));
CREATE FUNCTION noisy(n INTEGER) RETURNING INTEGER WITH (NOT VARIANT);
  DELETE FROM zones;
  RETURN n;
END FUNCTION;
-- @error -9844
CREATE INDEX i ON zones (noisy(width));
-- The text of a date depends on DBDATE.
-- @error -9844
CREATE INDEX i ON zones (folded(day));

-- CHECK finds out a function that gives different answers.
CREATE FUNCTION restless(INTEGER) RETURNS INTEGER WITH (NOT VARIANT)
  EXTERNAL NAME 'keys(restless)' LANGUAGE JAVASCRIPT;
CREATE INDEX unsteady ON zones (restless(length));
-- @error -105
CHECK INDEX unsteady;
DROP INDEX unsteady;

-- A user's access method
-- @include ../access-methods/register.sql
CREATE INDEX listed ON zones (area(width, length), length) USING list;
EXPLAIN SELECT name FROM zones WHERE is_multiple(area(width, length), 4) AND length = 2;
SELECT name FROM zones WHERE is_multiple(area(width, length), 4) AND length = 2;
