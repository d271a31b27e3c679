-- What the package offers to others: a reader, news of changes, and a check.
-- @include fleet.sql
CREATE TABLE notes (note LVARCHAR);
CREATE PROCEDURE watch(LVARCHAR, LVARCHAR) EXTERNAL NAME 'insider' LANGUAGE JAVASCRIPT;
CREATE PROCEDURE unwatch(LVARCHAR, LVARCHAR) EXTERNAL NAME 'insider' LANGUAGE JAVASCRIPT;
CREATE PROCEDURE note() EXTERNAL NAME 'insider' LANGUAGE JAVASCRIPT;
CREATE PROCEDURE damage() EXTERNAL NAME 'insider' LANGUAGE JAVASCRIPT;
CREATE FUNCTION describe(TimeSeries) RETURNS LVARCHAR EXTERNAL NAME 'insider' LANGUAGE JAVASCRIPT;
SELECT describe(track) FROM cars;
SELECT describe(HideElem(track, '2025-03-01 06:00:30')) FROM cars WHERE id = 1;

EXECUTE PROCEDURE watch('cars', 'track');
RENAME COLUMN cars.track TO path;
EXECUTE PROCEDURE TSCreateVirtualTab('fixes', 'cars', 'calendar(ts_1min), threshold(0), irregular');
-- @restart
INSERT INTO fixes (id, tstamp, lon) VALUES (1, '2025-03-01 09:00:00', 9), (3, '2025-03-01 05:00:00', 5), (1, '2025-03-01 08:00:00', 8);
UPDATE cars SET path = DelElem(path, '2025-03-01 06:00:30') WHERE id = 1;
UPDATE cars SET colour = 'black';
EXECUTE FUNCTION TSL_Init('cars', 'path');
EXECUTE FUNCTION TSL_Put('cars|path', '3|2025-03-01 10:00:00|10||');
EXECUTE FUNCTION TSL_Commit('cars|path', 1025);
DELETE FROM cars WHERE id = 3;
EXECUTE PROCEDURE unwatch('cars', 'path');
DELETE FROM fixes WHERE lon = 9;
SELECT * FROM notes;

-- A watcher that fails undoes the flush, and the records wait for the next.
EXECUTE PROCEDURE watch('cars', 'path');
RENAME TABLE notes TO away;
EXECUTE FUNCTION TSL_Put('cars|path', '1|2025-03-01 10:00:00|10||');
-- @error -206
EXECUTE FUNCTION TSL_FlushAll('cars|path');
SELECT GetLastElem(path).lon FROM cars WHERE id = 1;
RENAME TABLE away TO notes;
EXECUTE FUNCTION TSL_FlushAll('cars|path');

CHECK TABLE TSInstanceTable;
EXECUTE PROCEDURE damage();
-- @error -105
CHECK TABLE TSInstanceTable;
-- @error -937
SELECT path FROM cars;
