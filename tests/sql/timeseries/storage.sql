-- Where a series is kept, and that each row has its own.
-- @include fleet.sql
EXECUTE PROCEDURE TSContainerCreate('c_fix', 'dbs1', 'fix', 0, 64);
-- @error -937
EXECUTE PROCEDURE TSContainerCreate('c_fix', NULL, 'fix', 0, 0);
-- @error -937
EXECUTE PROCEDURE TSContainerCreate('c_other', NULL, 'integer', 0, 0);
EXECUTE PROCEDURE TSContainerCreate('c_window', NULL, 'fix', 0, 0, '2025-01-01 00:00:00', 'day');
EXECUTE PROCEDURE TSContainerCreate('c_rolling', NULL, 'fix', 0, 0, '2025-01-01 00:00:00', 'day', 5, 2);
-- @error -937
INSERT INTO cars (id, track) VALUES (3, 'calendar(ts_1min), container(missing)');
INSERT INTO cars (id, track) VALUES (3, 'calendar(ts_1day), origin(2025-03-01), container(c_fix), threshold(2), [(1, 1), (2, 2)]');
SELECT InstanceId(track), GetContainerName(track) FROM cars WHERE id = 3;
SELECT c_name, c_refcount FROM CalendarTable WHERE c_refcount > 0;

-- One element more than the threshold moves it to its container, where it stays.
UPDATE cars SET track = PutElem(track, ROW(NULL, 3, 3)::fix) WHERE id = 3;
UPDATE cars SET track = DelElem(track, '2025-03-01 00:00:00') WHERE id = 3;
SELECT InstanceId(track), track FROM cars WHERE id = 3;
SELECT c_name, c_refcount FROM CalendarTable WHERE c_refcount > 0;
SELECT * FROM TSContainerTable;
SELECT * FROM TSInstanceTable;
-- @error -937
EXECUTE PROCEDURE TSContainerDestroy('c_fix');

-- A change within a query stores nothing.
SELECT GetNelems(PutElem(track, ROW('2025-03-02 00:00:00', 5, 5)::fix)) AS changed, GetNelems(track) AS kept FROM cars WHERE id = 1;
-- A copy is a series of its own.
INSERT INTO cars SELECT 4, track, colour FROM cars WHERE id = 1;
UPDATE cars SET track = DelRange(track, '2025-03-01 06:00:01', NULL) WHERE id = 4;
SELECT id, InstanceId(track), GetNelems(track) FROM cars WHERE id IN (1, 4);
-- Two rows can swap theirs.
UPDATE cars SET track = (SELECT o.track FROM cars o WHERE o.id = 5 - cars.id) WHERE id IN (1, 4);
SELECT id, InstanceId(track), GetNelems(track) FROM cars WHERE id IN (1, 4);

BEGIN WORK;
UPDATE cars SET track = DelRange(track, NULL, NULL);
DELETE FROM cars WHERE id = 3;
-- @connection other
SELECT id, ClipGetCount(track) FROM cars;
-- @connection main
ROLLBACK WORK;
-- @restart
SELECT id, ClipGetCount(track) FROM cars;

-- A temporary table has whole copies.
SELECT id, track FROM cars INTO TEMP kept;
CHECK TABLE TSInstanceTable;
DELETE FROM cars WHERE id = 3;
EXECUTE PROCEDURE TSContainerDestroy('c_fix');
DROP TABLE cars;
SELECT count(*) FROM TSInstanceTable;
SELECT sum(c_refcount) FROM CalendarTable;
SELECT id, InstanceId(track), ClipGetCount(track) FROM kept;
CHECK TABLE TSInstanceTable;

-- The package can go once nothing uses it, and comes back when it is named.
DROP TABLE kept;
EXECUTE FUNCTION SYSBldPrepare('TimeSeries*', 'drop');
SELECT count(*) FROM sysxtdtypes WHERE name = 'timeseries';
CREATE TABLE again (track TimeSeries(fix));
INSERT INTO again VALUES ('calendar(ts_1min), threshold(0)');
SELECT InstanceId(track) FROM again;
