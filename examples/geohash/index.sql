-- The index at the edges: of a box, of the globe, and of what it can be asked.
-- @include register.sql
CREATE TABLE places (name VARCHAR(20), position geopoint);
INSERT INTO places VALUES
  ('origin', '0 0'), ('corner', '10 10'), ('just outside', '10.000001 10'),
  ('far east', '180 5'), ('far west', '-180 5'), ('pole', '0 90'), ('unknown', NULL);
CREATE INDEX places_position ON places (position) USING geohash;

-- The edges belong to the box.
EXPLAIN SELECT name FROM places WHERE within(position, '0 0 10 10');
SELECT name FROM places WHERE within(position, '0 0 10 10') ORDER BY name;

-- A box may cross the antimeridian, or end at a pole.
SELECT name FROM places WHERE within(position, '179 0 -179 10') ORDER BY name;
SELECT name FROM places WHERE within(position, '-1 89 1 90');

-- = is the second strategy, and a row that meets both sides of an OR comes once.
EXPLAIN SELECT name FROM places WHERE position = '-0 0' OR within(position, '-1 -1 1 1');
SELECT name FROM places WHERE position = '-0 0' OR within(position, '-1 -1 1 1');

-- Under NOT, and with no condition at all, the method returns every row.
SELECT {+INDEX(places places_position)} name FROM places
  WHERE NOT within(position, '-20 -20 20 20') ORDER BY name;
SELECT {+INDEX(places places_position)} COUNT(*) FROM places;

-- The index serves a join, with a box from each row of the other table.
CREATE TABLE regions (region VARCHAR(20), box geobox);
INSERT INTO regions VALUES ('tropics', '-180 -23 180 23'), ('arctic', '-180 66 180 90'), ('none', NULL);
EXPLAIN SELECT region, COUNT(name) FROM regions LEFT JOIN places ON within(position, box) GROUP BY region;
SELECT region, COUNT(name) FROM regions LEFT JOIN places ON within(position, box)
  GROUP BY region ORDER BY region;

-- Bad shapes are refused, and the good row beside them is not stored.
-- @error -937
INSERT INTO places VALUES ('good', '1 1'), ('bad', '1 91');
-- @error -937
SELECT name FROM places WHERE within(position, '1 2 3');
SELECT COUNT(*) FROM places;
