-- From a CSV of id, time, lon, lat to answers. The positions are made up.
CREATE ROW TYPE reading (time DATETIME YEAR TO FRACTION(5), lon FLOAT, lat FLOAT);
CREATE TABLE vehicles (id VARCHAR(20) PRIMARY KEY, track TimeSeries(reading));
EXECUTE PROCEDURE TSCreateVirtualTab('positions', 'vehicles',
  'calendar(ts_1min), origin(2025-01-01 00:00:00), irregular', 'scan_discreet');
LOAD FROM 'positions.csv' INSERT INTO positions;
BEGIN WORK;
EXECUTE FUNCTION STS_SubtrackCreate('vehicles', 'track', 'legs', 2,
  '{"live": true, "maxStationaryDistance": 15}'::JSON::BSON);
COMMIT WORK;

-- Who came within 200 m of the market before half past eight?
SELECT id AS near_the_market_by_8_30 FROM TABLE(STS_GetLocIntersect('legs', NULL, '2025-03-03 08:30:00',
  ST_Buffer('4326 point(8.54 47.372)', 200, 'meter')));

-- How far did each go, and how long was it at the market?
SELECT id, ROUND(STS_GetDistanceTraveled(track, NULL, NULL, 'kilometer'), 1) AS km,
       STS_GetDwellTime(track, NULL, NULL, ST_Buffer('4326 point(8.54 47.372)', 200, 'meter'))
         ::INTERVAL MINUTE TO SECOND AS at_market
  FROM vehicles ORDER BY id;

-- Where did van-1 stop?
SELECT begin_time AS van_1_stopped, end_time AS until, position
  FROM vehicles, TABLE(STS_GetStationaryPosition(track, NULL, NULL)) WHERE id = 'van-1';

-- Who lost the signal?
SELECT id, begin_time AS silent_from, end_time AS until
  FROM vehicles, TABLE(STS_GetNoDataTimeRange(track, NULL, NULL));

-- Who met?
SELECT id_1, id_2, tstamp::DATETIME HOUR TO SECOND AS met_at, ROUND(distance) AS meters_apart
  FROM TABLE(STS_GetLocPairs('legs', NULL, NULL, 50));
