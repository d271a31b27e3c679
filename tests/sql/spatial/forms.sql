-- Text in and out.
CREATE TABLE shapes (id SERIAL, g ST_Geometry);
INSERT INTO shapes (g) VALUES
  ('4326 point(8.54 47.37)'), ('0 LineString (0 0,3.0 4,
     6 4e0)'),
  ('0 polygon((0 0,9 0,9 9,0 9,0 0),(1 1,2 1,2 2,1 1))'),
  ('0 multipoint(0 0,3 4)'), ('0 multipoint((0 0),(3 4))'),
  ('0 multilinestring((0 0,3 4),(5 5,6 6))'),
  ('0 multipolygon(((0 0,9 0,9 9,0 0)),((20 20,29 20,29 29,20 20)))'),
  ('0 point empty'), ('0 multipolygon zm empty'), ('0 point z (1 2 3)'), ('0 point m (1 2 4)'),
  ('0 linestring zm (1 2 3 4, -0 .5 7 8)'), ('0 point (1 2 3)'), (NULL);
SELECT g, ST_GeometryType(g) AS type, ST_Dimension(g) AS dim, ST_CoordDim(g) AS axes,
  ST_NumPoints(g) AS points, ST_NumGeometries(g) AS parts FROM shapes ORDER BY id;

-- Every form reads back what it wrote. GeoJSON has no M.
SELECT COUNT(g) AS shapes FROM shapes
 WHERE ST_GeomFromText(ST_AsText(g), ST_SRID(g)) = g AND ST_GeomFromWKB(ST_AsBinary(g), ST_SRID(g)) = g;
SELECT id FROM shapes WHERE ST_AsText(SE_GeomFromGeoJSON(SE_AsGeoJSON(g))) <> ST_AsText(g) ORDER BY id;
SELECT ST_AsBinary('0 point(1 2)') AS wkb;
SELECT SE_AsBSON(g)::JSON AS json FROM shapes WHERE id IN (1, 6, 8, 10) ORDER BY id;
SELECT SE_GeomFromBSON(doc, 'a.at') AS shape, SE_BBoxFromBSON(doc, 'a.at') AS box, SE_GeomFromBSON(doc, 'b') AS none
  FROM (SELECT '{"a": {"at": {"type": "Point", "coordinates": [0, 0]}}}'::JSON::BSON AS doc);

-- Accessors.
SELECT ST_X(p), ST_Y(p), SE_Z(p), SE_M(p), p FROM (SELECT ST_Point(1, 2, NULL, 4, 0) AS p);
SELECT ST_StartPoint(g), ST_PointN(g, 2), ST_EndPoint(g), ST_IsClosed(g) FROM shapes WHERE id = 12;
SELECT ST_ExteriorRing(g), ST_NumInteriorRing(g), ST_InteriorRingN(g, 1) FROM shapes WHERE id = 3;
SELECT ST_GeometryN(g, 2), ST_Envelope(g) FROM shapes WHERE id = 7;

-- A subtype goes wherever its ancestors do, and a column takes only its own shapes.
CREATE TABLE typed (p ST_Point, c ST_Curve, m ST_GeomCollection);
INSERT INTO typed VALUES (ST_PointFromText('point(1 2)', 0), '0 linestring(0 0, 1 1)'::ST_LineString, '0 multipoint(1 1)');
INSERT INTO typed (p) SELECT g FROM shapes WHERE id = 10;
INSERT INTO shapes (g) SELECT p FROM typed;
SELECT p, ST_Length(c) AS length, ST_Distance(p, m) AS distance FROM typed;
SELECT COUNT(DISTINCT p) AS points FROM typed WHERE p = '0 point(1 2)' OR p <> '0 point(5 5)';
-- @error -937
INSERT INTO typed (p) SELECT g FROM shapes WHERE id = 2;
-- @error -937
UPDATE typed SET m = '0 point(1 1)';
-- @error -9634
UPDATE typed SET p = c;
-- @error -674
SELECT ST_X(c) FROM typed;

-- A five-pointed star turns one way at every vertex, as a convex ring does, but crosses itself.
-- @error -937
SELECT '0 polygon((0 10, 6 -8, -10 3, 10 3, -6 -8, 0 10))'::ST_Polygon;
