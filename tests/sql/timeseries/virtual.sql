-- @include fleet.sql
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'cars', 'calendar(ts_1min), origin(2025-03-01 00:00:00), threshold(0), irregular');
EXECUTE PROCEDURE TSCreateVirtualTab('exact', 'cars', 'scan_discreet, show_nulls', 'track');
EXECUTE PROCEDURE TSCreateVirtualTab('keeping', 'Cars', NULL, 385, 'track');
SELECT * FROM fixes;
SELECT tstamp, lon FROM exact WHERE id = 2;
EXPLAIN SELECT lon FROM fixes WHERE id = 1 AND tstamp >= '2025-03-01 06:00:10';

-- The element in force at the start comes too, and in an irregular series it takes that time.
SELECT id, tstamp, lon FROM fixes WHERE tstamp BETWEEN '2025-03-01 06:00:10' AND '2025-03-01 06:01:00';
SELECT id, tstamp, lon FROM fixes WHERE tstamp = '2025-03-01 02:30:00';
SELECT id, tstamp, lon FROM fixes WHERE tstamp >= '2025-03-01 06:00:10' AND lon > 1 AND colour = 'red';
SELECT id, tstamp, lon FROM fixes WHERE tstamp > '2025-03-01 06:00:30' AND id IN (1, 2);
SELECT id, tstamp, lon FROM exact WHERE tstamp BETWEEN '2025-03-01 06:00:10' AND '2025-03-01 06:01:00';
SELECT c.colour, count(*) FROM cars c JOIN fixes f ON f.id = c.id GROUP BY 1 ORDER BY 1;

-- An insert overwrites, unless the mode keeps both. A missing row or series is made.
INSERT INTO cars (id) VALUES (4);
INSERT INTO fixes VALUES (1, '2025-03-01 06:00:00', 9, 9, NULL), (3, '2025-03-01 06:00:00', 3, 3, 'green'), (4, '2025-03-01 06:00:00', 4, 4, NULL);
INSERT INTO keeping (id, tstamp, lon) VALUES (3, '2025-03-01 06:00:00', 5), (2, NULL, 6);
INSERT INTO fixes SELECT id + 10, tstamp, lon, lat, colour FROM fixes WHERE id = 3;
SELECT * FROM fixes WHERE id > 2 OR lon > 5;
-- @error -937
INSERT INTO exact (id, tstamp) VALUES (5, '2025-03-01 06:00:00');
-- A failure undoes the whole statement, new rows included.
-- @error -937
INSERT INTO fixes (id, tstamp) VALUES (5, '2025-03-01 06:00:00'), (1, '2024-01-01 00:00:00');
-- @error -937
INSERT INTO fixes (id, lon) VALUES (1, 1);
SELECT id, InstanceId(track), colour FROM cars;

-- UPDATE and DELETE reach real elements only.
UPDATE fixes SET tstamp = tstamp + 30 UNITS SECOND, lat = 0 WHERE id = 1 AND tstamp < '2025-03-01 07:00:00';
DELETE FROM fixes WHERE id <= 2 AND tstamp >= '2025-03-01 02:30:00' AND lon = 4;
SELECT track FROM cars WHERE id <= 2;
-- @error -937
UPDATE fixes SET tstamp = '2025-03-01 06:00:30' WHERE id = 1 AND lon = 2;
-- @error -937
UPDATE fixes SET colour = 'pink' WHERE id = 1;
UPDATE STATISTICS FOR TABLE fixes;
SELECT nrows FROM systables WHERE tabname = 'fixes';

-- Without a primary key, all other columns find the row.
CREATE TABLE sensors (site CHAR(4), floor INTEGER, indoor TimeSeries(fix), outdoor TimeSeries(fix));
-- @error -937
EXECUTE PROCEDURE TSCreateVirtualTab('outdoors', 'sensors');
-- @error -937
EXECUTE PROCEDURE TSCreateVirtualTab('outdoors', 'sensors', 'fast', 'outdoor');
EXECUTE PROCEDURE TSCreateVirtualTab('outdoors', 'sensors', 'calendar(ts_1day), origin(2025-03-01)', 0, 'outdoor');
INSERT INTO outdoors VALUES ('a', NULL, '2025-03-01 00:00:00', 1, 1), ('a', 1, '2025-03-01 00:00:00', 2, 2);
INSERT INTO outdoors VALUES ('a', NULL, '2025-03-02 00:00:00', 3, 3);
SELECT site, floor, indoor, outdoor FROM sensors;

-- @error -9856
CREATE INDEX fixes_lon ON fixes (lon);
ALTER TABLE cars ADD owner VARCHAR(20);
-- @error -937
SELECT * FROM fixes;
DROP TABLE fixes;
CHECK TABLE TSInstanceTable;

-- Times of other types are pushed down too. A large object stays with its base row.
CREATE ROW TYPE level (at TStamp, depth FLOAT);
CREATE TABLE wells (drilled DATE PRIMARY KEY, report CLOB, levels TimeSeries(level));
INSERT INTO wells VALUES (MDY(1, 2, 2020), 'dry', 'calendar(ts_1day), origin(2025-03-01), [(1), (2), (3)]');
EXECUTE PROCEDURE TSCreateVirtualTab('depths', 'wells', 64);
SELECT * FROM depths WHERE at > MDY(3, 1, 2025) AND at < CURRENT AND drilled = MDY(1, 2, 2020);
SELECT depth FROM depths WHERE at::DATE = MDY(3, 2, 2025) OR at >= '9999-12-31 23:59:59.99999';
DELETE FROM depths;
DROP TABLE depths;
SELECT report, ClipGetCount(levels) FROM wells;
