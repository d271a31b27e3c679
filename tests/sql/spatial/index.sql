CREATE TABLE digits (d INTEGER);
INSERT INTO digits VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9);
CREATE TABLE places (id INTEGER, at ST_Point);
INSERT INTO places
  SELECT n, ST_Point(MOD(n * 137, 3600) / 10 - 180, MOD(n * 61, 1799) / 10 - 90, 4326)
    FROM (SELECT 100 * a.d + 10 * b.d + c.d AS n FROM digits a, digits b, digits c);
INSERT INTO places VALUES (-1, NULL), (-2, '4326 point empty');

-- @error -937
SELECT FIRST 1 id FROM places WHERE SE_Nearest(at, '4326 point(0 0)');
CREATE INDEX places_at ON places (at ST_Geometry_ops) USING RTREE;
DELETE FROM places WHERE MOD(id, 7) = 3;
INSERT INTO places VALUES (1000, '4326 point(-179.9 10)');
CHECK INDEX places_at;

EXPLAIN SELECT id FROM places WHERE ST_Contains(ST_Buffer('4326 point(179 10)', 900, 'kilometer'), at);
SELECT id FROM places WHERE ST_Contains(ST_Buffer('4326 point(179 10)', 900, 'kilometer'), at) ORDER BY id;
SELECT {+FULL(places)} id FROM places WHERE ST_Distance(at, '4326 point(179 10)', 'kilometer') < 900 ORDER BY id;

-- Nearest first, across the antimeridian and over the pole, and then the same by sorting.
EXPLAIN SELECT FIRST 4 id FROM places WHERE SE_Nearest(at, '4326 point(179.9 10)');
SELECT FIRST 4 id FROM places WHERE SE_Nearest(at, '4326 point(179.9 10)');
SELECT FIRST 4 id FROM places WHERE id >= 0 ORDER BY ST_Distance(at, '4326 point(179.9 10)', 'meter');
SELECT FIRST 4 id FROM places WHERE SE_Nearest('4326 point(20 89)', at) AND MOD(id, 2) = 0;
SELECT FIRST 4 id FROM places WHERE id >= 0 AND MOD(id, 2) = 0 ORDER BY ST_Distance(at, '4326 point(20 89)', 'meter');
SELECT FIRST 2 b.id FROM places a, places b WHERE a.id = 1000 AND SE_Nearest(b.at, a.at);
SELECT COUNT(*) AS without_null_and_empty FROM places WHERE SE_Nearest(at, '4326 point(0 0)');
-- @error -937
SELECT id FROM places WHERE id = 1 OR SE_Nearest(at, '4326 point(0 0)');

-- The diagonal's box is nearer than the point, though the diagonal is not.
CREATE TABLE things (name VARCHAR(10), g ST_Geometry);
CREATE INDEX things_g ON things (g ST_Geometry_ops) USING RTREE;
INSERT INTO things VALUES ('diagonal', '0 linestring(0 0, 10 10)'), ('point', '0 point(12 0)');
SELECT name FROM things WHERE SE_Nearest(g, '0 point(10 0)');
SELECT name FROM things WHERE SE_NearestBbox(g, '0 point(10 0)');
