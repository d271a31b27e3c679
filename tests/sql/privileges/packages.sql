GRANT RESOURCE TO ann;
GRANT CONNECT TO bob;

-- An ordinary user's first use registers the packages.
SET SESSION AUTHORIZATION TO 'bob';
SELECT ST_AsText(ST_Point(1, 2, 4326));
SET SESSION AUTHORIZATION TO 'ann';
CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), x FLOAT, y FLOAT);
CREATE TABLE vans (plate VARCHAR(8) PRIMARY KEY, track TimeSeries(fix));
INSERT INTO CalendarPatterns VALUES ('shift', '{8 on, 16 off}, hour');
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'vans', 'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular', 'scan_discreet');
INSERT INTO fixes VALUES ('A', '2025-03-01 08:00:00', 0, 0), ('A', '2025-03-01 08:01:00', 600, 0);
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 1, '{"SRID": 32632, "live": true, "transactionControl": -1}');
CREATE VIEW shown AS SELECT track FROM vans;

-- Whoever may change the series keeps the subtracks current, without a right to their table.
SET SESSION AUTHORIZATION TO 'bob';
INSERT INTO fixes VALUES ('A', '2025-03-01 08:02:00', 1200, 0);
EXECUTE FUNCTION STS_SubtrackBuild('legs', 2);
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, ST_GeomFromText('LINESTRING (900 -5, 900 5)', 32632)));
-- @error -272
SELECT * FROM legs;
-- @error -313
EXECUTE FUNCTION STS_SubtrackDestroy('legs');
-- @error -313
EXECUTE PROCEDURE sts_tablechanging('vans', NULL, NULL);
-- @error -274
DELETE FROM STS_SubtrackTable;
-- @error -310
CREATE TEMP TABLE STS_SubtrackTable (n INT);
-- @error -313
DROP EXTENSION sts;

SET SESSION AUTHORIZATION TO 'ann';
REVOKE ALL ON vans FROM PUBLIC;
GRANT SELECT ON shown TO bob;
SET SESSION AUTHORIZATION TO 'bob';
SELECT GetNelems(track), ST_AsText(STS_GetPosition(track, '2025-03-01 08:01:30')) FROM shown;
-- @error -272
SELECT * FROM fixes;
-- @error -272
INSERT INTO fixes VALUES ('A', '2025-03-01 08:03:00', 0, 0);
-- @error -272
SELECT * FROM TABLE(Transpose('SELECT track FROM vans', NULL::fix));
-- @error -273
EXECUTE FUNCTION TSL_Init('vans', 'track');
-- A temporary table of the same name does not stand in for the base table.
CREATE TEMP TABLE vans (plate VARCHAR(8), track INT);
-- @error -272
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, ST_GeomFromText('LINESTRING (900 -5, 900 5)', 32632)));
DROP TABLE vans;
-- @error -273
EXECUTE FUNCTION STS_SubtrackBuild('legs');
-- No text names a stored series, and no cast makes one of bytes.
-- @error -937
SELECT GetNelems('1'::TimeSeries);
SET SESSION AUTHORIZATION TO 'ann';
CREATE OPAQUE TYPE raw (INTERNALLENGTH = VARIABLE);
-- @error -389
CREATE CAST (raw AS TimeSeries);
DROP TABLE vans;
SELECT COUNT(*) FROM STS_SubtrackTable;
