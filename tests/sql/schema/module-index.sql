-- An index of a user's access method follows its table through every change.
-- @include ../../../examples/geohash/register.sql
CREATE TABLE places (junk INT, name VARCHAR(9), position geopoint);
CREATE INDEX by_position ON places (position) USING geohash;
INSERT INTO places VALUES (0, 'near', '1 1'), (0, 'far', '50 50');

ALTER TABLE places DROP (junk);
SET INDEXES by_position DISABLED;
INSERT INTO places VALUES ('unseen', '2 2');
SET INDEXES by_position ENABLED;
RENAME COLUMN places.position TO spot;
DELETE FROM places WHERE name = 'near';
SELECT {+INDEX(places by_position)} name FROM places WHERE within(spot, '0 0 9 9');

-- @error -9634
ALTER TABLE places MODIFY (spot geobox);

TRUNCATE places;
INSERT INTO places VALUES ('new', '3 3');
SELECT {+INDEX(places by_position)} name FROM places WHERE within(spot, '0 0 9 9');
SET INDEXES FOR places DISABLED;
DROP TABLE places;
