-- @include fleet.sql
EXECUTE FUNCTION STS_SubtrackCreate('vans', 'track', 'legs', 2, '{"SRID": 32632, "transactionControl": -1}'::JSON::BSON);
EXECUTE FUNCTION STS_SubtrackBuild('legs');
SELECT plate, begin_time::DATETIME HOUR TO SECOND, end_time::DATETIME HOUR TO SECOND, state, geometry
  FROM legs, vans WHERE instance_id = InstanceId(track) ORDER BY 1, 2, 3;

SELECT plate, STS_GetPosition(track, '2025-03-01 08:01:30') AS last_seen,
       STS_GetInterpolatedPosition(track, '2025-03-01 08:01:30') AS between_readings,
       STS_GetInterpolatedPosition(track, '2025-03-01 08:30:00') AS in_gap, STS_GetLastPosition(track) AS latest FROM vans;
SELECT plate, STS_GetTrajectory(track, NULL, NULL) FROM vans;
SELECT plate, STS_GetCompactTrajectory(track), STS_GetCompactTrajectory(track, '2025-03-01 08:00:30', '2025-03-01 08:04:00') FROM vans;
SELECT plate, STS_GetDistanceTraveled(track) AS m, STS_GetDistanceTraveled(track, NULL, NULL, 'kilometer') AS km,
       STS_GetAverageSpeed(track, NULL, '2025-03-01 08:02:00') AS speed,
       STS_TrajectoryDistance(track, NULL, NULL, '32632 point(300 40)', 1000) AS distance FROM vans;

-- No reading lies in the gate, which A drives through twice.
CREATE TABLE zones (name VARCHAR(8), area ST_Geometry);
INSERT INTO zones VALUES ('gate', '32632 polygon((200 -50, 300 -50, 300 50, 200 50, 200 -50))'),
  ('depot', '32632 polygon((1100 -50, 1300 -50, 1300 50, 1100 50, 1100 -50))'),
  ('town', '32632 polygon((-10 -600, 6000 -600, 6000 800, -10 800, -10 -600))'),
  ('kerb', '32632 polygon((100 0, 200 0, 200 -50, 100 0))');
SELECT name, plate, STS_TrajectoryCross(track, NULL, NULL, area) AS crosses, STS_TrajectoryWithin(track, NULL, NULL, area) AS within,
       STS_GetFirstTimeByRegion(track, NULL, NULL, area) AS first, STS_GetNumberOfTimesPassedByRegion(track, NULL, NULL, area) AS passes,
       STS_GetDwellTime(track, NULL, NULL, area) AS dwell, STS_IsStationary(track, area) AS stopped
  FROM zones, vans WHERE STS_TrajectoryIntersect(track, NULL, NULL, area) ORDER BY 1, 2;
SELECT plate, STS_GetFirstTimeByPoint(track, NULL, NULL, '32632 point(600 0)') AS exactly,
       STS_GetNumberOfTimesPassedByPoint(track, NULL, NULL, '32632 point(600 30)', 50) AS passes,
       STS_GetSetOfTimesPassedByPoint(track, NULL, NULL, '32632 point(600 30)', 0.05, 'kilometer') AS times FROM vans;
SELECT * FROM TABLE(STS_GetTimesPassedByRegion((SELECT track FROM vans WHERE plate = 'A'), NULL, NULL, (SELECT area FROM zones WHERE name = 'gate')));

SELECT * FROM TABLE(STS_GetStationaryPosition((SELECT track FROM vans WHERE plate = 'A'), NULL, NULL));
SELECT * FROM TABLE(STS_GetNoDataTimeRange((SELECT track FROM vans WHERE plate = 'B'), NULL, NULL));
SELECT plate, STS_IsStationary(track, '2025-03-01 08:02:00', '2025-03-01 08:08:00') AS stood,
       STS_IsStationary(track, '2025-03-01 08:01:59', '2025-03-01 08:08:00') AS longer,
       STS_HasNoData(track, '2025-03-01 08:02:00', '2025-03-01 08:20:00') AS no_data,
       STS_HasNoSignal(track, '2025-03-01 08:02:00', '2025-03-01 08:20:00') AS no_signal,
       STS_HasInterruptedSignal(track, '2025-03-01 08:21:00', '2025-03-01 08:30:00') AS interrupted,
       STS_HasNoData(track, '2025-03-01 08:10:00', '2025-03-01 08:30:00') AS over_a_reading FROM vans;

-- The row cast is optional.
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, (SELECT area FROM zones WHERE name = 'town')));
SELECT * FROM TABLE(STS_GetLocIntersect('legs', '2025-03-01 08:06:00', NULL, (SELECT area FROM zones WHERE name = 'town'))::ROW(id CHAR(3)));
SELECT * FROM TABLE(STS_GetLocWithin('legs', NULL, NULL, (SELECT area FROM zones WHERE name = 'gate')));
SELECT * FROM TABLE(STS_GetLocStationaryWithin('legs', NULL, NULL, (SELECT area FROM zones WHERE name = 'town')));
SELECT * FROM TABLE(STS_GetLocNearest('legs', NULL, NULL, '32632 point(4000 3000)'));
SELECT * FROM TABLE(STS_GetLocNearest('legs', NULL, NULL, '32632 point(4000 3000)', 4, 'kilometer', 1));
SELECT * FROM TABLE(STS_GetLocPairs('legs', NULL, NULL, 100));

SELECT STS_GetLastPosition(NULL::TimeSeries(fix)), STS_TrajectoryIntersect(track, NULL, NULL, NULL) FROM vans WHERE plate = 'A';
-- @error -937
SELECT STS_TrajectoryIntersect(track, NULL, NULL, '4326 point(0 0)') FROM vans;
-- @error -937
SELECT STS_GetFirstTimeByPoint(track, NULL, NULL, '32632 point(0 0)', -1) FROM vans;
-- @error -937
SELECT * FROM TABLE(STS_GetLocIntersect('arms', NULL, NULL, '32632 point(0 0)'));
-- @error -937
SELECT * FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '32632 point(0 0)')::ROW(a INT, b INT));

-- B's first step runs along an edge for most of its way, and then through the inside to another edge.
CREATE TABLE yards (name VARCHAR(9), shape ST_Polygon);
INSERT INTO yards VALUES
  ('holds it', '32632 polygon((0 -500, 600 -500, 600 600, 900 600, 900 700, 0 700, 0 -500))'),
  ('cuts it', '32632 polygon((0 -400, 600 -400, 600 600, 900 600, 900 700, 0 700, 0 -400))'),
  ('skirts it', '32632 polygon((0 -500, 600 -500, 600 700, 0 700, 0 -500))');
SELECT name, STS_TrajectoryWithin(track, NULL, '2025-03-01 08:02:00', shape) AS within,
       STS_TrajectoryCross(track, NULL, '2025-03-01 08:02:00', shape) AS crosses FROM vans, yards WHERE plate = 'B';
