-- Each parameter's range, and its effect on the pieces.
-- @include fleet.sql
CREATE FUNCTION cut(van VARCHAR(8), members LVARCHAR) RETURNING LVARCHAR AS pieces;
  DEFINE pieces, piece LVARCHAR;
  DEFINE n INT;
  DEFINE name VARCHAR(128);
  ON EXCEPTION SET n, n, piece
    LET n = STS_SubtrackDestroy('legs');
    RETURN piece;
  END EXCEPTION;
  LET name = STS_SubtrackCreate('vans', 'track', 'legs', 2, ('{"SRID": 32632, ' || members || '}')::JSON::BSON);
  LET n = STS_SubtrackBuild(name);
  LET pieces = '';
  FOREACH SELECT state || '@' || TO_CHAR(begin_time, '%M') || '-' || TO_CHAR(end_time, '%M') INTO piece
      FROM legs, vans WHERE instance_id = InstanceId(track) AND plate = van ORDER BY begin_time, end_time
    LET pieces = pieces || piece || ' ';
  END FOREACH;
  LET n = STS_SubtrackDestroy(name);
  RETURN pieces;
END FUNCTION;
CREATE TABLE trials (van VARCHAR(8), members LVARCHAR);
INSERT INTO trials VALUES
  ('A', '"minStationaryInterval": 360'), ('A', '"minStationaryInterval": " 6.1m "'),
  ('A', '"maxStationaryDistance": 0.4'), ('A', '"maxStationaryDistance": 1.6, "unitOfMeasure": "foot"'),
  ('A', '"maxStationaryDistance": 1.7, "unitOfMeasure": "foot"'), ('A', '"maxGPSTimeIntervalPerTrajectory": "1m"'),
  ('A', '"fenceBox": [500, -1, 1300, 1]'), ('A', '"fenceDistance": 1000'), ('A', '"fenceDistance": 2400, "position": ["y", "X"]'),
  ('B', '"minNoDataInterval": "0.31h"'), ('B', '"fenceDistance": 1000, "fenceAction": "skip", "minNoDataInterval": "0.1d"'),
  ('B', '"averageMovingGPSRate": "1.0e1", "averageStationaryGPSRate": ".16666666m", "treatAsEuclidian": "1"'),
  ('B', '"storage": [{"subtrackPK": "in space1"}], "extent": {"subtrack": [64, 32]}, "RTParameters": "fillfactor=''80''"');
INSERT INTO trials (members) VALUES
  ('"averageMovingGPSRate": 0'), ('"averageStationaryGPSRate": "31m"'), ('"averageMovingGPSRate": "10x"'),
  ('"averageMovingGPSRate": 300'), ('"minStationaryInterval": 59'), ('"minStationaryInterval": 600'),
  ('"minNoDataInterval": "5h"'), ('"maxGPSTimeIntervalPerTrajectory": 14401'), ('"maxStationaryDistance": -1'),
  ('"maxMovingTrajectoryArea": 0.5'), ('"fenceDistance": "far"'), ('"fenceBox": [1, 0, 1, 2]'), ('"fenceAction": "skip"'),
  ('"position": ["x", "z"]'), ('"position": ["x", "tstamp"]'), ('"unitOfMeasure": "cubit"'), ('"maxNearestCount": 1.5'),
  ('"treatAsEuclidean": 2'), ('"transactionControl": -2'), ('"live": null'), ('"srid": 0'),
  ('"storage": {"functionalIndex": "IN space1"}'), ('"storage": {"subtrack": "IN a; DROP TABLE vans"}'),
  ('"storage": {"table": "IN a"}'), ('"extent": {"subtrackET": [64]}'), ('"RTParameters": "x) ("'), ('"RTParameters": "colour=red"'),
  ('"functionalIndexName": "a b"');
CREATE PROCEDURE try_all() RETURNING LVARCHAR AS members, LVARCHAR AS outcome;
  DEFINE which, given LVARCHAR;
  FOREACH SELECT van, members INTO which, given FROM trials
    RETURN given, cut(which, given) WITH RESUME;
  END FOREACH;
END PROCEDURE;
BEGIN WORK;
EXECUTE FUNCTION try_all();
COMMIT WORK;
SELECT COUNT(*) FROM STS_SubtrackTable;

