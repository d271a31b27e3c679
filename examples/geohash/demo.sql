-- Run register.sql first.
-- @include register.sql

-- Four made-up boats, each on a straight course with a fix every minute for 100 minutes.
CREATE TEMP TABLE courses (boat VARCHAR(20), lon FLOAT, lat FLOAT, east FLOAT, north FLOAT);
INSERT INTO courses VALUES
  ('ferry', -74.070, 40.640, 0.0006, 0.0006),
  ('tug', -74.100, 40.690, 0.0010, -0.0004),
  ('pilot', -74.040, 40.500, 0.0000, 0.0010),
  ('barge', -73.970, 40.710, 0.0002, 0.0008);

CREATE TABLE fixes (boat VARCHAR(20), seen DATETIME YEAR TO MINUTE, position geopoint);
INSERT INTO fixes
  WITH digits (n) AS (SELECT * FROM TABLE(LIST{0, 1, 2, 3, 4, 5, 6, 7, 8, 9})),
       minutes (m) AS (SELECT tens.n * 10 + ones.n FROM digits tens, digits ones)
  SELECT boat, DATETIME(2024-05-01 08:00) YEAR TO MINUTE + m UNITS MINUTE,
         geopoint(ROUND(lon + m * east, 4), ROUND(lat + m * north, 4))
  FROM courses, minutes;

CREATE INDEX fixes_position ON fixes (position) USING geohash;

-- Which boats were in this box, and when?
EXPLAIN SELECT boat, MIN(seen) AS entered, MAX(seen) AS last_seen, COUNT(*) AS fixes
  FROM fixes WHERE within(position, '-74.05 40.66 -74.03 40.68') GROUP BY boat ORDER BY boat;

SELECT boat, MIN(seen) AS entered, MAX(seen) AS last_seen, COUNT(*) AS fixes
  FROM fixes WHERE within(position, '-74.05 40.66 -74.03 40.68') GROUP BY boat ORDER BY boat;

-- The same without the index.
SELECT {+FULL(fixes)} boat, MIN(seen) AS entered, MAX(seen) AS last_seen, COUNT(*) AS fixes
  FROM fixes WHERE within(position, '-74.05 40.66 -74.03 40.68') GROUP BY boat ORDER BY boat;
