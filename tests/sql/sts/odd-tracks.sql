-- Readings that are doubled, missing, impossible or wild, and tracks at the ends of the map.
CREATE ROW TYPE fix (tstamp DATETIME YEAR TO FRACTION(5), lon FLOAT, lat FLOAT);
CREATE TABLE ships (name VARCHAR(10) PRIMARY KEY, track TimeSeries(fix));
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'ships', 'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular', 'scan_discreet');
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('ships', 'track', 'legs', 2, '{"live": true, "fenceDistance": 50, "unitOfMeasure": "kilometer", "maxStationaryDistance": 0.001, "fenceAction": "skip"}');
COMMIT WORK;
INSERT INTO fixes VALUES
  ('twice', '2025-03-01 08:00:00', 1, 1), ('twice', '2025-03-01 08:01:00', 1.1, 1), ('twice', '2025-03-01 08:01:00', 1, 1.1),
  ('holes', '2025-03-01 08:00:00', 2, 2), ('holes', '2025-03-01 08:01:00', NULL, 2), ('holes', '2025-03-01 08:02:00', 181, 91),
  ('holes', '2025-03-01 08:03:00', 2.1, 2), ('holes', '2025-03-01 08:04:00', NULL, NULL),
  ('blind', '2025-03-01 08:00:00', NULL, NULL),
  ('single', '2025-03-01 08:00:00', 3, 3),
  ('wild', '2025-03-01 08:00:00', 4, 4), ('wild', '2025-03-01 08:01:00', 0, 0), ('wild', '2025-03-01 08:02:00', 4.1, 4),
  ('dateline', '2025-03-01 08:00:00', 179.875, 0), ('dateline', '2025-03-01 08:02:00', -179.875, 0.25),
  ('pole', '2025-03-01 08:00:00', 0, 89.9), ('pole', '2025-03-01 08:01:00', 0, 90),
  ('pole', '2025-03-01 08:04:00', 90, 90), ('pole', '2025-03-01 08:07:00', 180, 90), ('pole', '2025-03-01 08:08:00', 180, 89.9);
INSERT INTO ships VALUES ('empty', 'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular'), ('none', NULL);
-- PutElem keeps both readings of one time, a tick apart.
UPDATE ships SET track = PutElem(track, ROW('2025-03-01 08:01:00', 1, 1.2)::fix) WHERE name = 'twice';

SELECT name, STS_GetTrajectory(track), STS_GetLastPosition(track), ROUND(STS_GetDistanceTraveled(track)) AS meters FROM ships ORDER BY 1;
SELECT name, state, geometry FROM legs, ships WHERE instance_id = InstanceId(track) ORDER BY name, begin_time;

-- The way across the antimeridian is the short one.
SELECT name FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '4326 polygon((-1 -1, 0.5 -1, 0.5 0.5, -1 0.5, -1 -1))'));
SELECT name FROM TABLE(STS_GetLocIntersect('legs', NULL, NULL, '4326 linestring(-179.9375 -1, -179.9375 1)'));
SELECT STS_GetInterpolatedPosition(track, '2025-03-01 08:01:30'), STS_GetNumberOfTimesPassedByPoint(track, NULL, NULL, '4326 point(180 0.125)', 1000)
  FROM ships WHERE name = 'dateline';
-- Any longitude at a pole is the same place, and a distance reaches across it.
SELECT name FROM TABLE(STS_GetLocNearest('legs', NULL, NULL, '4326 point(-90 89.99)', 1200));
SELECT ROUND(STS_TrajectoryDistance(track, NULL, NULL, '4326 point(-90 89.99)', NULL)) FROM ships WHERE name = 'pole';

-- The last reading of a live track is left out while it looks like a jump, and comes back once the next confirms it.
INSERT INTO fixes VALUES ('wild', '2025-03-01 08:03:00', 4.2, 4), ('wild', '2025-03-01 08:04:00', 9, 9);
SELECT STS_GetCompactTrajectory(track) FROM ships WHERE name = 'wild';
INSERT INTO fixes VALUES ('wild', '2025-03-01 08:05:00', 9.1, 9);
SELECT state, geometry FROM legs, ships WHERE instance_id = InstanceId(track) AND name = 'wild' ORDER BY begin_time;
