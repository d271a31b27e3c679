-- tests/spatial compares many more answers with PostGIS's.
CREATE TABLE square (s ST_Polygon);
INSERT INTO square VALUES ('0 polygon((0 0, 4 0, 4 4, 0 4, 0 0))');
SELECT g, ST_Within(g, s) AS within, ST_Intersects(g, s) AS meets, ST_Touches(g, s) AS touches,
       ST_Crosses(g, s) AS crosses, ST_Relate(g, s, 'T*F**F***') AS pattern, ST_Distance(g, s) AS distance
  FROM square, TABLE(LIST{'0 point(1 1)', '0 point(4 1)', '0 point(7 8)', '0 linestring(2 2, 6 2)',
                          '0 linestring(1 1, 1 1)', '0 point empty'}) AS t(g);
SELECT ST_Intersection(s, '0 linestring(2 2, 6 2)') AS common, ST_Intersection(s, '0 point(9 9)') AS nothing,
       ST_Area(ST_Buffer(s, -1)) AS shrunk, ST_Centroid(s) AS centre FROM square;
SELECT ST_Boundary(g) AS boundary, ST_ConvexHull(g) AS hull, ST_Centroid(g) AS centre, ST_PointOnSurface(g) AS inner_point,
       ST_Buffer(g, 0) AS widened, ST_IsSimple(g) AS simple, ST_Union(g, g) AS twice
  FROM TABLE(LIST{'0 point(1 1)', '0 linestring(0 0, 2 0)', '0 point empty', '0 polygon empty'}) AS t(g);

SELECT SE_Generalize('0 linestring m (0 0 1, 1 0.1 2, 2 0 3, 2 5 4)', 0.5) AS simpler,
       SE_Generalize('0 point(1 1)', 1) AS none;

-- Units. A new one can be used at once.
INSERT INTO sde.st_units_of_measure VALUES ('half', 'linear', 0.5, NULL);
SELECT ST_Length(g, 'meter') AS meters, ST_Length(g, 'half') AS halves, ST_Length(g) AS own
  FROM (SELECT '32605 linestring(503208 43653, 503210 43653)'::ST_LineString AS g);
INSERT INTO spatial_references (srid, srtext) VALUES (9000, '+proj=utm +zone=32 +datum=WGS84 +units=ft');
SELECT ST_Distance('9000 point(0 0)', '9000 point(0 1000)', 'meter') AS meters,
       ROUND(ST_X(ST_Transform('4326 point(9 0)', 9000)) * 0.3048, 3) AS false_easting;
SELECT COUNT(*) AS systems FROM spatial_references;

-- A degree of the equator is 6378137 * pi / 180 = 111319.49 m, and a quarter meridian 10001965.73 m.
SELECT ROUND(ST_Distance('4326 point(0 0)', '4326 point(1 0)', 'meter'), 2) AS degree,
       ROUND(ST_Distance('4326 point(0 90)', '4326 linestring(-170 0, 170 0)', 'meter'), 2) AS quarter,
       ST_Distance('4326 point(0 0)', '4326 point(1 0)') AS without_unit;

-- The antimeridian: measures take the short way, and predicates see a flat map.
SELECT ROUND(ST_Distance('4326 point(179.5 0)', '4326 polygon((-179.5 -1, -170 -1, -179.5 1, -179.5 -1))', 'meter'), 2) AS across,
       ROUND(ST_Length('4326 linestring(179.5 0, -179.5 0)', 'meter'), 2) AS length,
       ST_Intersects('4326 linestring(179.5 0, -179.5 0)', '4326 point(0 0)') AS long_way,
       ST_Distance('4326 point(180 5)', '4326 point(-180 5)', 'meter') AS same_place,
       ST_Equals('4326 point(180 5)', '4326 point(-180 5)') AS equal_on_map,
       ST_Distance('4326 point(10 90)', '4326 point(-70 90)', 'meter') AS pole;

-- A buffer is cut at the antimeridian, and closed over a pole. Its area stays pi square kilometers.
SELECT centre, ST_GeometryType(b) AS type, ST_IsValid(b) AS valid, ROUND(ST_Area(b, 'kilometer'), 2) AS area,
       ST_Intersects(b, '4326 point(-179.999 0)') AS west, ST_Intersects(b, '4326 point(-100 89.999)') AS polar
  FROM (SELECT centre, ST_Buffer(centre, 1, 'kilometer') AS b
          FROM TABLE(LIST{'4326 point(8 47)', '4326 point(179.999 0)', '4326 point(-180 0)', '4326 point(0 90)',
                          '4326 point(80 89.995)', '4326 point(0 -90)'}) AS t(centre));