-- The database's defaults lie under a document's members, and are copied when a table is created.
EXECUTE FUNCTION STS_SetDefaultParameters('{"SRID": 32632, "maxNearestCount": 1}'::JSON::BSON);
-- @error -937
EXECUTE FUNCTION STS_SetDefaultParameters('{"SRID": 99}'::JSON::BSON);
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('Vans', 'Track', 'Legs', 2, '{"maxMovingTrajectoryArea": 10000,
  "functionalIndexName": "by_instance", "transactionControl": 0,
  "storage": {"subtrack": "FRAGMENT BY ROUND ROBIN in datadbs_1,datadbs_2 ", "subtrackGeometry": "IN (sbspace1,sbspace2)",
    "subtrackPK": "in indexspace1", "subtrackET": "in indexspace1", "functionalIndex": "in indexspace1",
    "subtrackRT": "fragment by expression partition part1 ( instance_id < 100000 ) in indexdbs, partition part4 remainder in indexdbs"},
  "extent": {"subtrack": [12800, 6400], "subtrackPK": [6400, 3200], "subtrackET": [6400, 3200], "subtrackRT": [2000, 4000]}}'::JSON::BSON);
COMMIT WORK;
EXECUTE FUNCTION STS_SetDefaultParameters(NULL);
SELECT idxname FROM sysindices WHERE idxname MATCHES 'legs*' OR idxname = 'by_instance' ORDER BY 1;
SELECT fextsize, nextsize FROM systables WHERE tabname = 'legs';
-- @error -937
EXECUTE FUNCTION STS_SubtrackBuild('legs');
-- D's box would be 100 by 200 meters with its third reading.
INSERT INTO fixes VALUES ('D', '2025-03-01 08:00:00', 0, 0), ('D', '2025-03-01 08:01:00', 100, 50),
  ('D', '2025-03-01 08:02:00', 50, 100), ('D', '2025-03-01 08:03:00', 50, 200);
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackBuild('legs');
SELECT geometry FROM legs, vans WHERE instance_id = InstanceId(track) AND plate = 'D' ORDER BY begin_time;
SELECT plate FROM TABLE(STS_GetLocNearest('legs', NULL, NULL, '32632 point(50 210)'));
EXECUTE FUNCTION STS_SubtrackDestroy('legs');
EXECUTE FUNCTION STS_SubtrackDestroy('legs');
COMMIT WORK;
SELECT COUNT(*) FROM sysindices WHERE idxname = 'by_instance';

-- Positions in documents.
CREATE ROW TYPE report (tstamp DATETIME YEAR TO FRACTION(5), temp FLOAT, data BSON);
CREATE TABLE probes (id INT PRIMARY KEY, track TimeSeries(report));
EXECUTE PROCEDURE TSCreateVirtualTab('reports', 'probes', 'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular');
INSERT INTO reports VALUES (1, '2025-03-01 08:00:00', 20, '{"gps": {"lat": 47, "long": 8.5}}'::JSON::BSON),
  (1, '2025-03-01 08:01:00', 20, '{"gps": "none"}'::JSON::BSON), (1, '2025-03-01 08:02:00', 20, NULL),
  (1, '2025-03-01 08:03:00', 20, '{"gps": {"lat": 47.25, "long": 8.5}}'::JSON::BSON);
BEGIN WORK;
-- @error -937
EXECUTE FUNCTION STS_SubtrackCreate('probes', 'track', 'flights', 2);
EXECUTE FUNCTION STS_SubtrackCreate('probes', 'track', 'flights', 2, '{"position": ["data.gps.long", "data.gps.lat"], "live": true}');
SELECT state, geometry FROM flights;

-- By Pythagoras on degrees, the probe stays within 0.3 of its first position.
INSERT INTO reports VALUES (1, '2025-03-01 08:06:00', 20, '{"gps": {"lat": 47.1, "long": 8.6}}'::JSON::BSON);
EXECUTE FUNCTION STS_SubtrackDestroy('flights');
EXECUTE FUNCTION STS_SubtrackCreate('probes', 'track', 'flights', 2,
  '{"position": ["data.gps.long", "data.gps.lat"], "live": true, "treatAsEuclidean": 1, "maxStationaryDistance": 0.3}');
SELECT state, geometry FROM flights;
COMMIT WORK;
